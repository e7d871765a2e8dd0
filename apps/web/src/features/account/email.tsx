import { emailField } from '@hagg/lib/accounts'
import type { Context, User } from '@hagg/lib/context'
import { fold } from '@hagg/lib/db'
import { HttpError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Form, type FormState } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { createLimiter } from '@hagg/lib/limits'
import { MailButton } from '@hagg/lib/mail'
import type { UserHandler } from '@hagg/lib/routing'
import { NarrowPage, PostButton } from '../../layout/index.ts'
import { deadLink } from '../auth/index.ts'
import { t } from './messages.ts'
import type { AccountDeps } from './parts.tsx'
import { paths } from './paths.ts'

const purpose = 'email change'
const hour = 3600_000
const emailForm = defineForm({ email: emailField(() => t('New email address')) })

function requireMail({ mail }: AccountDeps) {
  if (mail?.available) return mail
  throw new HttpError(404, t('This server sends no mail. Ask an administrator to change your address.'))
}

export const showEmail =
  (deps: AccountDeps): UserHandler =>
  (ctx) => {
    requireMail(deps)
    return ctx.render(<NewEmail form={emailForm.fill()} />)
  }

export function askForEmail(deps: AccountDeps): UserHandler {
  const { db, users, tokens, limits, record } = deps
  const perUser = createLimiter(limits, { name: 'email change', limit: 5, window: hour })
  const perRecipient = createLimiter(limits, { name: 'email change to', limit: 3, window: hour })
  return async (ctx) => {
    const mail = requireMail(deps)
    const form = await emailForm.bind(ctx)
    if (!form.valid) return ctx.render(<NewEmail form={form} />, { status: 422 })
    const { email } = form.data
    const { id: userId, username } = ctx.user
    if (email === ctx.user.email) {
      return ctx.render(<NewEmail form={form.reject('email', t('That is your address already.'))} />, {
        status: 422,
      })
    }
    await perUser.hit(String(userId))
    await perRecipient.hit(fold(email))

    // Whether the address has an account is told to that address, and nothing else differs.
    await db.transaction(async () => {
      const taken = ((await users.byLogin(email))?.id ?? userId) !== userId
      await tokens.revoke({ purpose, userId })
      const token = await tokens.issue(purpose, { userId, data: { email }, lifetime: hour })
      await record({ action: 'email.request', subject: username, details: { email } })
      const body = () => (taken ? <TakenMail /> : <ConfirmMail username={username} token={token} />)
      await mail.send({ to: email, subject: t('Confirm your new address'), body })
    })
    ctx
      .toast(t('A mail is on its way to {email}. Your address changes when you open its link.', { email }))
      .info()
    return ctx.redirect(paths.index())
  }
}

/** The link works only for the user who asked, so a mistyped address gives a stranger nothing. */
async function requestedEmail(
  { tokens }: Deps,
  ctx: Context<User, unknown, { token: string }>,
): Promise<string> {
  const request = await tokens.peek(purpose, ctx.query.token)
  if (request?.userId === ctx.user.id && request.data.email) return request.data.email
  throw deadLink(t('This link has expired, was used, or is for another account.'), {
    label: t('Account'),
    url: paths.index(),
  })
}

export const showConfirmEmail =
  (deps: Deps): UserHandler<typeof paths.confirmEmail> =>
  async (ctx) => {
    const email = await requestedEmail(deps, ctx)
    return ctx.render(
      <NarrowPage title={t('Confirm your new address')} lead={t('Your address will be {email}.', { email })}>
        <PostButton action={paths.confirmEmail(ctx.query)} class="btn btn-primary">
          {t('Use this address')}
        </PostButton>
      </NarrowPage>,
    )
  }

export const confirmEmail =
  (deps: Deps): UserHandler<typeof paths.confirmEmail> =>
  async (ctx) => {
    const { db, users, tokens } = deps
    await db.transaction(async () => {
      await db.lock('users')
      const email = await requestedEmail(deps, ctx)
      await tokens.use(purpose, ctx.query.token)
      await users.update(ctx.user.id, { email }, ctx.user)
    })
    ctx.toast(t('Your address was changed.')).success()
    return ctx.redirect(paths.index())
  }

function NewEmail({ form }: { form: FormState<typeof emailForm> }): Html {
  return (
    <NarrowPage title={t('Change email')} lead={t('The new address gets a link to confirm it.')}>
      <Form form={form} action={paths.email()} submit={t('Send link')} cancel={paths.index()} />
    </NarrowPage>
  )
}

function ConfirmMail({ username, token }: { username: string; token: string }): Html {
  return (
    <>
      <p>{t('Confirm that this is the new address of your account {username}.', { username })}</p>
      <MailButton href={paths.confirmEmail({ token })}>{t('Use this address')}</MailButton>
      <p>{t('The link works for an hour. If you did not ask for it, ignore this mail.')}</p>
    </>
  )
}

function TakenMail(): Html {
  return (
    <p>
      {t(
        'Someone asked to use this address for another account. It has one already, so nothing was changed.',
      )}
    </p>
  )
}
