import type { MiddlewareHandler } from 'hono'
import { HttpError } from '../../base/errors.ts'
import { format } from '../../view/i18n/index.ts'
import { type Context, middleware } from '../context/index.ts'
import { t } from './messages.ts'

/**
 * Refuses a body of more than `bytes`, or of more than the route's own `bodyLimit`. Hono's middleware
 * would hold a chunked body in memory; this one counts it as it is read, so uploads can stream.
 */
export function bodyLimit(bytes: number): MiddlewareHandler {
  return middleware((ctx, next) => {
    const { method } = ctx.request
    if (method === 'GET' || method === 'HEAD') return next()
    const limit = limitFor(ctx, bytes)
    const stated = (limit === ctx.route.bodyLimit && ctx.route.statedLimit) || limit
    const tooLarge = (): HttpError =>
      new HttpError(
        413,
        t('What you sent is too large. The limit is {size}.', { size: format.fileSize(stated) }),
      )

    const declared = ctx.header('content-length')
    if (Number(declared) > limit) throw tooLarge()
    const body = declared === undefined ? ctx.request.body : null
    if (body) {
      let size = 0
      const counter = new TransformStream<Uint8Array, Uint8Array>({
        transform(chunk, controller) {
          size += chunk.length
          if (size > limit) throw tooLarge()
          controller.enqueue(chunk)
        },
      })
      // Cancelling the source would close the connection before the client has read the answer.
      ctx.replaceBody(body.pipeThrough(counter, { preventCancel: true }))
    }
    return next()
  })
}

/** Room that was made for a streamed upload must not admit as much JSON, which is read whole. */
function limitFor(ctx: Context, usual: number): number {
  const { bodyLimit = usual, bodyTypes = ['multipart/form-data'] } = ctx.route
  if (bodyLimit <= usual) return bodyLimit
  const [type = ''] = (ctx.header('content-type') ?? '').split(';')
  return bodyTypes.includes(type.trim().toLowerCase()) ? bodyLimit : usual
}
