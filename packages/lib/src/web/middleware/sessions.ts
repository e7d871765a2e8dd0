import type { MiddlewareHandler } from 'hono'
import { Session, type Sessions } from '../../access/session/index.ts'
import { middleware, type User } from '../context/index.ts'

interface SessionsOptions {
  sessions: Sessions
  cookieName: string
  /** Gives the user of a session, or nothing when they may not be signed in any more. */
  findUser?: (id: number) => Promise<User | undefined>
}

/** Sets `ctx.session` and `ctx.user`. The user is read on each request, so no right outlives its grant. */
export function sessions({ sessions, cookieName, findUser }: SessionsOptions): MiddlewareHandler {
  return middleware(async (ctx, next) => {
    if (ctx.route.session === false) return next()
    const token = ctx.cookie(cookieName)
    let record = token ? await sessions.resume(token) : undefined
    if (record && record.userId !== null && findUser) {
      ctx.user = (await findUser(record.userId)) ?? null
      if (!ctx.user) record = undefined
    }
    // A stale cookie stays: removing it here could undo a sign-in in another tab.
    ctx.session = new Session(sessions, record, (cookie) => ctx.setCookie(cookieName, cookie?.token, cookie))
    ctx.scope.actor = { username: ctx.user?.username, from: ctx.ip }
    return next()
  })
}
