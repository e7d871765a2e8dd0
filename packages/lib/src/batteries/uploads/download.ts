import { Readable } from 'node:stream'
import { HttpError } from '../../base/errors.ts'
import type { AllOwners } from '../../data/db/index.ts'
import type { Context } from '../../web/context/index.ts'
import type { StoredFile } from './schema.ts'
import type { ByteRange, FileStore } from './store.ts'

export interface SendOptions {
  /** Shows the file in the browser if its type can hold no script: raster images, audio, video, plain text. */
  inline?: boolean
  /** Sends the file whoever owns its row, as for a picture that all may see. */
  of?: AllOwners
}

const harmless = /^(image\/(png|apng|jpeg|gif|webp|avif)|(audio|video)\/[\w.-]+|text\/plain)(;|$)/

/** The one range that a header asks for. Any other header is ignored, as HTTP allows. */
export function rangeOf(header: string, size: number): ByteRange | 'unsatisfiable' | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header) ?? []
  if ((!first && !last) || (first && last && Number(last) < Number(first))) return undefined
  const start = first ? Number(first) : Math.max(0, size - Number(last))
  const end = first && last ? Math.min(Number(last), size - 1) : size - 1
  return start < size ? { start, end } : 'unsatisfiable'
}

export async function download(
  ctx: Context,
  store: FileStore,
  { key, name, type, size }: StoredFile,
  { inline = false }: SendOptions = {},
): Promise<Response> {
  const { create: disposition } = await import('content-disposition')
  const etag = `"${key}"`
  // The browser asks each time, so a copy does not outlive the right to it.
  const always = { etag, 'cache-control': 'private, no-cache, no-transform' }
  const matches = (header: string) => header === '*' || header.includes(etag)
  if (!matches(ctx.header('if-match') ?? '*')) throw new HttpError(412)
  if (matches(ctx.header('if-none-match') ?? '')) return ctx.respond(null, { status: 304, headers: always })

  const unchanged = (ctx.header('if-range') ?? etag) === etag
  const range = unchanged ? rangeOf(ctx.header('range') ?? '', size) : undefined
  if (range === 'unsatisfiable')
    throw new HttpError(416, '', { headers: { 'content-range': `bytes */${size}` } })
  const content = await store.read(key, range)
  if (!content) {
    ctx.log.error({ key }, 'a file is in the database but not in the store')
    throw new HttpError(404)
  }

  const headers = {
    ...always,
    'content-type': type,
    'content-length': String(range ? range.end - range.start + 1 : size),
    'content-disposition': disposition(name, {
      type: inline && harmless.test(type) ? 'inline' : 'attachment',
      fallback: name.replace(/[^ -~]|%/gu, '_'),
    }),
    // The page that Chromium puts around an image has inline styles.
    'content-security-policy':
      "sandbox; default-src 'none'; media-src 'self'; style-src 'unsafe-inline'; frame-ancestors 'none'",
    'x-content-type-options': 'nosniff',
    'accept-ranges': 'bytes',
    ...(range && { 'content-range': `bytes ${range.start}-${range.end}/${size}` }),
  }
  const status = range ? 206 : 200
  if (ctx.request.method === 'HEAD') {
    content.destroy()
    return ctx.respond(null, { status, headers })
  }
  const strategy = { highWaterMark: 64 * 1024, size: (chunk: Uint8Array) => chunk.length }
  // Node's type for a web stream is not the DOM's.
  return ctx.respond(Readable.toWeb(content, { strategy }) as ReadableStream, { status, headers })
}
