import { teamRoles } from '@hagg/lib/authz'
import type { Membership, User } from '@hagg/lib/context'
import { allOwners, fold } from '@hagg/lib/db'
import { found, HttpError } from '@hagg/lib/errors'
import { format } from '@hagg/lib/i18n'
import { MailButton } from '@hagg/lib/mail'
import { gt } from 'drizzle-orm'
import { deadLink } from '../auth/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { mayInvite, reaches, roleLabel } from './rules.ts'
import { invitations } from './schema.ts'
import type { TeamDeps as Deps } from './service.ts'
import type { Invitation } from './store.ts'

const purpose = 'team invitation'
const lifetime = 7 * 24 * 3600_000

/**
 * Gives the link of an invitation without an address. One with an address is only ever mailed, so that whoever
 * has its link is known to read that mail. An earlier one of that address stops working.
 */
export function invite(
  { app, db, teams, tokens, mail, policy, record }: Deps,
  team: Membership,
  { email, role }: Pick<Invitation, 'email' | 'role'>,
  by: User,
): Promise<string | undefined> {
  const ours = teams.invitations.of(team)
  return db.transaction(async () => {
    await db.lock('teams')
    // The team, or the inviter's role in it, may have gone while this waited.
    if (!mayInvite(policy, found(await teams.membership(by, team.id)).role, role)) throw new HttpError(403)
    for (const old of await ours.list()) {
      const replaced = email && fold(email) === fold(old.email ?? '') && reaches(policy, team.role, old.role)
      if (replaced || old.expiresAt <= new Date()) await ours.delete(old)
    }
    const expiresAt = new Date(Date.now() + lifetime)
    const { id } = await ours.add({ email, role, inviterId: by.id, expiresAt })
    const token = await tokens.issue(purpose, { data: { team: String(team.id), id: String(id) }, lifetime })
    await record({ action: 'team.invite', subject: email ?? `#${id}`, details: { role } })

    const link = app.origin + paths.join({ token })
    if (!email) return link
    const values = { inviter: by.username, team: team.name, role: roleLabel(role), app: app.name }
    const body = (
      <>
        <p>{t('{inviter} invites you to the team “{team}” at {app}. Your role: {role}.', values)}</p>
        <MailButton href={link}>{t('Open the invitation')}</MailButton>
        <p>{t('The link works once and expires {when}.', { when: format.relative(expiresAt) })}</p>
      </>
    )
    await mail?.send({ to: email, subject: t('You are invited to “{team}”', values), body })
    return undefined
  })
}

export interface Offer extends Invitation {
  /** With the inviter's role. */
  team: Membership
}

/** The inviter's place in the team, if they could still make this invitation today. */
async function inviterOf({ teams, users, policy }: Deps, { inviterId, teamId, role }: Invitation) {
  const inviter = await users.findActive(inviterId)
  const team = inviter && (await teams.membership(inviter, teamId))
  return team && mayInvite(policy, team.role, role) ? team : undefined
}

/** What a link invites to, if it stands. */
export async function offerOf(deps: Deps, token: string): Promise<Offer> {
  const { teams, tokens } = deps
  const { data } = (await tokens.peek(purpose, token)) ?? {}
  const invitation = data && (await teams.invitations.of({ teamId: Number(data.team) }).find(Number(data.id)))
  const team = invitation && (await inviterOf(deps, invitation))
  if (team) return { ...invitation, team }
  throw deadLink(t('This invitation has expired, was used or was withdrawn. Ask for a new one.'))
}

/** Whether someone who has no account may make one from an invitation by a member with this role. */
export const takesNewcomers = ({ registration, policy }: Deps, { role }: Membership): boolean =>
  registration?.takesInvited === true && teamRoles(policy).can(role, 'newcomer:invite')

/** An invitation that lets this address have an account. It stays until its link is used, to join the team. */
export async function newcomerInvitation(email: string, deps: Deps) {
  const where = gt(invitations.expiresAt, new Date())
  for (const one of await deps.teams.invitations.of(allOwners).list({ where })) {
    const team = one.email && fold(one.email) === fold(email) && (await inviterOf(deps, one))
    if (one.email && team && takesNewcomers(deps, team)) return { email: one.email, roles: [] }
  }
  return undefined
}

export const isFor = ({ email }: Offer, user: User): boolean =>
  !email || fold(email) === fold(user.email ?? '')

/** Uses the link up, and makes the user that `who` gives a member. */
export function accept(deps: Deps, token: string, who: () => Promise<User>): Promise<User> {
  const { db, teams, tokens } = deps
  return db.transaction(async () => {
    await db.lock('teams')
    const offer = await offerOf(deps, token)
    const user = await teams.within(offer.team, who)
    // A member's role is never changed by a link, which stays for whom it was meant.
    if (await teams.membership(user, offer.teamId)) return user
    await tokens.use(purpose, token)
    await teams.invitations.of(offer.team).delete(offer)
    await teams.setRole(offer.team, user.id, offer.role, 'app')
    return user
  })
}
