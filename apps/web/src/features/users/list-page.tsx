import type { Deps } from '@hagg/lib/features'
import { format } from '@hagg/lib/i18n'
import { List, RouteLink, recordList } from '@hagg/lib/records'
import type { UserHandler } from '@hagg/lib/routing'
import { Page } from '../../layout/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { userStore } from './store.ts'

export const userList = recordList(userStore, {
  paths,
  id: 'user-table',
  columns: [
    'username',
    'name',
    'email',
    'roles',
    { key: 'disabled', tones: { false: 'success', true: 'neutral' } },
    {
      name: 'created',
      label: () => t('Created'),
      sort: 'createdAt',
      draw: (user) => format.date(user.createdAt),
      class: 'text-nowrap',
    },
  ],
  sort: ['username', 'asc'],
  filters: ['roles', 'disabled'],
  actions: [
    { label: () => t('Enable'), to: paths.enableMany },
    { label: () => t('Disable'), to: paths.disableMany },
  ],
})

export const listUsers =
  ({ users, policy, features }: Deps): UserHandler =>
  async (ctx) => {
    const list = await userList.read(ctx, users.rows)
    const add = <RouteLink ctx={ctx} to={paths.create} icon="plus-lg" label={t('New user')} />
    const more = features.list.map((feature) => feature.userListAction?.(ctx))
    return ctx.render(
      <Page title={t('Users')} actions={[more, add]}>
        <List
          list={list}
          label={t('Users')}
          class="text-break"
          searchLabel={t('Search users')}
          count={t('{count, plural, one {# user} other {# users}}', { count: list.page.total })}
          opens={(user) => policy.covers(ctx.user, user)}
        />
      </Page>,
      { status: list.status },
    )
  }
