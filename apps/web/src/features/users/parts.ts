import type { Context, User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import type { Child } from '@hagg/lib/html'
import type { SQL } from 'drizzle-orm'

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
