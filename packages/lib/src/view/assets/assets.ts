import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import { currentScope } from '../../base/scope.ts'
import { type Asset, assetOf, readAsset, splitHash, stampOf } from './asset.ts'
import { type AssetContents, type AssetFiles, listFiles } from './listing.ts'
import { type AssetResponse, type HeaderReader, respond } from './response.ts'
import { suggestions } from './suggestions.ts'

export interface AssetOptions {
  files: AssetFiles
  /** @internal What features make at the start, and the sprite. */
  contents?: AssetContents | undefined
  /** For development: look at the disk on each use, so that changed and new files need no restart. */
  watch?: boolean | undefined
}

export interface Assets {
  /** The URL to link to, with the base path and a hash of the content. Throws for an unknown name. */
  url(name: string): string
  /** The value for an `integrity` attribute. */
  integrity(name: string): string
  has(name: string): boolean
  /** Every published file: its name, and its absolute path. */
  sources(): Record<string, string>
  /** The answer for what follows `/static/` in a URL, or nothing when no such file is published. */
  serve(path: string, header: HeaderReader): Promise<AssetResponse | undefined>
}

/**
 * Publishes files under `/static/`. Loading only lists them; each is read when it is first used.
 *
 * @example
 * const assets = await loadAssets({ files: { '': staticFolder, 'vendor/htmx.js': import.meta.resolve('htmx.org') } })
 * assets.url('app.css') // '/static/app.3f2a9c1b7d4e.css'
 */
export async function loadAssets({ files, contents, watch = false }: AssetOptions): Promise<Assets> {
  let listing = listFiles(files, contents)
  const cache = new Map<string, Asset>()

  function relist(): void {
    if (watch) listing = listFiles(files, contents)
  }

  function read(name: string): Asset | undefined {
    const cached = cache.get(name)
    // A streamed file is read anew each time, so its length and hash must follow the disk.
    if (cached?.body && !watch) return cached
    const file = listing.get(name)
    if (!file) return undefined
    if (typeof file !== 'string') return cached ?? cache.set(name, assetOf(name, file)).get(name)
    const stats = statSync(file, { throwIfNoEntry: false })
    if (!stats?.isFile()) return undefined
    if (cached?.stamp === stampOf(stats)) return cached
    const asset = readAsset(name, file, stats, (other) => listing.has(other))
    cache.set(name, asset)
    return asset
  }

  /** The result of the search, tried again on a fresh listing if there is none. */
  function find<T>(search: () => T | undefined): T | undefined {
    const found = search()
    if (found || !watch) return found
    relist()
    return search()
  }

  function get(name: string): Asset {
    const asset = find(() => read(name))
    if (asset) return asset
    const hint = suggestions(name, listing.keys()) || ' Add the file to a published folder.'
    throw new Error(`There is no asset named "${name}".${hint}`)
  }

  function locate(path: string): { asset: Asset; immutable: boolean } | undefined {
    const hashed = listing.has(path) ? undefined : splitHash(path)
    const asset = read(hashed?.name ?? path)
    // A page from before a deploy gets today's file for its old hash, but must not keep it under that URL.
    return asset && { asset, immutable: hashed?.hash === asset.hash }
  }

  return {
    url: (name) => `${currentScope().basePath}/static/${get(name).path}`,
    integrity(name) {
      const asset = get(name)
      asset.integrity ??= `sha384-${createHash('sha384')
        .update(asset.body ?? readFileSync(asset.file))
        .digest('base64')}`
      return asset.integrity
    },
    has: (name) => find(() => read(name)) !== undefined,
    sources() {
      relist()
      return Object.fromEntries(
        [...listing].flatMap(([name, file]) => (typeof file === 'string' ? [[name, file]] : [])),
      )
    },
    async serve(path, header) {
      const name = decode(path.startsWith('/') ? path.slice(1) : path)
      const found = find(() => locate(name))
      return found && respond(found.asset, found.immutable, header)
    },
  }
}

function decode(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}
