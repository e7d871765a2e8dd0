import { promisify } from 'node:util'
import { gzip, gzipSync } from 'node:zlib'
import type { MiddlewareHandler } from 'hono'
import { compress } from 'hono/compress'
import { middleware } from '../context/index.ts'

const smallest = 1024
/** Below this, handing the work to a thread costs more than doing it. */
const largestInline = 64 * 1024

/** Gzips pages and JSON. Event streams, files and assets (which are compressed once) are left alone. */
export function compression(): MiddlewareHandler {
  // Nothing tells whether a response built elsewhere is a stream, which gzip would hold back, so its type must.
  const compressForeign = compress({
    encoding: 'gzip',
    contentTypeFilter: /^(text\/html|application\/json)\s*(;|$)/i,
  })
  return middleware(async (ctx, next) => {
    await next()
    const accepted = ctx.header('accept-encoding')
    if (!accepted || !/\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i.test(accepted)) return

    const { built } = ctx.outgoing
    if (built?.response !== ctx.hono.res) return void (await compressForeign(ctx.hono, async () => {}))
    const { text, response } = built
    if (text === undefined || text.length < smallest || response.headers.has('content-encoding')) return

    const level = { level: 4 }
    const body = text.length < largestInline ? gzipSync(text, level) : await promisify(gzip)(text, level)
    const { headers } = response
    headers.set('content-encoding', 'gzip')
    headers.delete('content-length')
    if (!headers.get('vary')?.includes('Accept-Encoding')) headers.append('vary', 'Accept-Encoding')
    built.response = new Response(body, { status: response.status, headers })
    ctx.hono.res = undefined
    ctx.hono.res = built.response
  })
}
