import type { MiddlewareHandler } from 'hono'
import { HttpError } from '../../base/errors.ts'
import { middleware } from '../context/index.ts'
import { t } from './messages.ts'

/**
 * For a route that answers with a fragment alone. Anyone who opens it as a page is sent to `page`, or
 * without one gets a 400.
 *
 * @example route.get(paths.clock, signedIn, clock, { middleware: [htmxOnly(paths.dashboard)] })
 */
export function htmxOnly(page?: () => string): MiddlewareHandler {
  return middleware(async (ctx, next) => {
    if (ctx.htmx && !ctx.htmx.historyRestore) return void (await next())
    if (page) return ctx.redirect(page())
    throw new HttpError(400, t('This address is a part of a page, and cannot be opened alone.'))
  })
}
