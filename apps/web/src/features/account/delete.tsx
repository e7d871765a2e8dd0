import { fold } from '@hagg/lib/db'
import { HttpError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Field, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import type { UserHandler } from '@hagg/lib/routing'
import { NarrowPage } from '../../layout/index.ts'
import { authPaths } from '../auth/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

const deleteForm = ({ username }: { username: string }) =>
  defineForm({
    username: field.text({
      label: () => t('Type {username} to confirm', { username }),
      required: true,
      check: (typed) => fold(typed) !== fold(username) && t('That is not your username.'),
      attributes: { autocomplete: 'off', autocapitalize: 'none', spellcheck: false },
    }),
  })

export const showDelete: UserHandler = (ctx) => ctx.render(<Delete form={deleteForm(ctx.user).fill()} />)

export const deleteAccount =
  ({ users }: Deps): UserHandler =>
  async (ctx) => {
    const form = await deleteForm(ctx.user).bind(ctx)
    if (!form.valid) return ctx.render(<Delete form={form} />, { status: 422 })
    try {
      await users.delete(ctx.user.id, ctx.user)
    } catch (error) {
      const isLastSuperuser = error instanceof HttpError && error.status === 409
      const refused = isLastSuperuser ? form.reject(error.message) : form.rejectFor(error)
      return ctx.render(<Delete form={refused} />, { status: 422 })
    }
    await ctx.session.destroy()
    ctx.toast(t('Your account was deleted.')).info()
    ctx.event('auth-changed')
    return ctx.redirect(authPaths.login(), { reload: true })
  }

function Delete({ form }: { form: FormState<ReturnType<typeof deleteForm>> }): Html {
  return (
    <NarrowPage
      title={t('Delete account')}
      lead={t('Your account and all that belongs to it will be gone for good.')}
    >
      <Form form={form} action={paths.delete()}>
        <Field form={form} name="username" />
        <div class="d-flex flex-wrap gap-2">
          <button type="submit" class="btn btn-danger">
            {t('Delete account')}
          </button>
          <a class="btn btn-outline-secondary" href={paths.index()}>
            {t('Cancel')}
          </a>
        </div>
      </Form>
    </NarrowPage>
  )
}
