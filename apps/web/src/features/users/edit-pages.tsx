import type { Context, User } from '@hagg/lib/context'
import { Field, Form, type FormState } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { format } from '@hagg/lib/i18n'
import { Card, NarrowPage, Page, PostButton } from '../../layout/index.ts'
import type { UserForm } from './form.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

export function NewUser({ form }: { form: FormState<UserForm> }): Html {
  return (
    <Page title={t('New user')}>
      <div class="page-form">
        <Card>
          <Form form={form} action={paths.create()} submit={t('Create user')} cancel={paths.list()} />
        </Card>
      </div>
    </Page>
  )
}

export function EditUser({
  ctx,
  user,
  form,
}: {
  ctx: Context<User>
  user: User
  form: FormState<UserForm>
}): Html {
  return (
    <Page title={user.username} lead={t('Created {date}', { date: format.dateTime(user.createdAt) })}>
      <div class="page-form">
        <Card>
          <Form form={form} action={paths.edit(user)} cancel={paths.list()}>
            <Field form={form} name="username" />
            <Field form={form} name="name" />
            <Field form={form} name="email" />
            {user.id !== ctx.user.id && <Field form={form} name="password" />}
            <Field form={form} name="roles" />
            <Field form={form} name="version" />
          </Form>
        </Card>
        <Card title={t('Access')}>
          <p class="text-body-secondary">
            {user.disabled
              ? t('This user is disabled, and cannot sign in.')
              : t('Disabling signs the user out and keeps their data.')}
          </p>
          <div class="d-flex gap-2">
            <PostButton action={user.disabled ? paths.enable(user) : paths.disable(user)}>
              {user.disabled ? t('Enable') : t('Disable')}
            </PostButton>
            {ctx.mayVisit(paths.delete) && (
              <a class="btn btn-outline-danger" href={paths.delete(user)}>
                {t('Delete…')}
              </a>
            )}
          </div>
        </Card>
      </div>
    </Page>
  )
}

export function DeleteUser({ user }: { user: User }): Html {
  return (
    <NarrowPage
      title={t('Delete {username}?', user)}
      lead={t('The user and all that belongs to them will be gone for good.')}
    >
      <div class="d-flex gap-2">
        <PostButton action={paths.delete(user)} class="btn btn-danger">
          {t('Delete user')}
        </PostButton>
        <a class="btn btn-outline-secondary" href={paths.edit(user)}>
          {t('Cancel')}
        </a>
      </div>
    </NarrowPage>
  )
}
