import type { User } from '@hagg/lib/context'
import { found } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { format } from '@hagg/lib/i18n'
import { defineJob, type Jobs } from '@hagg/lib/jobs'
import { MailButton, type Mailer } from '@hagg/lib/mail'
import { withScope } from '@hagg/lib/scope'
import { t } from './messages.ts'
import { paths } from './paths.ts'

/** The container, with the services that may be missing. */
export type ResetDeps = Deps & { mail?: Mailer; jobs?: Jobs }

export interface ResetLinks {
  /** A link for the user with this username or email address. */
  issue(login: string): Promise<string>
  /** Mails one, and says whether there was an enabled user, an address and a mail server for it. */
  send(login: string): Promise<boolean>
}

export const purpose = 'password reset'

export function resetLinks(deps: ResetDeps, lifetime: number): ResetLinks {
  const { app, db, users, tokens, mail, record } = deps

  /** Changing an address voids the user's links. The lock keeps a new one from going to the old address. */
  const withUser = <T,>(login: string, action: (user: User | undefined) => Promise<T>): Promise<T> =>
    db.transaction(async () => {
      await db.lock('users')
      return action(await users.byLogin(login))
    })

  async function linkFor({ id: userId, username }: User): Promise<string> {
    const token = await tokens.issue(purpose, { userId, lifetime })
    await record({ action: 'password-reset.request', subject: username })
    return app.origin + withScope({ basePath: app.basePath }, () => paths.choose({ token }))
  }

  return {
    issue: (login) => withUser(login, (user) => linkFor(found(user))),
    send: (login) =>
      withUser(login, async (user) => {
        if (!user?.email || user.disabled || !mail?.available) return false
        const link = await linkFor(user)
        await mail.send({
          to: user.email,
          locale: user.locale,
          subject: () => t('Choose a password'),
          body: () => (
            <>
              <p>{t('With this link you set a new password for your account {username}.', user)}</p>
              <MailButton href={link}>{t('Choose a password')}</MailButton>
              <p>
                {t('It works once and expires {when}. If you did not ask for it, ignore this mail.', {
                  when: format.relative(Date.now() + lifetime),
                })}
              </p>
            </>
          ),
        })
        return true
      }),
  }
}

/** The user is looked up here and not in the request, whose time would tell whether there is one. */
export const mailResetLink = defineJob({
  name: 'password-reset.mail',
  payload: () =>
    import('zod/mini').then((z) => z.object({ login: z.string(), locale: z.string(), ip: z.string() })),
  secret: true,
  async run({ login, locale, ip }, _job, { passwordReset }) {
    await withScope({ locale, actor: { username: undefined, from: ip } }, () => passwordReset.send(login))
  },
})
