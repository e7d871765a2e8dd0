import { found } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { field } from '@hagg/lib/forms'
import { format } from '@hagg/lib/i18n'
import { confirmAction, List, RecordForm, RouteLink, recordForm, recordList } from '@hagg/lib/records'
import type { UserHandler } from '@hagg/lib/routing'
import { Page } from '../../layout/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { roleChoices, roleLabel } from './rules.ts'
import { memberStore } from './store.ts'

const memberList = recordList(memberStore, {
  paths: { list: paths.members, show: paths.role, edit: paths.remove },
  columns: [
    'username',
    'name',
    { key: 'role', draw: ({ role }) => <span class="tag">{roleLabel(role)}</span> },
    { key: 'createdAt', draw: ({ createdAt }) => format.date(createdAt) },
  ],
  sort: ['username', 'asc'],
})

export const listMembers =
  ({ teams }: Deps): UserHandler =>
  async (ctx) => {
    const list = await memberList.read(ctx, teams.members.of(ctx.team))
    const invite = <RouteLink ctx={ctx} to={paths.invitations} icon="plus-lg" label={t('Invite')} />
    const count = t('{count, plural, one {# member} other {# members}}', { count: list.page.total })
    return ctx.render(
      <Page title={t('Members')} actions={invite}>
        <List list={list} label={t('Members')} count={count} />
      </Page>,
    )
  }

export const changeRole =
  ({ teams, policy, db }: Deps): UserHandler<typeof paths.role> =>
  async (ctx) => {
    const members = teams.members.of(ctx.team)
    const role = field.radio({ choices: roleChoices(policy, ctx.team.role), required: true })
    const form = await recordForm(memberStore, { role }).edit(
      ctx,
      members,
      ctx.params.id,
      (changes, _, row) =>
        db.transaction(async () => {
          await db.lock('teams')
          const current = found(await members.find(row))
          return teams.setRole(ctx.team, row.userId, changes(current).role ?? current.role, ctx.user)
        }),
    )
    if (form.saved) {
      ctx.toast(t('The role was changed.')).success()
      return ctx.redirect(paths.members())
    }
    const actions = form.row && [
      <RouteLink ctx={ctx} to={paths.handOver} of={form.row} look="secondary" label={t('Hand over…')} />,
      <RouteLink ctx={ctx} to={paths.remove} of={form.row} look="danger" label={t('Remove…')} />,
    ]
    return ctx.render(
      <Page title={form.row?.username ?? t('Members')} actions={actions}>
        <RecordForm form={form} cancel={paths.members()} />
      </Page>,
      { status: form.status },
    )
  }

const place = (id: number) => ({ Page, id, back: paths.members(), lock: 'teams' })

export const removeMember =
  ({ teams }: Deps): UserHandler<typeof paths.remove> =>
  (ctx) =>
    confirmAction(ctx, teams.members.of(ctx.team), {
      ...place(ctx.params.id),
      label: t('Remove from the team'),
      confirm: t('They lose all access to it at once. What they have added stays.'),
      danger: true,
      run: ({ userId }) => teams.remove(ctx.team, userId, ctx.user),
      done: ({ title }) => t('{username} was removed.', { username: title }),
    })

export const handOver =
  ({ teams }: Deps): UserHandler<typeof paths.handOver> =>
  (ctx) =>
    confirmAction(ctx, teams.members.of(ctx.team), {
      ...place(ctx.params.id),
      label: t('Hand the team over'),
      confirm: t('They become its owner, and you an admin. Only an owner can undo this.'),
      run: ({ userId }) => teams.handOver(ctx.team, userId, ctx.user),
      done: ({ title }) => t('{username} now owns the team.', { username: title }),
    })
