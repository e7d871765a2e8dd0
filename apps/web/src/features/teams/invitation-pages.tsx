import { emailProblem } from '@hagg/lib/accounts'
import type { Context } from '@hagg/lib/context'
import { defineForm, Form, type FormField, field } from '@hagg/lib/forms'
import { format } from '@hagg/lib/i18n'
import { createLimiter } from '@hagg/lib/limits'
import { List, recordList } from '@hagg/lib/records'
import type { UserHandler } from '@hagg/lib/routing'
import { Secret } from '@hagg/lib/ui'
import { Card, Page, PostButton } from '../../layout/index.ts'
import { invite, takesNewcomers } from './invitations.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { roleChoices } from './rules.ts'
import type { TeamDeps as Deps } from './service.ts'
import { type Invitation, invitationStore } from './store.ts'

const revokeButton = (row: Invitation, ctx: Context) =>
  ctx.mayVisit(paths.revoke, row) && (
    <PostButton action={paths.revoke(row)} class="btn btn-sm btn-outline-danger">
      {t('Revoke')}
    </PostButton>
  )

const invitationList = recordList(invitationStore, {
  paths: { list: paths.invitations },
  columns: [
    { key: 'email', draw: ({ email }) => email ?? t('Whoever has the link'), class: 'text-break' },
    'role',
    'inviterId',
    { key: 'expiresAt', draw: ({ expiresAt }) => format.relative(expiresAt) },
    { name: 'revoke', label: () => t('Change'), draw: revokeButton },
  ],
  search: [],
})

const addressField = field.email({
  label: () => t('Email'),
  help: () => t('Leave it empty to get a link that you pass on yourself.'),
  check: emailProblem,
})
const noAddress: FormField<null> = { ...field.hidden({ widget: () => null }), read: async () => null }

const inviteForm = ({ policy, mail }: Deps, ctx: Context) =>
  defineForm({
    email: mail?.available ? addressField : noAddress,
    role: field.radio({
      label: () => t('Role'),
      choices: roleChoices(policy, ctx.team.role),
      required: true,
    }),
  })

export function showInvitations(deps: Deps): UserHandler {
  const perUser = createLimiter(deps.limits, { name: 'team invitation', limit: 100, window: 3600_000 })
  return async (ctx) => {
    const definition = inviteForm(deps, ctx)
    const sent = ctx.request.method === 'POST' ? await definition.bind(ctx) : undefined
    let link: string | undefined
    if (sent?.valid) {
      await perUser.hit(String(ctx.user.id))
      link = await invite(deps, ctx.team, sent.data, ctx.user)
      // Only a hash is kept, so this answer is the one chance to show a link.
      if (!link) {
        ctx.toast(t('An invitation is on its way to {email}.', { email: sent.data.email ?? '' })).success()
        return ctx.redirect(paths.invitations())
      }
    }
    const refused = sent && !sent.valid && sent
    const list = await invitationList.read(ctx, deps.teams.invitations.of(ctx.team))
    return ctx.render(
      <Page title={t('Invitations')}>
        <div class="page-form mb-3">
          {link && (
            <div class="alert alert-success mb-0" role="status">
              <p class="mb-2">
                {t('Pass this link on. It lets one person in, and you will not see it again.')}
              </p>
              <Secret id="invitation-link" text={link} fileName="invitation.txt" />
            </div>
          )}
          <Card title={t('Invite someone')}>
            {!takesNewcomers(deps, ctx.team) && (
              <p class="text-body-secondary">{t('Only people who have an account here can accept.')}</p>
            )}
            <Form
              form={refused || definition.fill({ role: 'member' })}
              action={paths.invitations()}
              submit={t('Invite')}
            />
          </Card>
        </div>
        <List list={list} label={t('Invitations')} empty={t('No pending invitations.')} />
      </Page>,
      { status: refused ? 422 : 200 },
    )
  }
}

export const revokeInvitation =
  ({ teams, db, record }: Deps): UserHandler<typeof paths.revoke> =>
  async (ctx) => {
    await db.transaction(async () => {
      await db.lock('teams')
      const { id, email } = await teams.invitations.of(ctx.team).delete(ctx.params.id)
      await record({ action: 'team.revoke', subject: email ?? `#${id}` })
    })
    ctx.toast(t('The invitation was revoked.')).success()
    return ctx.redirect(paths.invitations())
  }
