import { Icon, type IconName } from '@hagg/lib/assets'
import type { Context, User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import type { Child, Html } from '@hagg/lib/html'
import type { Mailer } from '@hagg/lib/mail'
import type { MiddlewareHandler } from 'hono'

declare module '@hagg/lib/features' {
  interface AppParts {
    /** What the feature adds to a user's account. Without the account feature, nothing reads it. */
    account?: {
      /** A card on the account page. */
      section?(ctx: Context<User>, deps: Deps): Child
      /** For `user reset-factors`. Gives what it removed, such as `2 passkeys`, if anything. */
      removeFactors?(user: User, deps: Deps): Promise<string | undefined>
    }
  }
}

export interface AccountService {
  /** For a route that makes a sensitive change: it has the user sign in again unless they just did. */
  recentSignIn: MiddlewareHandler
  /** The same for a page of which only a part is sensitive: where to send them, if anywhere. */
  confirmAt(ctx: Context): string | undefined
  /** Tells a user of a change to their account, if they can be mailed. Await it in the change's transaction. */
  notify(user: User, news: () => string): Promise<void>
}

/** The container, with the services that may be missing. */
export type AccountDeps = Deps & {
  mail?: Mailer
  language?: { choices: readonly { value: string; label: string }[] }
}

interface RowProps {
  icon: IconName
  title: Child
  detail?: Child
  /** Its buttons. */
  children?: Child
}

/** One line of a card on the account page. */
export function AccountRow({ icon, title, detail, children }: RowProps): Html {
  return (
    <div class="account-row">
      <Icon name={icon} />
      <div>
        <div class="fw-medium">{title}</div>
        {detail && <div class="small text-body-secondary">{detail}</div>}
      </div>
      {children && <div class="d-flex flex-wrap gap-2 ms-auto">{children}</div>}
    </div>
  )
}
