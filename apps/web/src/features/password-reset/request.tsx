import { fold } from '@hagg/lib/db'
import { HttpError } from '@hagg/lib/errors'
import { defineForm, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { addressKey, createLimiter } from '@hagg/lib/limits'
import type { Handler } from '@hagg/lib/routing'
import { NarrowPage } from '../../layout/index.ts'
import { authPaths } from '../auth/index.ts'
import { mailResetLink, type ResetDeps } from './links.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'

const requestForm = defineForm({
  login: field.text({
    label: () => t('Username or email'),
    required: true,
    maxLength: 254,
    attributes: { autocomplete: 'username', autocapitalize: 'none', spellcheck: false, autofocus: true },
  }),
})

function requireQueue({ mail, jobs }: ResetDeps) {
  if (mail?.available && jobs) return jobs
  throw new HttpError(404, t('This server sends no mail. Ask an administrator for a link.'))
}

export const showRequest =
  (deps: ResetDeps): Handler =>
  (ctx) => {
    requireQueue(deps)
    return ctx.render(<Request form={requestForm.fill()} />)
  }

export function requestLink(deps: ResetDeps): Handler {
  const window = 3600_000
  const perAddress = createLimiter(deps.limits, { name: 'reset address', limit: 30, window })
  // By the name as typed, so that one which does not exist is refused like one that does.
  const perName = createLimiter(deps.limits, { name: 'reset name', limit: 3, window })
  return async (ctx) => {
    const jobs = requireQueue(deps)
    const form = await requestForm.bind(ctx)
    if (!form.valid) return ctx.render(<Request form={form} />, { status: 422 })
    const { login } = form.data
    await perAddress.hit(addressKey(ctx.ip))
    await perName.hit(fold(login))
    await jobs.enqueue(mailResetLink, { login, locale: ctx.scope.locale, ip: ctx.ip }, { priority: 10 })
    return ctx.redirect(paths.sent())
  }
}

export const showSent: Handler = (ctx) =>
  ctx.render(
    <NarrowPage
      standalone
      title={t('Check your mail')}
      lead={t('If there is such an account and it has an email address, a link is on its way.')}
      noindex
    >
      <a href={authPaths.login()}>{t('Back to signing in')}</a>
    </NarrowPage>,
  )

function Request({ form }: { form: FormState<typeof requestForm> }): Html {
  return (
    <NarrowPage
      standalone
      title={t('Forgot your password?')}
      lead={t('We will email you a link to set a new one, or your first.')}
      noindex
    >
      <Form
        data-unguarded
        form={form}
        action={paths.request()}
        submit={t('Send link')}
        cancel={authPaths.login()}
      />
    </NarrowPage>
  )
}
