import { createSignInThrottle, hashPassword, needsRehash, verifyPassword } from '@hagg/lib/auth'
import { type Context, localUrl, type User } from '@hagg/lib/context'
import { HttpError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { homePath } from '../../layout/index.ts'
import { dashboardPath } from '../dashboard/index.ts'
import { t } from './messages.ts'

declare module '@hagg/lib/session' {
  interface SessionData {
    /** When the user last proved who they are, in milliseconds since 1970. */
    signedInAt: number
  }
}

export interface AuthService {
  /** The active user with this username or email and this password. Throws a 429 after too many failures. */
  verify(ctx: Context, login: string, password: string): Promise<User | undefined>
  /** Starts a session for a user who has proved who they are, and sends them to `next` if it is in the app. */
  signIn(ctx: Context, user: User, next?: string | null): Promise<Response>
  /** Forgets a user's failed sign-ins, so that a new password works at once. */
  unlock(username: string): Promise<void>
}

export function authService(deps: Deps, limits: Parameters<typeof createSignInThrottle>[1]): AuthService {
  const { db, users, record } = deps
  const throttle = createSignInThrottle(deps.limits, limits)

  return {
    verify: (ctx, login, password) =>
      throttle.attempt({ account: login, ip: ctx.ip }, async () => {
        const { user, passwordHash } = (await users.findCredentials(login)) ?? {}
        const right = await verifyPassword(passwordHash, password)
        if (right && user && passwordHash && !user.disabled) {
          if (needsRehash(passwordHash))
            await users.rehash(user.id, passwordHash, await hashPassword(password))
          return user
        }
        // An unknown name is not recorded: it is often a password typed into the wrong field.
        await record({ action: 'sign-in.fail', subject: user?.username })
        return undefined
      }),

    async unlock(username) {
      const email = (await users.byLogin(username))?.email
      for (const login of email ? [username, email] : [username]) await throttle.unlock(login)
    },

    async signIn(ctx, user, next) {
      await db.transaction(async () => {
        // The password may have been changed, or the user disabled, while it was being checked.
        if (!(await users.isUnchanged(user)))
          throw new HttpError(409, t('Your account has just changed. Sign in again.'))
        await ctx.session.signIn(user.id, { signedInAt: Date.now() })
        ctx.user = user
        ctx.scope.actor = { username: user.username, from: ctx.ip }
        await record({ action: 'sign-in', subject: user.username })
      })
      ctx.event('auth-changed')
      return ctx.redirect(localUrl(next) ?? (ctx.mayVisit(dashboardPath) ? dashboardPath() : homePath()), {
        reload: true,
      })
    },
  }
}
