import { createHmac } from 'node:crypto'
import { and, eq, lt } from 'drizzle-orm'
import type { MiddlewareHandler, Next } from 'hono'
import { HttpError } from '../../base/errors.ts'
import type { Database } from '../../data/db/index.ts'
import { type Context, middleware } from '../../web/context/index.ts'
import { bearerOf } from './gate.ts'
import type { ApiTables } from './schema.ts'

const keptFor = 24 * 3_600_000
const keptHeaders = ['content-type', 'location', 'etag']

/**
 * A POST with an `Idempotency-Key` is done once, and its repeats get the first answer. The key is taken before the
 * handler runs, so after a crash it stays taken, and nothing is done twice.
 */
export function idempotency(db: Database, { answers }: ApiTables) {
  const sweep = async (): Promise<void> =>
    void (await db.delete(answers).where(lt(answers.createdAt, new Date(Date.now() - keptFor))))

  async function once(ctx: Context, next: Next, tokenId: number, key: string): Promise<Response | undefined> {
    if (!/^[ -~]{1,255}$/.test(key))
      throw new HttpError(400, 'An Idempotency-Key has 1 to 255 ASCII characters.')
    // Keyed by the token, which is not stored, since the body may hold a password.
    const mac = createHmac('sha256', bearerOf(ctx) ?? '').update(`${ctx.url}\n`)
    const request = mac.update(await ctx.peekBody()).digest('base64url')
    const ours = and(eq(answers.tokenId, tokenId), eq(answers.key, key))
    const claim = { tokenId, key, request, createdAt: new Date() }
    if ((await db.insert(answers).values(claim).onConflictDoNothing()).changes === 0) {
      const [first] = await db.select().from(answers).where(ours)
      if (first && first.request !== request)
        throw new HttpError(422, 'This Idempotency-Key was used for another request.')
      if (!first?.answer) {
        const message = 'The first request with this Idempotency-Key is still at work, or was cut off.'
        throw new HttpError(409, message, { headers: { 'retry-after': '1' } })
      }
      const { status, headers, body } = first.answer
      const more = { 'cache-control': 'no-store', 'idempotent-replayed': 'true' }
      const isJson = headers['content-type']?.includes('json')
      return ctx.respond(isJson ? body : Buffer.from(body, 'base64'), {
        status,
        headers: { ...headers, ...more },
      })
    }

    await next()
    const { res } = ctx.hono
    // What was refused may be tried again, also with a mended body. A fault may have come after the write.
    if ((res.status >= 400 && res.status < 500) || res.status === 503)
      return void (await db.delete(answers).where(ours))
    const headers = Object.fromEntries([...res.headers].filter(([name]) => keptHeaders.includes(name)))
    const { built } = ctx.outgoing
    const bytes = Buffer.from(
      (built?.response === res && built.text) || new Uint8Array(await res.clone().arrayBuffer()),
    )
    const body = bytes.toString(headers['content-type']?.includes('json') ? 'utf8' : 'base64')
    await db
      .update(answers)
      .set({ answer: { status: res.status, headers, body } })
      .where(ours)
    return undefined
  }

  const handler: MiddlewareHandler = middleware((ctx, next) => {
    const key = ctx.request.method === 'POST' ? ctx.header('idempotency-key') : undefined
    return key === undefined || !ctx.token ? next() : once(ctx, next, ctx.token.id, key)
  })
  return { handler, sweep }
}
