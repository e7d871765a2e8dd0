import { takesPasswords } from '@hagg/lib/accounts'
import { type Context, localUrl, middleware, previousPage, type User } from '@hagg/lib/context'
import { HttpError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import type { UserHandler } from '@hagg/lib/routing'
import type { MiddlewareHandler } from 'hono'
import { NarrowPage } from '../../layout/index.ts'
import { SignInChoices } from '../auth/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

/** A form that was opened just in time can still be sent. */
const timeToFillIn = 5 * 60_000

const opensPage = ({ request }: Context): boolean => ['GET', 'HEAD'].includes(request.method)

/** The page that asks for a new sign-in, unless the last was within `window`. */
export function confirmAt(ctx: Context, window: number): string | undefined {
  const age = Date.now() - (ctx.session.get('signedInAt') ?? 0)
  if (age <= window + (opensPage(ctx) ? 0 : timeToFillIn)) return undefined
  return paths.confirm({ next: opensPage(ctx) ? localUrl(ctx.url) : previousPage(ctx) })
}

export function recentSignIn(window: number): MiddlewareHandler {
  return middleware(async (ctx, next) => {
    if (!ctx.user) throw new HttpError(401)
    const url = confirmAt(ctx, window)
    if (!url) return void (await next())
    if (!opensPage(ctx))
      ctx.toast(t('Nothing was changed yet. Confirm that it is you, then try again.')).info()
    return ctx.redirect(url, { reload: true })
  })
}

const confirmForm = defineForm({
  password: field.password({
    label: () => t('Password'),
    required: true,
    attributes: { autocomplete: 'current-password', autofocus: true },
  }),
})

export const showConfirm =
  (deps: Deps): UserHandler<typeof paths.confirm> =>
  (ctx) =>
    ctx.render(<Confirm ctx={ctx} deps={deps} form={confirmForm.fill()} />)

/** Confirming is a whole sign-in, with its throttle, its second step and a new session token. */
export const confirmIdentity =
  (deps: Deps): UserHandler<typeof paths.confirm> =>
  async (ctx) => {
    const form = await confirmForm.bind(ctx)
    const user = form.valid && (await deps.auth.verify(ctx, ctx.user.username, form.data.password))
    if (user) return deps.auth.afterPassword(ctx, user, nextOf(ctx))
    const refused = form.valid ? form.reject('password', t('The password is wrong.')) : form
    return ctx.render(<Confirm ctx={ctx} deps={deps} form={refused} />, { status: 422 })
  }

type ConfirmContext = Context<User, unknown, { next: string | undefined }>

const nextOf = (ctx: ConfirmContext): string => localUrl(ctx.query.next) ?? paths.index()

async function Confirm({
  ctx,
  deps,
  form,
}: {
  ctx: ConfirmContext
  deps: Deps
  form: FormState<typeof confirmForm>
}): Promise<Html> {
  const next = nextOf(ctx)
  const byPassword = takesPasswords(deps) && (await deps.users.hasPassword(ctx.user.id))
  return (
    <NarrowPage
      title={t('Confirm that it is you')}
      lead={t('Sign in again as {username} to make this change.', ctx.user)}
    >
      {byPassword && (
        <Form form={form} action={paths.confirm({ next })} submit={t('Confirm')} cancel={paths.index()} />
      )}
      <SignInChoices ctx={ctx} deps={deps} next={next} />
      {!byPassword && (
        <p class="text-body-secondary mt-4 mb-0">
          {t('If you cannot, ask an administrator for a link.')} <a href={paths.index()}>{t('Cancel')}</a>
        </p>
      )}
    </NarrowPage>
  )
}
