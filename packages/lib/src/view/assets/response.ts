import { createReadStream } from 'node:fs'
import type { Asset } from './asset.ts'
import { chooseEncoding } from './compression.ts'
import { compressedBody } from './precompressed.ts'

export interface AssetResponse {
  status: number
  /** With lower-case names. The object is new each time, so more can be added. */
  headers: Record<string, string>
  body: Uint8Array | ReadableStream | null
}

/** Gives a request header by its lower-case name. */
export type HeaderReader = (name: string) => string | undefined

/** The answer to a GET: 200, 206, 304 or 416. */
export async function respond(
  asset: Asset,
  immutable: boolean,
  header: HeaderReader,
): Promise<AssetResponse> {
  const ifRange = header('if-range')
  const range = ifRange && ifRange !== `"${asset.hash}"` ? undefined : parseRange(header('range'), asset.size)
  const encoding = asset.compressible && !range ? chooseEncoding(header('accept-encoding')) : undefined
  const etag = encoding ? `"${asset.hash}-${encoding}"` : `"${asset.hash}"`
  const headers: Record<string, string> = {
    'cache-control': immutable ? 'public, max-age=31536000, immutable' : 'no-cache',
    etag,
  }
  if (asset.compressible) headers.vary = 'Accept-Encoding'

  const known = header('if-none-match')
  if (known === '*' || known?.includes(etag)) return { status: 304, headers, body: null }
  if (range && range.start >= range.end) {
    return { status: 416, headers: { 'content-range': `bytes */${asset.size}` }, body: null }
  }

  headers['content-type'] = asset.type
  if (encoding && asset.body) {
    asset.compressed[encoding] ??= compressedBody(asset, asset.body, encoding)
    const body = await asset.compressed[encoding]
    headers['content-encoding'] = encoding
    headers['content-length'] = String(body.length)
    return { status: 200, headers, body }
  }

  const { start, end } = range ?? { start: 0, end: asset.size }
  headers['accept-ranges'] = 'bytes'
  headers['content-length'] = String(end - start)
  if (range) headers['content-range'] = `bytes ${start}-${end - 1}/${asset.size}`
  const body = asset.body?.subarray(start, end) ?? streamFile(asset.file, start, end)
  return { status: range ? 206 : 200, headers, body }
}

/** One byte range, its end exclusive. Several ranges or a malformed one are ignored, as HTTP allows. */
function parseRange(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header ?? '') ?? []
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size } : undefined
  if (!last) return { start: Number(first), end: size }
  if (Number(last) < Number(first)) return undefined
  return { start: Number(first), end: Math.min(Number(last) + 1, size) }
}

/** Opens the file only on the first read, so the unread body of a HEAD request holds no descriptor. */
function streamFile(file: string, start: number, end: number): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Uint8Array> | undefined
  return new ReadableStream(
    {
      async pull(controller) {
        chunks ??= createReadStream(file, { start, end: end - 1 })[Symbol.asyncIterator]()
        const chunk = await chunks.next()
        if (chunk.done) controller.close()
        else controller.enqueue(chunk.value)
      },
      async cancel() {
        await chunks?.return?.()
      },
    },
    { highWaterMark: 0 },
  )
}
