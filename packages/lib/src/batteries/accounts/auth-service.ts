import { createSignInThrottle, hashPassword, needsRehash, verifyPassword } from '../../access/auth/index.ts'
import { HttpError } from '../../base/errors.ts'
import { type Context, localUrl } from '../../web/context/index.ts'
import type { Account } from './account.ts'
import type { UserDeps } from './find-user.ts'
import { t } from './messages.ts'
import { takesPasswords } from './parts.ts'

declare module '../../access/session/session.ts' {
  interface SessionData {
    /** When the user last proved who they are, in milliseconds since 1970. */
    signedInAt: number
    signedInFrom: { ip: string; agent: string }
    /** Who has given their password, and still owes the second step. */
    waiting: { userId: number; version: number; next?: string | null; until: number }
  }
}

const timeForSecondStep = 10 * 60_000

export interface AuthServiceOptions {
  /** How many failed sign-ins are allowed within `window` milliseconds. */
  limits: Parameters<typeof createSignInThrottle>[1]
  /** Where a user lands who has asked for no page. */
  home(ctx: Context): string
}

export interface AuthService {
  /** The active user with this username or email and this password. Throws a 429 after too many failures. */
  verify(ctx: Context, login: string, password: string): Promise<Account | undefined>
  /** Goes on for a user whose password, or what is worth one, is right: to a feature's second step, or else to `signIn`. */
  afterPassword(ctx: Context, user: Account, next?: string | null): Promise<Response>
  /** For the page of a second step: who was sent there, unless time is up or they have changed since. */
  waiting(ctx: Context): Promise<{ user: Account; next?: string | null } | undefined>
  /** Starts a session for a user who has passed every step, and sends them to `next` if it is in the app. */
  signIn(ctx: Context, user: Account, next?: string | null): Promise<Response>
  /** The active user with this id, unless a feature holds them back. For routes that read the session themselves. */
  findAdmitted(id: number): Promise<Account | undefined>
  /** Forgets a user's failed sign-ins, so that a new password works at once. */
  unlock(username: string): Promise<void>
}

/** The steps of signing in, which every way in shares. */
export function authService(deps: UserDeps, options: AuthServiceOptions): AuthService {
  const { db, users, features, record } = deps
  const throttle = createSignInThrottle(deps.limits, options.limits)
  const holders = features.list.filter(({ signIn }) => signIn?.holdsBack)

  const auth: AuthService = {
    verify: (ctx, login, password) =>
      throttle.attempt({ account: login, ip: ctx.ip }, async () => {
        const { user, passwordHash } = (await users.findCredentials(login)) ?? {}
        const right = await verifyPassword(passwordHash, password)
        if (right && user && passwordHash && !user.disabled && takesPasswords(deps)) {
          if (needsRehash(passwordHash))
            await users.rehash(user.id, passwordHash, await hashPassword(password))
          return user
        }
        // An unknown name is not recorded: it is often a password typed into the wrong field.
        await record({ action: 'sign-in.fail', subject: user?.username })
        return undefined
      }),

    async findAdmitted(id) {
      const user = await users.findActive(id)
      for (const feature of holders) {
        if (user && (await feature.signIn?.holdsBack?.(user, features.depsOf(feature)))) return undefined
      }
      return user
    },

    async unlock(username) {
      const email = (await users.byLogin(username))?.email
      for (const login of email ? [username, email] : [username]) await throttle.unlock(login)
    },

    async afterPassword(ctx, user, next) {
      for (const feature of features.list) {
        const url = await feature.signIn?.secondStep?.(user, features.depsOf(feature))
        if (!url) continue
        // Whoever planted or copied the cookie must not get past the password with it.
        await ctx.session.renew()
        const until = Date.now() + timeForSecondStep
        await ctx.session.set('waiting', { userId: user.id, version: user.version, next, until })
        return ctx.redirect(url)
      }
      return auth.signIn(ctx, user, next)
    },

    async waiting(ctx) {
      const waiting = ctx.session.get('waiting')
      if (!waiting || waiting.until < Date.now()) return undefined
      const user = await users.byId(waiting.userId)
      return user?.version === waiting.version ? { user, next: waiting.next } : undefined
    },

    async signIn(ctx, user, next) {
      const signedInFrom = { ip: ctx.ip, agent: ctx.header('user-agent')?.slice(0, 300) ?? '' }
      await db.transaction(async () => {
        // The password may have been changed, or the user disabled, while it was being checked.
        if (!(await users.isUnchanged(user)))
          throw new HttpError(409, t('Your account has just changed. Sign in again.'))
        await ctx.session.signIn(user.id, { signedInAt: Date.now(), signedInFrom, waiting: undefined })
        ctx.user = user
        ctx.scope.actor = { username: user.username, from: ctx.ip }
        await record({ action: 'sign-in', subject: user.username })
      })
      // The set-up link and a login link work once.
      if (!takesPasswords(deps) && !(await users.canSignIn(user.id)))
        ctx.toast(t('To come back, link single sign-on on your account page before you sign out.')).warning()
      ctx.event('auth-changed')
      return ctx.redirect(localUrl(next) ?? options.home(ctx), { reload: true })
    },
  }
  return auth
}
