import { hashPassword } from '@hagg/lib/auth'
import type { Context, User } from '@hagg/lib/context'
import { InvalidInput } from '@hagg/lib/errors'
import { type Deps, rowName } from '@hagg/lib/features'
import { format } from '@hagg/lib/i18n'
import { RecordForm, RouteLink } from '@hagg/lib/records'
import type { UserHandler } from '@hagg/lib/routing'
import { Page } from '../../layout/index.ts'
import { userForm } from './form.ts'
import { t } from './messages.ts'
import { confirmAt, requireInPerson } from './parts.ts'
import { paths } from './paths.ts'
import { users as usersTable } from './schema.ts'

const hashed = async (password: string | null) => (password ? await hashPassword(password) : undefined)

export const createUser =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    const { users } = deps
    const form = await userForm(deps, ctx.user).create(ctx, users.rows, async (values, { password }) =>
      users.create({ ...values, passwordHash: await hashed(password) }, ctx.user),
    )
    if (form.saved) return done(ctx, t('{username} was created.', form.row))
    return ctx.render(
      <Page title={t('New user')}>
        <RecordForm form={form} submit={t('Create user')} cancel={paths.list()} />
      </Page>,
      { status: form.status },
    )
  }

export const editUser =
  (deps: Deps): UserHandler<typeof paths.edit> =>
  async (ctx) => {
    const { users } = deps
    const { id } = ctx.params
    const user = await users.byId(id)
    if (user) users.requireRank(ctx.user, user)
    if (id === ctx.user.id) requireInPerson(ctx)
    const confirm = confirmAt(deps, ctx)
    const form = await userForm(deps, ctx.user, user).edit(ctx, users.rows, id, async (changes, data) => {
      const more = { passwordHash: await hashed(data.password), version: Number(data.version) }
      const wanted = (current: User) => {
        const values = { ...changes(current), ...more }
        const sensitive = 'email' in values ? 'email' : values.passwordHash && 'password'
        if (confirm && sensitive) throw new InvalidInput(sensitive, t('Confirm that it is you first.'))
        return values
      }
      return users.update(id, wanted, ctx.user)
    })
    if (form.saved) {
      if (id === ctx.user.id) ctx.event('auth-changed')
      return done(ctx, t('{username} was saved.', form.row))
    }
    const [toggle, label] = user?.disabled ? [paths.enable, t('Enable…')] : [paths.disable, t('Disable…')]
    const lead = user?.disabled
      ? t('This user is disabled, and cannot sign in.')
      : user && t('Created {date}', { date: format.dateTime(user.createdAt) })
    const actions = user && [
      deps.features.list.map((one) => one.userAction?.(ctx, user, deps.features.depsOf(one))),
      <RouteLink ctx={ctx} to={toggle} look="secondary" label={label} />,
      <RouteLink ctx={ctx} to={paths.delete} look="danger" label={t('Delete…')} />,
    ]
    return ctx.render(
      <Page title={user?.username ?? t('Users')} lead={lead} actions={actions}>
        {confirm && (
          <div class="page-form">
            <p class="alert alert-info">
              {t('A new address or password takes a recent sign-in.')}{' '}
              <a href={confirm}>{t('Confirm that it is you')}</a>
            </p>
          </div>
        )}
        <RecordForm form={form} cancel={paths.list()} />
        <div class="page-form">
          {user &&
            deps.features.list.map((one) =>
              one.rowHistory?.(ctx, rowName(usersTable, user), deps.features.depsOf(one)),
            )}
        </div>
      </Page>,
      { status: form.status },
    )
  }

function done(ctx: Context, message: string): Promise<Response> {
  ctx.toast(message).success()
  return ctx.redirect(paths.list())
}
