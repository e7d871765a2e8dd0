import type { MiddlewareHandler } from 'hono'
import { Session, type Sessions } from '../../access/session/index.ts'
import { UserError } from '../../base/errors.ts'
import { type CookieReach, middleware, type User } from '../context/index.ts'
import { cookieProblem } from '../context/response/cookies.ts'

interface SessionsOptions {
  sessions: Sessions
  cookieName: string
  /** By default the cookie is for this host alone, with `SameSite=Lax`. */
  cookie?: CookieReach
  /** Gives the user of a session, or nothing when they may not be signed in any more. */
  findUser?: (id: number) => Promise<User | undefined>
}

/** Sets `ctx.session` and `ctx.user`. The user is read on each request, so no right outlives its grant. */
export function sessions(options: SessionsOptions): MiddlewareHandler {
  const { sessions, cookieName, cookie: reach = {}, findUser } = options
  const problem = cookieProblem(cookieName, reach)
  if (problem) throw new UserError(problem)

  return middleware(async (ctx, next) => {
    if (ctx.route.session === false) return next()
    const token = ctx.cookie(cookieName)
    // A socket that is only held open must not keep its session alive.
    let record = token ? await sessions.resume(token, { touch: ctx.route.recheck !== 'idle' }) : undefined
    if (record && record.userId !== null && findUser) {
      ctx.user = (await findUser(record.userId)) ?? null
      if (!ctx.user) record = undefined
    }
    ctx.sessionReach = reach
    // A stale cookie stays: removing it here could undo a sign-in in another tab.
    ctx.session = new Session(sessions, record, (cookie) => {
      // One from before these options were set would be sent first, and hide the new one.
      if (reach.domain || reach.partitioned) ctx.setCookie(cookieName, undefined)
      ctx.setCookie(cookieName, cookie?.token, {
        ...reach,
        maxAge: cookie?.endsWithBrowser ? undefined : cookie?.maxAge,
      })
    })
    ctx.scope.actor = { username: ctx.user?.username, from: ctx.ip }
    return next()
  })
}
