import { createHash } from 'node:crypto'
import { readFileSync, type Stats } from 'node:fs'
import { posix } from 'node:path'
import { getMimeType, mimes } from 'hono/utils/mime'
import type { Encoding } from './compression.ts'

/** One version of one file. */
export interface Asset {
  /** Empty for content that was made in code. */
  file: string
  /** Differs once the file on disk has changed. */
  stamp: string
  type: string
  size: number
  hash: string
  /** The name with the hash in it, encoded for a URL. */
  path: string
  /** Missing for a file that is streamed from disk. */
  body: Uint8Array | undefined
  compressible: boolean
  compressed: Partial<Record<Encoding, Promise<Uint8Array>>>
  integrity?: string
}

const largestRead = 8 * 1024 * 1024
const largestHeldBinary = 128 * 1024
const smallestCompressed = 256
const compressibleTypes = /^(text\/|font\/[ot]tf|image\/x-icon|application\/wasm|[^;]*[/+](json|xml)\b)/
const types = { ...mimes, m4a: 'audio/mp4', mov: 'video/quicktime', vtt: 'text/vtt', wav: 'audio/wav' }

export function stampOf(stats: Stats): string {
  return `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`
}

/** Reads and hashes a file. It is synchronous because pages ask for URLs while they render. */
export function readAsset(name: string, file: string, stats: Stats, has: (name: string) => boolean): Asset {
  const content = stats.size > largestRead ? undefined : withoutDeadSourceMap(name, readFileSync(file), has)
  return assetOf(name, content, { file, stats })
}

export function assetOf(
  name: string,
  content: Uint8Array | undefined,
  onDisk?: { file: string; stats: Stats },
): Asset {
  const type = getMimeType(name, types) ?? 'application/octet-stream'
  const size = content?.length ?? onDisk?.stats.size ?? 0
  const hash = createHash('sha256')
    .update(content ?? `${size}:${onDisk?.stats.mtimeMs}`)
    .digest('hex')
    .slice(0, 12)
  const compressible = content !== undefined && size >= smallestCompressed && compressibleTypes.test(type)
  const hashedName = name.replace(/(\.[^./]+)?$/, `.${hash}$1`)
  return {
    file: onDisk?.file ?? '',
    stamp: onDisk ? stampOf(onDisk.stats) : '',
    type,
    size,
    hash,
    path: hashedName.split('/').map(encodeURIComponent).join('/'),
    body: compressible || !onDisk || size <= largestHeldBinary ? content : undefined,
    compressible,
    compressed: {},
  }
}

/** The name and hash in a path such as `app.0123456789ab.css`. */
export function splitHash(path: string): { name: string; hash: string } | undefined {
  const match = /\.([\da-f]{12})(\.[^./]+)?$/.exec(path)
  return match?.[1] ? { name: path.slice(0, match.index) + (match[2] ?? ''), hash: match[1] } : undefined
}

/** Drops a closing `sourceMappingURL` comment whose map is not published, which would only cause a 404. */
function withoutDeadSourceMap(name: string, content: Buffer, has: (name: string) => boolean): Buffer {
  if (!/\.(m?js|css)$/.test(name)) return content
  const start = Math.max(0, content.length - 512)
  const comment = /\/[/*][#@] sourceMappingURL=([\w./@~-]+)\s*(\*\/\s*)?$/.exec(
    content.toString('latin1', start),
  )
  if (!comment?.[1] || has(posix.join(posix.dirname(name), comment[1]))) return content
  return content.subarray(0, start + comment.index)
}
