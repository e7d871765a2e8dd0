import { Icon } from '@hagg/lib/assets'
import type { Policy } from '@hagg/lib/authz'
import type { Context, User } from '@hagg/lib/context'
import type { Page as Paged } from '@hagg/lib/db'
import type { Html } from '@hagg/lib/html'
import { Partial } from '@hagg/lib/htmx'
import { format } from '@hagg/lib/i18n'
import { Pager, SearchForm, SortHeader } from '@hagg/lib/ui'
import { EmptyState, Page } from '../../layout/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import type { UserQuery } from './store.ts'

interface Props {
  ctx: Context<User, unknown, UserQuery>
  page: Paged<User>
  policy: Policy
}

export function UserList({ ctx, page, policy }: Props): Html {
  const list = { url: ctx.url, target: 'user-table' }
  const sorted = { ...list, sort: ctx.query.sort, dir: ctx.query.dir }
  const mayEdit = ctx.mayVisit(paths.edit)
  const newUser = ctx.mayVisit(paths.create) && (
    <a class="btn btn-primary" href={paths.create()}>
      <Icon name="plus-lg" /> {t('New user')}
    </a>
  )
  return (
    <Page title={t('Users')} actions={newUser}>
      <SearchForm {...list} label={t('Search users')} />
      <Partial id="user-table" class="card">
        {page.total === 0 ? (
          <EmptyState icon="search">{t('No user matches “{q}”.', { q: ctx.query.q })}</EmptyState>
        ) : (
          <div class="table-responsive">
            <table class="table">
              <thead>
                <tr>
                  <SortHeader {...sorted} by="username" label={t('Username')} />
                  <SortHeader {...sorted} by="name" label={t('Name')} class="d-none d-md-table-cell" />
                  <SortHeader {...sorted} by="email" label={t('Email')} class="d-none d-md-table-cell" />
                  <th scope="col">{t('Roles')}</th>
                  <SortHeader {...sorted} by="created" label={t('Created')} class="d-none d-xl-table-cell" />
                </tr>
              </thead>
              <tbody>
                {page.rows.map((user) => (
                  <Row user={user} editable={mayEdit && policy.covers(ctx.user, user)} />
                ))}
              </tbody>
            </table>
          </div>
        )}
        <div class="card-footer list-foot">
          <span>{t('{count, plural, one {# user} other {# users}}', { count: page.total })}</span>
          <Pager {...list} page={page} />
        </div>
      </Partial>
    </Page>
  )
}

function Row({ user, editable }: { user: User; editable: boolean }): Html {
  return (
    <tr>
      <th scope="row" class="fw-medium text-break">
        {editable ? <a href={paths.edit(user)}>{user.username}</a> : user.username}
        {user.disabled && <span class="tag tag-muted ms-2">{t('Disabled')}</span>}
      </th>
      <td class="d-none d-md-table-cell text-break">{user.name}</td>
      <td class="d-none d-md-table-cell text-break">{user.email}</td>
      <td>
        {user.roles.map((role) => (
          <span class="tag me-1">{role}</span>
        ))}
      </td>
      <td class="d-none d-xl-table-cell text-nowrap">{format.date(user.createdAt)}</td>
    </tr>
  )
}
