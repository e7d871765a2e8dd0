// The session stays the supporter's own, so all that signs them out ends this too.
import { type Context, middleware, type User } from '@hagg/lib/context'
import { HttpError, InvalidInput } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import type { MiddlewareHandler } from 'hono'
import { homePath } from '../../layout/index.ts'
import { authPaths } from '../auth/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

export const permission = 'impersonation:start'

interface Acting {
  userId: number
  username: string
  by: string
  until: number
  /** The supporter's own, put aside so that nothing counts as a recent sign-in meanwhile. */
  signedInAt: number | undefined
}

declare module '@hagg/lib/session' {
  interface SessionData {
    acting: Acting
  }
}

export const actingIn = (ctx: Context): Acting | undefined =>
  ctx.user && ctx.route.session !== false ? ctx.session.get('acting') : undefined

/** How the user signs in, their tokens, and their language. Routes that features add there are shut too. */
const shut = /^\/(account\/.|(login|password-reset|register|setup|language)(\/|$))/

/** The user, or why `supporter` may not act as them. It is asked again for each request. */
export async function targetOf({ auth, policy }: Deps, supporter: User, id: number): Promise<User | string> {
  const user = await auth.findAdmitted(id)
  if (id === supporter.id) return t('That is you.')
  if (!user) return t('This user is disabled, or has yet to set up a second factor.')
  if (policy.can(supporter, permission) && policy.covers(supporter, user)) return user
  return t('This user has rights that you lack.')
}

export async function start(
  deps: Deps,
  ctx: Context<User>,
  given: { username: string; reason: string | null },
  limit: number,
) {
  const named = await deps.users.byLogin(given.username)
  const user = named ? await targetOf(deps, ctx.user, named.id) : t('There is no such user.')
  if (typeof user === 'string') throw new InvalidInput('username', user)
  const { session } = ctx
  const { id: userId, username } = user
  const acting = {
    userId,
    username,
    by: ctx.user.username,
    until: Date.now() + limit,
    signedInAt: session.get('signedInAt'),
  }
  await deps.db.transaction(async () => {
    await deps.record({
      action: 'impersonation.start',
      subject: username,
      details: { reason: given.reason ?? undefined },
    })
    await session.signIn(ctx.user.id, { acting, signedInAt: undefined })
  })
  return user
}

function end({ db, record }: Deps, { session }: Context): Promise<void> {
  return db.transaction(async () => {
    const acting = await session.take('acting')
    if (!acting) return
    await session.set('signedInAt', acting.signedInAt)
    await record({ action: 'impersonation.stop', subject: acting.username })
  })
}

export async function stop(deps: Deps, ctx: Context, message: string): Promise<Response> {
  await end(deps, ctx)
  ctx.toast(message).info()
  ctx.event('auth-changed')
  return ctx.redirect(homePath(), { reload: true })
}

/** Puts the user in the supporter's place. Once it is over, the request in hand is not run as either of them. */
export const actAsUser = (deps: Deps): MiddlewareHandler =>
  middleware(async (ctx, next) => {
    const supporter = ctx.user
    const acting = actingIn(ctx)
    if (!supporter || !acting) return void (await next())
    const path = ctx.hono.req.path.slice(ctx.site.basePath.length)
    if (path === authPaths.logout.pattern && ctx.request.method === 'POST')
      return void (await end(deps, ctx).then(next))
    const user = acting.until > Date.now() && (await targetOf(deps, supporter, acting.userId))
    if (!user || typeof user === 'string')
      return stop(deps, ctx, t('Acting as {username} has ended. Your last step was not carried out.', acting))

    ctx.user = { ...user, locale: supporter.locale }
    ctx.scope.actor = { username: supporter.username, from: `${ctx.ip}, as ${user.username}` }
    if (shut.test(path))
      throw new HttpError(403, t('You are acting as {username}, and only they can do this.', user))
    // Not every feature records its changes.
    const { method } = ctx.request
    if (method !== 'GET' && method !== 'HEAD' && path !== paths.stop.pattern)
      await deps.record({
        action: 'impersonation.request',
        subject: user.username,
        details: { method, path },
      })
    return void (await next())
  })
