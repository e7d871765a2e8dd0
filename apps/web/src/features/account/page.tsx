import { takesPasswords, userFields } from '@hagg/lib/accounts'
import type { Context, User } from '@hagg/lib/context'
import { defineForm, Field, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import type { UserHandler } from '@hagg/lib/routing'
import { Card, Page } from '../../layout/index.ts'
import { Devices } from './devices.tsx'
import { t } from './messages.ts'
import { type AccountDeps, AccountRow } from './parts.tsx'
import { paths } from './paths.ts'

const profileForm = ({ language }: AccountDeps) =>
  defineForm({
    name: userFields.name,
    language: field.select({
      label: () => t('Language'),
      choices: language?.choices ?? [],
      attributes: { required: true },
    }),
  })

const languageOf = (ctx: Context): string | undefined => ctx.scope.locale.split('-')[0]

export const showAccount =
  (deps: AccountDeps): UserHandler =>
  (ctx) => {
    const form = profileForm(deps).fill({ name: ctx.user.name, language: languageOf(ctx) })
    return ctx.render(<Account ctx={ctx} deps={deps} form={form} />)
  }

export const saveProfile =
  (deps: AccountDeps): UserHandler =>
  async (ctx) => {
    const form = await profileForm(deps).bind(ctx)
    if (!form.valid) return ctx.render(<Account ctx={ctx} deps={deps} form={form} />, { status: 422 })
    const { name, language } = form.data
    try {
      await deps.users.update(ctx.user.id, { name }, ctx.user)
    } catch (error) {
      return ctx.render(<Account ctx={ctx} deps={deps} form={form.rejectFor(error)} />, { status: 422 })
    }
    if (language && language !== languageOf(ctx)) {
      await deps.users.setLocale(ctx.user.id, language)
      ctx.scope.locale = language
    }
    ctx.toast(t('Your profile was saved.')).success()
    return ctx.redirect(paths.index())
  }

interface Props {
  ctx: Context<User>
  deps: AccountDeps
  form: FormState<ReturnType<typeof profileForm>>
}

async function Account({ ctx, deps, form }: Props): Promise<Html> {
  const { id, username, email } = ctx.user
  const hasPassword = await deps.users.hasPassword(id)
  const { list, depsOf } = deps.features
  return (
    <Page title={t('Account')} lead={t('You are signed in as {username}.', { username })}>
      <div class="page-form">
        <Card title={t('Profile')}>
          <Form form={form} action={paths.index()} submit={t('Save profile')}>
            <Field form={form} name="name" />
            {deps.language && <Field form={form} name="language" />}
          </Form>
        </Card>
        <Card title={t('Signing in')}>
          <AccountRow icon="envelope" title={t('Email')} detail={email ?? t('No address')}>
            {deps.mail?.available && (
              <a class="btn btn-sm btn-outline-secondary" href={paths.email()}>
                {t('Change email')}
              </a>
            )}
          </AccountRow>
          {takesPasswords(deps) && (
            <AccountRow
              icon="key"
              title={t('Password')}
              detail={hasPassword ? t('A new one signs out your other devices.') : t('You have none.')}
            >
              <a class="btn btn-sm btn-outline-secondary" href={paths.password()}>
                {hasPassword ? t('Change password') : t('Set a password')}
              </a>
            </AccountRow>
          )}
        </Card>
        {list.map((feature) => feature.account?.section?.(ctx, depsOf(feature)))}
        {Devices(ctx, deps)}
        <Card title={t('Delete account')}>
          <p class="text-body-secondary">
            {t('Your account and all that belongs to it will be gone for good.')}
          </p>
          <a class="btn btn-outline-danger" href={paths.delete()}>
            {t('Delete account…')}
          </a>
        </Card>
      </div>
    </Page>
  )
}
