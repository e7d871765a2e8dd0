import { setTimeout as sleep } from 'node:timers/promises'
import type { Context } from '../../../web/context/index.ts'
import { isJson, multipart, urlencoded } from '../../../web/forms/reading/source.ts'
import { pairsOf } from './pairs.ts'
import type { Pair } from './secrets.ts'

export interface Body {
  fields: Pair[]
  /** Why the fields are not all of it. */
  remark?: string | undefined
}

const mostBytes = 1_000_000
/** Milliseconds that a report waits for a body which nobody had read. */
const patience = 500

/** Keeps the start of the body as it is read, and reads nothing ahead. Gives what takes it apart. */
export function recordBody(ctx: Context): () => Promise<Body> {
  const { request } = ctx
  const type = ctx.header('content-type') ?? ''
  const isSent = ctx.header('transfer-encoding') || Number(ctx.header('content-length')) > 0
  if (!isSent || request.method === 'GET' || request.method === 'HEAD') return async () => ({ fields: [] })
  if (!isJson(type) && !multipart.test(type) && !urlencoded.test(type))
    return async () => ({
      fields: [],
      remark: 'It is neither a form nor JSON, so its secrets cannot be told apart.',
    })

  const chunks: Uint8Array[] = []
  let size = 0
  let whole = false
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined
  async function next(): Promise<Uint8Array | undefined> {
    reader ??= request.body?.getReader()
    const chunk = (await reader?.read())?.value
    if (!chunk) whole = size < mostBytes
    else if (size < mostBytes) {
      chunks.push(chunk)
      size += chunk.length
    }
    return chunk
  }
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(stream) {
      const chunk = await next()
      if (chunk) stream.enqueue(chunk)
      else stream.close()
    },
  }
  ctx.replaceBody(new ReadableStream(source, { highWaterMark: 0 }))

  async function readRest(): Promise<void> {
    while (size < mostBytes && (await next()));
  }
  return async () => {
    // A handler that has timed out may still want the rest.
    if (!ctx.request.body?.locked)
      await Promise.race([readRest().catch(() => {}), sleep(patience, 0, { ref: false })])
    const bytes = Buffer.concat(chunks)
    const remark = whole ? undefined : 'Only its start was kept.'
    if (multipart.test(type)) return { fields: await partsOf(bytes, type), remark }
    if (urlencoded.test(type)) return { fields: [...new URLSearchParams(String(bytes))], remark }
    try {
      return { fields: pairsOf(JSON.parse(String(bytes))) }
    } catch {
      return {
        fields: [],
        remark: whole ? 'It is not valid JSON.' : 'It is too long, or did not arrive whole.',
      }
    }
  }
}

/** As far as the bytes reach. Of a file it gives only the name and the type. */
async function partsOf(bytes: Buffer, type: string): Promise<Pair[]> {
  const { default: busboy } = await import('busboy')
  const parts: Pair[] = []
  await new Promise((resolve) => {
    busboy({ headers: { 'content-type': type }, defParamCharset: 'utf8' })
      .on('field', (name = '', value) => parts.push([name, value]))
      .on('file', (name = '', content, { filename = '', mimeType }) => {
        parts.push([name, filename && `${filename} (${mimeType})`])
        content.on('error', resolve).resume()
      })
      .on('error', resolve)
      .on('close', resolve)
      .end(bytes)
  }).catch(() => {})
  return parts
}
