import type { Totp } from '@hagg/lib/auth'
import { middleware } from '@hagg/lib/context'
import type { MiddlewareHandler } from 'hono'
import { paths } from './paths.ts'

/** What it takes to get to the set-up page and to leave it. All else is shut, future routes too. */
const onTheWay =
  /^\/(account\/(totp|confirm)|login(\/[\w/-]+)?|logout|password-reset(\/[a-z]+)?|nav|theme|language)$/

/** Sends a user without an authenticator to set one up. */
export function requireTotp(totp: Totp): MiddlewareHandler {
  return middleware(async (ctx, next) => {
    const path = ctx.hono.req.path.slice(ctx.site.basePath.length)
    if (ctx.user && !onTheWay.test(path) && !(await totp.status(ctx.user.id))) {
      return ctx.redirect(paths.setup(), { reload: true })
    }
    await next()
    return undefined
  })
}
