import { takesPasswords } from '@hagg/lib/accounts'
import { type Context, middleware } from '@hagg/lib/context'
import { HttpError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import type { MiddlewareHandler } from 'hono'
import { t } from './messages.ts'
import { paths } from './paths.ts'

/** For the routes of passwords and passkeys, which single sign-on may have switched off. */
export const withPasswords = (deps: Deps): MiddlewareHandler =>
  middleware(async (ctx, next) => {
    if (takesPasswords(deps)) return void (await next())
    const message = t('Everybody signs in through single sign-on here.')
    if (ctx.user || ctx.request.method !== 'GET') throw new HttpError(403, message)
    ctx.toast(message).info()
    return ctx.redirect(paths.login())
  })

/** For a link from a mail or the terminal that opens nothing any more. The way on is signing in, unless there is a better. */
export const deadLink = (message: string, next = { label: t('Sign in'), url: paths.login() }): HttpError =>
  new HttpError(404, message, { title: t('This link no longer works'), next })

/** The features' buttons and links, for a page that asks for a password. */
export function SignInChoices({ ctx, deps, next }: { ctx: Context; deps: Deps; next?: string }): Html {
  const { list, depsOf } = deps.features
  const links = takesPasswords(deps)
    ? list.flatMap((feature) => feature.signIn?.link?.(ctx, depsOf(feature)) || [])
    : []
  return (
    <>
      {list.map((feature) => feature.signIn?.button?.(ctx, depsOf(feature), next))}
      {links.length > 0 && <p class="d-flex flex-wrap justify-content-between gap-2 mt-4 mb-0">{links}</p>}
    </>
  )
}

/** The features' buttons, for the page on which an invited address gets its account. */
export function InvitedChoices({ deps, next }: { deps: Deps; next?: string }): Html {
  const { list, depsOf } = deps.features
  return <>{list.map((feature) => feature.signIn?.invitedButton?.(depsOf(feature), next))}</>
}
