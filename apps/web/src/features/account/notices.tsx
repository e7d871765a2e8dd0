import type { User } from '@hagg/lib/context'
import type { Activity } from '@hagg/lib/features'
import { t } from './messages.ts'
import type { AccountDeps } from './parts.tsx'

export async function notify({ mail }: AccountDeps, user: User, news: () => string): Promise<void> {
  if (!mail?.available || !user.email) return
  await mail.send({
    to: user.email,
    locale: user.locale,
    subject: () => t('Your account {username} has changed', user),
    body: () => (
      <>
        <p>{news()}</p>
        <p>{t('If you did not expect this, tell an administrator at once.')}</p>
      </>
    ),
  })
}

/** Tells of a new password or address, whether the user, an administrator or a command set it. */
export async function notifyOfActivity(
  { action, subject = '', details }: Activity,
  deps: AccountDeps,
): Promise<void> {
  const oldEmail = action === 'user.update' ? textBefore(details?.email) : undefined
  if (!oldEmail && action !== 'user.password') return
  const user = deps.mail?.available && (await deps.users.byLogin(subject))
  if (!user) return
  if (!oldEmail) return notify(deps, user, () => t('A new password was set for your account.'))
  const { email } = user
  await notify(deps, { ...user, email: oldEmail }, () =>
    email
      ? t('The address of your account is now {email}.', { email })
      : t('This address was removed from your account.'),
  )
}

/** The `from` of a recorded `{ from, to }`. */
function textBefore(change: unknown): string | undefined {
  return change instanceof Object && 'from' in change && typeof change.from === 'string'
    ? change.from
    : undefined
}
