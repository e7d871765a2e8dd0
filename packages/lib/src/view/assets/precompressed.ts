import { statSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { basename, dirname, join, posix } from 'node:path'
import { type Asset, readAsset } from './asset.ts'
import { compress, type Encoding } from './compression.ts'

/** A dotfile, so it is not published itself, with the hash, so an edited asset gets no stale copy. */
const copyName = ({ file, hash }: Asset, encoding: Encoding): string =>
  `.${basename(file)}.${hash}.${encoding}`

/** The copy that the build left beside the asset's file, or else a fresh one. */
export function compressedBody(asset: Asset, body: Uint8Array, encoding: Encoding): Promise<Uint8Array> {
  if (!asset.file) return compress(body, encoding)
  return readFile(join(dirname(asset.file), copyName(asset, encoding))).catch(() => compress(body, encoding))
}

/** For the build: those copies of a file, each with its path beside `path`. */
export async function precompressed(path: string, file: string): Promise<[string, Uint8Array][]> {
  const asset = readAsset(path, file, statSync(file), () => false)
  const { body } = asset
  if (!asset.compressible || !body) return []
  const copy = async (encoding: Encoding): Promise<[string, Uint8Array]> => [
    posix.join(posix.dirname(path), copyName(asset, encoding)),
    await compress(body, encoding),
  ]
  return Promise.all([copy('br'), copy('gzip')])
}
