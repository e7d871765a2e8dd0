import { promisify } from 'node:util'
import { brotliCompress, constants, gzip } from 'node:zlib'

export type Encoding = 'br' | 'gzip'

/** How much an `Accept-Encoding` header likes each encoding: by its name, or with `orAny` by `*` too. */
export function weightsIn(header: string): (name: string, orAny?: boolean) => number {
  const weights = new Map<string, number>()
  for (const entry of header.toLowerCase().split(',')) {
    const [name = '', weight] = entry.split(';')
    weights.set(name.trim(), weight === undefined ? 1 : Number(weight.trim().slice('q='.length)) || 0)
  }
  return (name, orAny = true) => weights.get(name) ?? ((orAny && weights.get('*')) || 0)
}

/** The encoding that such a header likes best; nothing means the file as it is. */
export function chooseEncoding(header: string | undefined): Encoding | undefined {
  if (!header) return undefined
  const weightOf = weightsIn(header)
  const best = weightOf('br') >= weightOf('gzip') ? 'br' : 'gzip'
  return weightOf(best) > 0 && weightOf(best) >= weightOf('identity') ? best : undefined
}

/** Compresses on Node's thread pool. */
export function compress(body: Uint8Array, encoding: Encoding): Promise<Uint8Array> {
  if (encoding === 'gzip') return promisify(gzip)(body, { level: 9 })
  // The first visitor waits for this. On Bootstrap's CSS, 11 takes almost three times as long to save 3%.
  const quality = body.length > 1024 * 1024 ? 6 : 10
  return promisify(brotliCompress)(body, { params: { [constants.BROTLI_PARAM_QUALITY]: quality } })
}
