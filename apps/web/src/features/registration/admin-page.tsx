import { emailField } from '@hagg/lib/accounts'
import type { Context, User } from '@hagg/lib/context'
import { defineForm, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { Partial } from '@hagg/lib/htmx'
import { format } from '@hagg/lib/i18n'
import { createLimiter } from '@hagg/lib/limits'
import type { UserHandler } from '@hagg/lib/routing'
import { Pager, Secret } from '@hagg/lib/ui'
import { Card, EmptyState, Page, PostButton } from '../../layout/index.ts'
import { requireInPerson } from '../users/index.ts'
import {
  closedText,
  invite,
  type ListedInvitation,
  mayGrant,
  openInvitations,
  revoke,
} from './invitations.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import type { RegistrationDeps as Deps } from './settings.ts'

const inviteForm = (deps: Deps, actor: User) =>
  defineForm({
    email: emailField(),
    roles: field.checkboxes({
      label: () => t('Roles'),
      choices: deps.policy
        .roles()
        .map((role) => ({ value: role, label: role, disabled: !mayGrant(deps, actor, [role]) })),
    }),
  })

type ListHandler = UserHandler<typeof paths.invitations>

export const listInvitations =
  (deps: Deps): ListHandler =>
  (ctx) =>
    ctx.render(<Invitations ctx={ctx} deps={deps} />)

export function createInvitation(deps: Deps): ListHandler {
  const perUser = createLimiter(deps.limits, { name: 'invitation', limit: 100, window: 3600_000 })
  return async (ctx) => {
    requireInPerson(ctx)
    const form = await inviteForm(deps, ctx.user).bind(ctx)
    if (!form.valid) return ctx.render(<Invitations ctx={ctx} deps={deps} form={form} />, { status: 422 })
    await perUser.hit(String(ctx.user.id))
    const { email } = form.data
    const send = deps.mail?.available === true
    try {
      const link = await invite(deps, { ...form.data, send }, ctx.user)
      // Only a hash is kept, so this answer is the one chance to show the link.
      if (!send) return await ctx.render(<Invitations ctx={ctx} deps={deps} created={{ email, link }} />)
    } catch (error) {
      return ctx.render(<Invitations ctx={ctx} deps={deps} form={form.rejectFor(error)} />, { status: 422 })
    }
    ctx.toast(t('An invitation is on its way to {email}.', { email })).success()
    return ctx.redirect(paths.invitations())
  }
}

export const revokeInvitation =
  (deps: Deps): UserHandler<typeof paths.revoke> =>
  async (ctx) => {
    await revoke(deps, ctx.params.id, ctx.user)
    ctx.toast(t('The invitation was revoked.')).success()
    return ctx.redirect(paths.invitations())
  }

interface Props {
  ctx: Context<User, unknown, { page: number }>
  deps: Deps
  form?: FormState<ReturnType<typeof inviteForm>>
  created?: { email: string; link: string }
}

function Invitations({ ctx, deps, created, form = inviteForm(deps, ctx.user).fill() }: Props): Html {
  const closed = deps.settings.REGISTRATION === 'closed'
  return (
    <Page title={t('Invitations')} lead={t('Links with which people create their own account.')}>
      <div class="page-form">
        {closed && <p class="alert alert-info mb-0">{closedText()}</p>}
        {created && (
          <div class="alert alert-success mb-0" role="status">
            <p class="mb-2">{t('Give this link to {email}. You will not see it again.', created)}</p>
            <Secret id="invitation-link" text={created.link} fileName="invitation.txt" />
          </div>
        )}
        {!closed && ctx.can('invitation:create') && (
          <Card title={t('Invite someone')}>
            <Form form={form} action={paths.invitations()} submit={t('Invite')} />
          </Card>
        )}
        {ctx.can('invitation:list') && List({ ctx, deps })}
      </div>
    </Page>
  )
}

async function List({ ctx, deps }: Props): Promise<Html> {
  const page = await openInvitations(deps, ctx.query.page)
  return (
    <Partial id="invitations" class="card">
      {page.total === 0 ? (
        <EmptyState icon="envelope">{t('No pending invitations.')}</EmptyState>
      ) : (
        <ul class="list-group list-group-flush">
          {page.rows.map((row) => (
            <Item row={row} revocable={ctx.can('invitation:delete') && mayGrant(deps, ctx.user, row.roles)} />
          ))}
        </ul>
      )}
      <div class="card-footer list-foot">
        <span>{t('{count, plural, one {# invitation} other {# invitations}}', { count: page.total })}</span>
        <Pager url={ctx.url} target="invitations" page={page} />
      </div>
    </Partial>
  )
}

function Item({ row, revocable }: { row: ListedInvitation; revocable: boolean }): Html {
  const values = { inviter: row.inviter ?? 'CLI', when: format.relative(row.expiresAt) }
  return (
    <li class="list-group-item bg-transparent d-flex align-items-center gap-3 p-3">
      <div class="me-auto">
        <div class="tags">
          <span class="fw-medium text-break me-1">{row.email}</span>
          {row.roles.map((role) => (
            <span class="tag">{role}</span>
          ))}
        </div>
        <div class="small text-body-secondary">{t('From {inviter} · expires {when}', values)}</div>
      </div>
      {revocable && (
        <PostButton
          action={paths.revoke(row)}
          class="btn btn-sm btn-outline-danger"
          aria-label={t('Revoke the invitation of {email}', row)}
        >
          {t('Revoke')}
        </PostButton>
      )}
    </li>
  )
}
