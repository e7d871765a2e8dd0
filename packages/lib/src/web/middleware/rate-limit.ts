import type { MiddlewareHandler } from 'hono'
import { addressKey, type Limiter } from '../../access/limits/index.ts'
import { type Context, middleware } from '../context/index.ts'
import { isRoutine } from './request-log.ts'

/**
 * Counts requests by client address, or by `key`, and answers 429 past the limit. Assets and health
 * checks do not count.
 *
 * @example route.post(paths.export, signedIn, handler, { middleware: [rateLimit(limiter)] })
 */
export function rateLimit(
  limiter: Limiter,
  key: (ctx: Context) => string = (ctx) => addressKey(ctx.ip),
): MiddlewareHandler {
  return middleware(async (ctx, next) => {
    if (!ctx.route.recheck && !isRoutine(ctx)) await limiter.hit(key(ctx))
    await next()
  })
}
