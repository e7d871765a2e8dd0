import type { Context, User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import type { UserHandler } from '@hagg/lib/routing'
import { NarrowPage } from '../../layout/index.ts'
import { accountPaths } from '../account/index.ts'
import { RecoveryCodes } from './manage.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'

declare module '@hagg/lib/session' {
  interface SessionData {
    /** The sealed secret that is being set up. It stays, so that a reload shows the same QR code. */
    totpDraft: string
  }
}

const setupForm = defineForm({
  code: field.text({
    label: () => t('Code from the app'),
    required: true,
    maxLength: 20,
    attributes: { autocomplete: 'one-time-code', inputmode: 'numeric' },
  }),
})

export const showSetup =
  (deps: Deps, required: boolean): UserHandler =>
  async (ctx) => {
    if (await deps.totp.status(ctx.user.id)) return ctx.redirect(accountPaths.index())
    const fresh = await deps.totp.draft(ctx.user.id)
    await ctx.session.update('totpDraft', (draft = fresh) => draft)
    const draft = ctx.session.get('totpDraft') ?? fresh
    return ctx.render(await Setup({ ctx, deps, draft, required, form: setupForm.fill() }))
  }

export const enable =
  (deps: Deps, required: boolean): UserHandler =>
  async (ctx) => {
    const { db, totp, sessions, account, record } = deps
    const { user } = ctx
    const draft = ctx.session.get('totpDraft')
    if (!draft || (await totp.status(user.id))) return ctx.redirect(paths.setup())
    const form = await setupForm.bind(ctx)
    if (!form.valid) return ctx.render(await Setup({ ctx, deps, draft, required, form }), { status: 422 })

    const codes = await db.transaction(async () => {
      const codes = await totp.enable(user.id, draft, form.data.code)
      if (!codes) return undefined
      // No other session has passed the second step.
      await sessions.endFor(user.id, ctx.session.id)
      await record({ action: 'totp.enable', subject: user.username })
      await account.notify(user, () => t('Signing in now takes a code from an authenticator app.'))
      return codes
    })
    if (!codes) {
      const refused = form.reject(
        'code',
        t('This code is wrong. Check that the clock of your phone is right.'),
      )
      return ctx.render(await Setup({ ctx, deps, draft, required, form: refused }), { status: 422 })
    }
    await ctx.session.set('totpDraft', undefined)
    ctx.toast(t('The authenticator app is on, and your other devices are signed out.')).success()
    return ctx.render(<RecoveryCodes codes={codes} />)
  }

interface Props {
  ctx: Context<User>
  deps: Deps
  draft: string
  required: boolean
  form: FormState<typeof setupForm>
}

async function Setup({ ctx: { user }, deps: { app, totp }, draft, required, form }: Props): Promise<Html> {
  const { key, uri } = await totp.reveal(user.id, draft, { issuer: app.name, label: user.username })
  return (
    <NarrowPage
      title={t('Set up an authenticator app')}
      lead={required && t('Every account here needs one.')}
    >
      <p>{t('Scan this with the app, and enter the code that it shows.')}</p>
      <div class="text-center">{await QrCode(uri)}</div>
      <p class="small text-body-secondary text-center mt-2">
        {t('Or type in this key:')}
        <span id="totp-key" class="d-block font-monospace text-body user-select-all" translate="no">
          {key.replace(/.{4}(?!$)/g, '$& ')}
        </span>
      </p>
      <Form
        form={form}
        action={paths.setup()}
        submit={t('Turn on')}
        cancel={required ? undefined : accountPaths.index()}
      />
    </NarrowPage>
  )
}

/** Black on white in both themes, since not every scanner reads the inverse. */
async function QrCode(text: string): Promise<Html> {
  const { encode } = await import('uqr')
  const { size, data } = encode(text, { border: 4 })
  const dots = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')))
  return (
    <svg
      class="rounded bg-white mw-100"
      width="220"
      height="220"
      viewBox={`0 0 ${size} ${size}`}
      shape-rendering="crispEdges"
      role="img"
      aria-label={t('QR code')}
    >
      <path d={dots.join('')} fill="#000" />
    </svg>
  )
}
