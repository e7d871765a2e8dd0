import { WrongKeyError } from '@hagg/lib/auth'
import type { Context } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import type { Handler } from '@hagg/lib/routing'
import { NarrowPage } from '../../layout/index.ts'
import { authPaths } from '../auth/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

const codeForm = defineForm({
  code: field.text({
    label: () => t('Code'),
    help: () => t('If you have lost the app, enter one of your recovery codes.'),
    required: true,
    maxLength: 60,
    attributes: { autocomplete: 'one-time-code', autocapitalize: 'none', spellcheck: false, autofocus: true },
  }),
})

export const showCode =
  ({ auth }: Deps): Handler =>
  async (ctx) =>
    (await auth.waiting(ctx)) ? ctx.render(<Code form={codeForm.fill()} />) : ctx.redirect(authPaths.login())

export const checkCode =
  ({ auth, totp, account, record }: Deps): Handler =>
  async (ctx) => {
    const waiting = await auth.waiting(ctx)
    if (!waiting) return startAgain(ctx)
    const { user, next } = waiting
    const form = await codeForm.bind(ctx)
    if (!form.valid) return ctx.render(<Code form={form} />, { status: 422 })
    const refuse = (message: string) =>
      ctx.render(<Code form={form.reject('code', message)} />, { status: 422 })

    let kind: 'app' | 'recovery' | undefined
    try {
      kind = await totp.verify(user.id, form.data.code)
    } catch (err) {
      if (!(err instanceof WrongKeyError)) throw err
      ctx.log.error({ err }, 'ENCRYPTION_KEY or the key in DATA_DIR is missing or has changed')
      return refuse(
        t('The server cannot check codes from your app. Use a recovery code, and tell an administrator.'),
      )
    }
    if (!kind) {
      await record({ action: 'sign-in.fail', subject: user.username, details: { step: 'code' } })
      return refuse(t('This code is wrong or was used already.'))
    }
    if (kind === 'recovery') {
      const count = (await totp.status(user.id))?.recoveryCodes ?? 0
      await record({ action: 'totp.recover', subject: user.username, details: { left: count } })
      await account.notify(user, () => t('One of your recovery codes was used to sign in.'))
      ctx
        .toast(
          t('{count, plural, one {# recovery code is left.} other {# recovery codes are left.}}', { count }),
        )
        .warning()
    }
    return auth.signIn(ctx, user, next)
  }

function startAgain(ctx: Context): Promise<Response> {
  if (ctx.session.get('waiting')) ctx.toast(t('That took too long. Sign in again.')).warning()
  return ctx.redirect(authPaths.login())
}

function Code({ form }: { form: FormState<typeof codeForm> }): Html {
  return (
    <NarrowPage
      standalone
      title={t('Enter your code')}
      lead={t('Your authenticator app shows six digits.')}
      noindex
    >
      <Form form={form} action={paths.code()} submit={t('Continue')} cancel={authPaths.login()} />
    </NarrowPage>
  )
}
