import type { Context, User } from '@hagg/lib/context'
import { Cards } from '@hagg/lib/dashboard'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import type { UserHandler } from '@hagg/lib/routing'
import { Page } from '../../layout/index.ts'
import { t } from './messages.ts'

export const showDashboard =
  (deps: Deps): UserHandler =>
  async (ctx) =>
    ctx.render(
      <Page title={t('Dashboard')} lead={t('Welcome, {name}.', { name: ctx.user.name ?? ctx.user.username })}>
        {await Cards({ ctx, deps, on: 'dashboard' })}
      </Page>,
    )

const tags = (names: string[]) =>
  names.map((name) => <span class="tag">{name === '*' ? t('Everything') : name}</span>)

export const Access = ({ user }: Context<User>, { policy }: Deps): Html => (
  <dl class="record-values">
    <dt>{t('Roles')}</dt>
    <dd class="tags">{tags(policy.rolesOf(user))}</dd>
    <dt>{t('Permissions')}</dt>
    <dd class="tags">{tags(policy.permissionsOf(user))}</dd>
  </dl>
)
