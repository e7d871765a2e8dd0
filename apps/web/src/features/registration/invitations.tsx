import { checkedEmail, takesPasswords } from '@hagg/lib/accounts'
import type { User } from '@hagg/lib/context'
import { alias, fold, type Page, paginate } from '@hagg/lib/db'
import { HttpError, InvalidInput } from '@hagg/lib/errors'
import { format } from '@hagg/lib/i18n'
import { MailButton } from '@hagg/lib/mail'
import { and, desc, eq, gt, lte, notExists } from 'drizzle-orm'
import { usersTable } from '../users/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { type Invitation, invitations } from './schema.ts'
import type { RegistrationDeps as Deps } from './settings.ts'

export const purpose = 'registration'

export type ListedInvitation = Pick<Invitation, 'id' | 'email' | 'roles' | 'expiresAt'> & {
  inviter: string | null
}

/** Whether a user has every right that comes with these roles. */
export const mayGrant = ({ policy }: Deps, user: User, roles: readonly string[]): boolean =>
  policy.covers(user, { username: '', roles })

function requireRank(deps: Deps, by: User | 'cli', roles: readonly string[]): void {
  if (by === 'cli' || mayGrant(deps, by, roles)) return
  throw new HttpError(403, t('You cannot make or change an invitation with rights that you lack.'))
}

/** Gives the link, which it also mails if `send`. An earlier invitation of the address stops working. */
export async function invite(
  deps: Deps,
  given: { email: string; roles: readonly string[]; send: boolean },
  by: User | 'cli',
): Promise<string> {
  const { app, db, users, policy, tokens, mail, settings, record } = deps
  if (settings.REGISTRATION === 'closed') throw new InvalidInput('', closedText())
  const email = checkedEmail(given.email)
  const roles = [...new Set(given.roles)].sort()
  const role = roles.find((role) => !policy.role(role))
  if (role !== undefined) {
    const known = policy.roles().join(', ')
    throw new InvalidInput('roles', t('There is no role “{role}”. The roles are: {known}.', { role, known }))
  }
  requireRank(deps, by, roles)

  return db.transaction(async () => {
    await db.lock('users')
    if (await users.byLogin(email))
      throw new InvalidInput('email', t('{email} has an account already.', { email }))
    await db.delete(invitations).where(lte(invitations.expiresAt, new Date()))
    const emailKey = fold(email)
    const [earlier] = await db.delete(invitations).where(eq(invitations.emailKey, emailKey)).returning()
    if (earlier) requireRank(deps, by, earlier.roles)

    const lifetime = settings.INVITATION_LIFETIME
    const expiresAt = new Date(Date.now() + lifetime)
    const row = { email, emailKey, roles, expiresAt, inviterId: by === 'cli' ? null : by.id }
    const [{ id } = { id: 0 }] = await db.insert(invitations).values(row).returning({ id: invitations.id })
    const token = await tokens.issue(purpose, { data: { email, invitation: String(id) }, lifetime })
    await record({ action: 'invitation.create', subject: email, details: { roles } })

    const link = app.origin + paths.finish({ token })
    const subject = t('You are invited to {app}', { app: app.name })
    const body = (
      <>
        <p>
          {takesPasswords(deps)
            ? t('Choose a username and a password, and your account at {app} is ready.', { app: app.name })
            : t('Sign in with your organisation’s account, and yours at {app} is ready.', { app: app.name })}
        </p>
        <MailButton href={link}>{t('Create your account')}</MailButton>
        <p>{t('The link works once and expires {when}.', { when: format.relative(expiresAt) })}</p>
      </>
    )
    if (given.send) await mail?.send({ to: email, subject, body })
    return link
  })
}

export const closedText = (): string =>
  t('Registration is closed. To invite people, set REGISTRATION=invite.')

export function revoke(deps: Deps, id: number, by: User): Promise<void> {
  const { db, record } = deps
  return db.transaction(async () => {
    await db.lock('users')
    const [gone] = await db.delete(invitations).where(eq(invitations.id, id)).returning()
    if (!gone) throw new HttpError(404, t('This invitation was accepted or revoked meanwhile.'))
    requireRank(deps, by, gone.roles)
    await record({ action: 'invitation.revoke', subject: gone.email })
  })
}

/** The roles that an invitation gives, if it stands and its inviter could still make it today. */
export async function invitedRoles(deps: Deps, id: number): Promise<readonly string[] | undefined> {
  const [row] = await deps.db.select().from(invitations).where(eq(invitations.id, id))
  if (!row || row.inviterId === null) return row?.roles
  const inviter = await deps.users.findActive(row.inviterId)
  const stands =
    inviter && deps.policy.can(inviter, 'invitation:create') && mayGrant(deps, inviter, row.roles)
  return stands ? row.roles : undefined
}

/** Uses up the invitation of an address, for someone who proves that address without its link. */
export async function takeInvitation(email: string, deps: Deps) {
  const open = and(eq(invitations.emailKey, fold(email)), gt(invitations.expiresAt, new Date()))
  const [row] =
    deps.settings.REGISTRATION === 'closed' ? [] : await deps.db.select().from(invitations).where(open)
  const roles = row && (await invitedRoles(deps, row.id))
  if (!row || !roles) return undefined
  // It may have been revoked meanwhile.
  const { changes } = await deps.db.delete(invitations).where(eq(invitations.id, row.id))
  return changes > 0 ? { email: row.email, roles } : undefined
}

/** The same, for its roles. An address that only folds to the invited one may be another person's. */
export async function takeRoles(email: string, deps: Deps): Promise<readonly string[]> {
  const taken = await takeInvitation(email, deps)
  if (taken?.email.toLowerCase() !== email.toLowerCase()) return []
  return taken.roles.filter((role) => deps.policy.role(role))
}

/** Those that have not expired, and whose address has no account by now. The newest comes first. */
export function openInvitations({ db }: Deps, page: number): Promise<Page<ListedInvitation>> {
  const { id, email, roles, expiresAt } = invitations
  const inviter = alias(usersTable, 'inviter')
  const account = db
    .select({ id: usersTable.id })
    .from(usersTable)
    .where(eq(usersTable.emailKey, invitations.emailKey))
  const query = db
    .select({ id, email, roles, expiresAt, inviter: inviter.username })
    .from(invitations)
    .leftJoin(inviter, eq(inviter.id, invitations.inviterId))
    .where(and(gt(expiresAt, new Date()), notExists(account)))
    .orderBy(desc(id))
  return paginate(db, query, { page })
}
