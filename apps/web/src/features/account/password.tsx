import { newPasswordField } from '@hagg/lib/accounts'
import { hashPassword } from '@hagg/lib/auth'
import type { User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Field, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import type { UserHandler } from '@hagg/lib/routing'
import { NarrowPage } from '../../layout/index.ts'
import { passwordIsNoName } from '../users/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

const passwordForm = (deps: Deps, user: User, hasOne: boolean) =>
  defineForm(
    {
      current: field.password({
        label: () => t('Current password'),
        required: hasOne,
        attributes: { autocomplete: 'current-password', autofocus: true },
      }),
      password: newPasswordField(() => t('New password')),
    },
    { check: passwordIsNoName(deps, user) },
  )

/** For a first password, the recent sign-in is all the proof that there can be. */
export const editPassword =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    const { db, auth, users } = deps
    const hasOne = await users.hasPassword(ctx.user.id)
    const definition = passwordForm(deps, ctx.user, hasOne)
    if (ctx.request.method !== 'POST')
      return ctx.render(<Password form={definition.fill()} hasOne={hasOne} />)
    const form = await definition.bind(ctx)
    if (!form.valid) return ctx.render(<Password form={form} hasOne={hasOne} />, { status: 422 })
    const user = hasOne ? await auth.verify(ctx, ctx.user.username, form.data.current ?? '') : ctx.user
    if (!user) {
      const refused = form.reject('current', t('The password is wrong.'))
      return ctx.render(<Password form={refused} hasOne />, { status: 422 })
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

function Password({
  form,
  hasOne,
}: {
  form: FormState<ReturnType<typeof passwordForm>>
  hasOne: boolean
}): Html {
  const title = hasOne ? t('Change password') : t('Set a password')
  return (
    <NarrowPage title={title}>
      <Form form={form} action={paths.password()} submit={title} cancel={paths.index()}>
        {hasOne && <Field form={form} name="current" />}
        <Field form={form} name="password" />
      </Form>
    </NarrowPage>
  )
}
