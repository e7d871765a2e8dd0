import type { SQL } from 'drizzle-orm'
import type { Deps } from '../../app/features/index.ts'
import type { Child } from '../../view/html/index.ts'
import type { Context } from '../../web/context/index.ts'
import type { Account } from './account.ts'

interface SingleSignOn {
  /** Holds for the rows of the users who can sign in that way. */
  linked: SQL
  /** Whether passwords and passkeys are switched off. */
  only: boolean
}

declare module '../../app/features/feature.ts' {
  interface FeatureParts<D> {
    /** What the feature adds to signing in. */
    signIn?: {
      /** Another way in, drawn under the password form. */
      button?(ctx: Context, deps: D, next: string | undefined): Child
      link?(ctx: Context, deps: D): Child
      /** The URL of a page that this user must pass after the password. See `auth.waiting`. */
      secondStep?(user: Account, deps: D): Promise<string | undefined>
      /** Whether this user is signed in, but kept from all but a few pages. Ask it where no middleware runs. */
      holdsBack?(user: Account, deps: D): Promise<boolean>
      /** A way to take up the invitation of an address without choosing a password. */
      invitedButton?(deps: D, next: string | undefined): Child
      /** The invitation of an address that has no account. It runs in the transaction that makes one. */
      takeInvitation?(
        email: string,
        deps: D,
      ): Promise<{ email: string; roles: readonly string[] } | undefined>
    }
    /** For the one feature that lets another party vouch for users, while it is set up. */
    singleSignOn?(deps: D): SingleSignOn | undefined
    /** Runs in the transaction that deletes a user. It may refuse with an `InvalidInput`. */
    beforeUserIsDeleted?(user: Account, deps: D): Promise<void>
  }
}

/** The party that vouches for users, if one is set up. */
export const singleSignOn = ({ features }: Deps): SingleSignOn | undefined =>
  features.list.map((one) => one.singleSignOn?.(features.depsOf(one))).find(Boolean)

/** `false` while single sign-on is the only way in. */
export const takesPasswords = (deps: Deps): boolean => !singleSignOn(deps)?.only
