import { hashPassword } from '@hagg/lib/auth'
import type { User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import type { UserHandler } from '@hagg/lib/routing'
import { NarrowPage } from '../../layout/index.ts'
import { newPasswordField, passwordIsNoName } from '../users/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

const passwordForm = (deps: Deps, user: User) =>
  defineForm(
    {
      current: field.password({
        label: () => t('Current password'),
        required: true,
        attributes: { autocomplete: 'current-password', autofocus: true },
      }),
      password: newPasswordField(() => t('New password')),
    },
    { check: passwordIsNoName(deps, user) },
  )

export const showPassword =
  (deps: Deps): UserHandler =>
  (ctx) =>
    ctx.render(<Password form={passwordForm(deps, ctx.user).fill()} />)

export const changePassword =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    const { db, auth, users } = deps
    const form = await passwordForm(deps, ctx.user).bind(ctx)
    if (!form.valid) return ctx.render(<Password form={form} />, { status: 422 })
    const user = await auth.verify(ctx, ctx.user.username, form.data.current)
    if (!user) {
      return ctx.render(<Password form={form.reject('current', t('The password is wrong.'))} />, {
        status: 422,
      })
    }
    const passwordHash = await hashPassword(form.data.password)
    const { session } = ctx
    await db.transaction(async () => {
      // With the version, a reset that lands meanwhile is not overwritten by who knew the old password.
      await users.update(user.id, { passwordHash, version: user.version }, user)
      // That ended every session. The new one counts from the same sign-in, since no second step was asked.
      await session.signIn(user.id, {
        signedInAt: session.get('signedInAt'),
        signedInFrom: session.get('signedInFrom'),
      })
    })
    ctx.toast(t('Your password was changed, and your other devices are signed out.')).success()
    return ctx.redirect(paths.index(), { reload: true })
  }

function Password({ form }: { form: FormState<ReturnType<typeof passwordForm>> }): Html {
  return (
    <NarrowPage title={t('Change password')}>
      <Form form={form} action={paths.password()} submit={t('Change password')} cancel={paths.index()} />
    </NarrowPage>
  )
}
