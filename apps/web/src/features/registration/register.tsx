import { emailField } from '@hagg/lib/accounts'
import { fold } from '@hagg/lib/db'
import { HttpError } from '@hagg/lib/errors'
import { defineForm, Form, type FormState } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { addressKey, createLimiter } from '@hagg/lib/limits'
import { MailButton } from '@hagg/lib/mail'
import type { Handler } from '@hagg/lib/routing'
import { NarrowPage } from '../../layout/index.ts'
import { authPaths } from '../auth/index.ts'
import { purpose } from './invitations.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { type RegistrationDeps as Deps, isOpen } from './settings.ts'

const hour = 3600_000
const registerForm = defineForm({ email: emailField() })

function requireOpen(deps: Deps): void {
  if (!isOpen(deps))
    throw new HttpError(404, t('You cannot create an account here. Ask an administrator for one.'))
}

export const showRegister =
  (deps: Deps): Handler =>
  (ctx) => {
    requireOpen(deps)
    return ctx.render(<Register form={registerForm.fill()} />)
  }

/** No account exists until the address is confirmed, so nobody can prepare one under another's address. */
export function register(deps: Deps): Handler {
  const { db, users, tokens, mail, limits } = deps
  const perAddress = createLimiter(limits, { name: 'registration address', limit: 20, window: hour })
  const perRecipient = createLimiter(limits, { name: 'registration to', limit: 3, window: hour })
  return async (ctx) => {
    requireOpen(deps)
    const form = await registerForm.bind(ctx)
    if (!form.valid) return ctx.render(<Register form={form} />, { status: 422 })
    const { email } = form.data
    await perAddress.hit(addressKey(ctx.ip))
    await perRecipient.hit(fold(email))

    // Whether the address has an account is told to that address, and nothing else differs.
    await db.transaction(async () => {
      const taken = await users.byLogin(email)
      const token = await tokens.issue(purpose, { data: { email }, lifetime: hour })
      const body = taken ? <TakenMail /> : <ConfirmMail token={token} />
      await mail?.send({ to: taken?.email ?? email, subject: t('Create your account'), body })
    })
    return ctx.redirect(paths.sent())
  }
}

export const showSent: Handler = (ctx) =>
  ctx.render(
    <NarrowPage
      standalone
      title={t('Check your mail')}
      lead={t('A mail is on its way, and says how to go on.')}
      noindex
    >
      <a href={authPaths.login()}>{t('Back to signing in')}</a>
    </NarrowPage>,
  )

function Register({ form }: { form: FormState<typeof registerForm> }): Html {
  return (
    <NarrowPage
      standalone
      title={t('Create an account')}
      lead={t('First you get a link to confirm your address.')}
    >
      <Form
        data-unguarded
        form={form}
        action={paths.register()}
        submit={t('Send link')}
        cancel={authPaths.login()}
      />
    </NarrowPage>
  )
}

function ConfirmMail({ token }: { token: string }): Html {
  return (
    <>
      <p>{t('Choose a username and a password, and your account is ready.')}</p>
      <MailButton href={paths.finish({ token })}>{t('Create your account')}</MailButton>
      <p>{t('The link works for an hour. If you did not ask for it, ignore this mail.')}</p>
    </>
  )
}

function TakenMail(): Html {
  return (
    <>
      <p>
        {t('Someone asked for an account with this address. You have one already, and nothing was changed.')}
      </p>
      <MailButton href={authPaths.login()}>{t('Sign in')}</MailButton>
    </>
  )
}
