import type { Context, User } from '@hagg/lib/context'
import { HttpError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import type { Child } from '@hagg/lib/html'
import type { SQL } from 'drizzle-orm'
import { t } from './messages.ts'

export interface SingleSignOn {
  /** Holds for the rows of `users` who can sign in that way. */
  linked: SQL
  /** Whether passwords and passkeys are switched off. */
  only: boolean
}

declare module '@hagg/lib/features' {
  interface AppParts {
    /** Runs in the transaction that deletes a user. It may refuse with an `InvalidInput`. */
    beforeUserIsDeleted?(user: User, deps: Deps): Promise<void>
    /** A button above the list of users. */
    userListAction?(ctx: Context<User>): Child
    /** A button on the page that edits a user. */
    userAction?(ctx: Context<User>, user: User, deps: Deps): Child
    /** Where the user must sign in again before a sensitive change, unless they just did. */
    confirmAt?(ctx: Context, deps: Deps): string | undefined
    /** For the one feature that lets another party vouch for users, while it is set up. */
    singleSignOn?(deps: Deps): SingleSignOn | undefined
  }
}

export const confirmAt = ({ features }: Deps, ctx: Context): string | undefined =>
  features.list.map((one) => one.confirmAt?.(ctx, features.depsOf(one))).find(Boolean)

export const singleSignOn = ({ features }: Deps): SingleSignOn | undefined =>
  features.list.map((one) => one.singleSignOn?.(features.depsOf(one))).find(Boolean)

export const takesPasswords = (deps: Deps): boolean => !singleSignOn(deps)?.only

/** Refuses a change while someone else acts as the user. For what would outlast that, such as letting people in. */
export function requireInPerson(ctx: Context): void {
  const { user, request, route } = ctx
  if (route.session === false || request.method === 'GET' || request.method === 'HEAD') return
  if (user && user.id !== ctx.session.userId)
    throw new HttpError(403, t('You are acting as {username}, and only they can do this.', user))
}
