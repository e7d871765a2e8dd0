import { teamRoles } from '@hagg/lib/authz'
import type { User } from '@hagg/lib/context'
import { ConstraintError } from '@hagg/lib/db'
import { found, HttpError, InvalidInput } from '@hagg/lib/errors'
import { type Deps, rowName } from '@hagg/lib/features'
import type { Mailer } from '@hagg/lib/mail'
import { type Team, withScope } from '@hagg/lib/scope'
import type { LiveUpdates } from '@hagg/lib/sse'
import { t } from './messages.ts'
import { checkedName, checkedSlug, isSlug, mayInvite, reaches } from './rules.ts'
import { teams } from './schema.ts'
import { invitationStore, type Member, memberStore, memberships, type TeamRow, teamStore } from './store.ts'

/** The container, with the services that may be missing. */
export type TeamDeps = Deps & {
  mail?: Mailer
  live?: LiveUpdates
  registration?: { takesInvited: boolean; takeRoles(email: string): Promise<readonly string[]> }
}

/** A member is held to their own role. `app` is the CLI, the admin panel or an invitation, which have their own proof. */
type Actor = User | 'app'

export interface TeamService extends ReturnType<typeof memberships> {
  /** For lists and forms. Changes go through the methods below. */
  rows: ReturnType<typeof teamStore>
  members: ReturnType<typeof memberStore>
  invitations: ReturnType<typeof invitationStore>
  bySlug(slug: string): Promise<TeamRow | undefined>
  /** Runs `action` with a team in scope, as its routes do. An id that no team has is a 404. */
  within<T>(team: Team | number, action: (team: Team) => T | Promise<T>): Promise<T>
  create(values: { name: string; slug?: string | null }, owner: User): Promise<TeamRow>
  /** `changes` gets the team as it is just then. */
  rename(team: Team, changes: (current: TeamRow) => { name?: string }): Promise<TeamRow>
  /** With all its rows and files. */
  delete(team: Team): Promise<void>
  /** Makes a user a member with this role, or gives it to one who is. */
  setRole(team: Team, userId: number, role: string, by: Actor): Promise<Member>
  remove(team: Team, userId: number, by: Actor): Promise<void>
  /** Makes a member an owner, and `by` an admin. */
  handOver(team: Team, userId: number, by: User): Promise<void>
  /** Throws if that would leave a team without an owner. */
  leaveAll(user: User): Promise<void>
}

/** Every change to teams and their members, with the rules that hold for all of them. */
export function teamService(deps: TeamDeps): TeamService {
  const { db, policy, record } = deps
  const [rows, members, queries] = [teamStore(db), memberStore(db), memberships(db)]
  const memberOf = async (team: Team, userId: number) => (await members.of(team).of({ userId }).list())[0]
  const invitations = invitationStore(db)
  const recheck = ({ username }: Member) => deps.live?.recheck(username ?? '')

  const within: TeamService['within'] = async (given, action) => {
    const { id, slug, name } = typeof given === 'number' ? found(await rows.find(given)) : given
    const team = { id, slug, name }
    return withScope({ team }, () => action(team))
  }

  /** Changes take turns, so two owners cannot both leave at the same moment. */
  const change = <T>(team: Team, write: () => Promise<T>): Promise<T> =>
    db.transaction(async () => {
      await db.lock('teams')
      return within(team, write)
    })

  async function requireReach(team: Team, by: Actor, ...roles: string[]): Promise<void> {
    const own = by !== 'app' && found(await memberOf(team, by.id)).role
    if (own === false || roles.every((role) => reaches(policy, own, role))) return
    throw new HttpError(403, t('You cannot give a role above your own, or change someone who has one.'))
  }

  /** `role` is the one that the member has now, if any. */
  async function afterChange(team: Team, before: Member, role?: string): Promise<void> {
    const owners = members.of(team).of({ role: 'owner' })
    // One who cannot sign in does not replace one who can.
    if (
      before.role === 'owner' &&
      !(await owners.list()).some(({ disabled }) => !disabled || before.disabled)
    ) {
      const values = { username: before.username ?? '', team: team.name }
      throw new InvalidInput(
        '',
        t('{username} is the last owner of “{team}”. Hand the team over or delete it first.', values),
      )
    }
    const theirs = invitations.of(team).of({ inviterId: before.userId })
    for (const one of await theirs.list())
      if (!role || !mayInvite(policy, role, one.role)) await theirs.delete(one)
    await recheck(before)
  }

  const setRole: TeamService['setRole'] = (team, userId, role, by) =>
    change(team, async () => {
      const known = teamRoles(policy).all()
      if (!known.includes(role)) {
        const values = { role, known: known.join(', ') || '–' }
        throw new InvalidInput(
          'role',
          t('The policy has no role “team:{role}”. Its team roles are: {known}.', values),
        )
      }
      const before = await memberOf(team, userId)
      if (before?.role === role) return before
      // People get in by accepting an invitation, never by another's say alone.
      await requireReach(team, by, role, by === 'app' ? role : found(before).role)
      const ours = members.of(team)
      const after = await (before ? ours.update(before, { role }) : ours.add({ userId, role }))
      if (before) await afterChange(team, before, role)
      const details = { role: before ? { from: before.role, to: role } : role }
      await record({ action: before ? 'team.role' : 'team.join', subject: after.username ?? '', details })
      return after
    })

  const remove: TeamService['remove'] = (team, userId, by) =>
    change(team, async () => {
      const member = found(await memberOf(team, userId))
      await requireReach(team, by, member.role)
      await members.of(team).delete(member)
      await afterChange(team, member)
      const action = by !== 'app' && by.id === userId ? 'team.leave' : 'team.remove'
      await record({ action, subject: member.username ?? '' })
    })

  return {
    ...queries,
    rows,
    members,
    invitations,
    within,
    setRole,
    remove,
    bySlug: async (slug) => (isSlug(slug) ? (await rows.of({ slug }).list())[0] : undefined),

    create: (values, owner) =>
      db.transaction(async () => {
        const name = checkedName(values.name)
        const slug = checkedSlug(values.slug, name)
        const team = await rows.add({ slug, name }).catch((error) => {
          if (!(error instanceof ConstraintError)) throw error
          throw new InvalidInput('slug', t('The short name “{slug}” is taken.', { slug }))
        })
        await change(team, () => record({ action: 'team.create', subject: name, row: rowName(teams, team) }))
        await setRole(team, owner.id, 'owner', 'app')
        return team
      }),

    rename: (team, changes) =>
      change(team, async () => {
        const after = await rows.update(team, (row) => ({ name: checkedName(changes(row).name ?? row.name) }))
        const { name } = after
        if (name !== team.name)
          await record({
            action: 'team.update',
            subject: name,
            row: rowName(teams, team),
            details: { name: { from: team.name, to: name } },
          })
        return after
      }),

    delete: (team) =>
      change(team, async () => {
        for (const member of await members.of(team).list()) await recheck(member)
        await rows.delete(team).catch((error) => {
          if (!(error instanceof ConstraintError)) throw error
          throw new InvalidInput(
            '',
            t('Rows in “{table}” still refer to this team or its entries.', { table: error.table }),
          )
        })
        await record({ action: 'team.delete', subject: team.name })
      }),

    handOver: (team, userId, by) =>
      change(team, async () => {
        await setRole(team, userId, 'owner', by)
        await setRole(team, by.id, 'admin', by)
      }),

    leaveAll: (user) =>
      db.transaction(async () => {
        await db.lock('teams')
        for (const team of await queries.teamsOf(user)) await remove(team, user.id, 'app')
      }),
  }
}
