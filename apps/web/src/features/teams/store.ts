import type { Membership, User } from '@hagg/lib/context'
import { allOwners, type Database } from '@hagg/lib/db'
import { defineStore, type RowOf } from '@hagg/lib/store'
import { and, eq, type SQL, sql } from 'drizzle-orm'
import { usersTable } from '../users/index.ts'
import { t } from './messages.ts'
import { isSlug, roleLabels } from './rules.ts'
import { invitations, members, teams } from './schema.ts'

export const teamStore = defineStore(teams, { title: 'name', labels: { name: () => t('Name') } })

export const memberStore = defineStore(members, {
  title: 'username',
  with: { username: usersTable.username, name: usersTable.name, disabled: usersTable.disabled },
  labels: {
    username: () => t('Username'),
    name: () => t('Name'),
    role: () => t('Role'),
    createdAt: () => t('Joined'),
  },
  valueLabels: { role: roleLabels },
})

export const invitationStore = defineStore(invitations, {
  title: 'email',
  with: { inviter: usersTable.username },
  labels: {
    email: () => t('For'),
    role: () => t('Role'),
    inviterId: () => t('From'),
    expiresAt: () => t('Expires'),
  },
  valueLabels: { role: roleLabels },
})

export type TeamRow = RowOf<typeof teamStore>
export type Member = RowOf<typeof memberStore>
export type Invitation = RowOf<typeof invitationStore>

/** The teams that a user is in. These run on every request, so they are prepared. */
export function memberships(db: Database) {
  const { id, slug, name } = teams
  const query = (which?: SQL) =>
    db.prepare(
      db
        .select({ id, slug, name, role: members.role })
        .from(members)
        .innerJoin(teams, eq(id, members.teamId))
        .where(and(allOwners, eq(members.userId, sql.placeholder('user')), which)),
    )
  const team = sql.placeholder('team')
  const [all, byId, bySlug] = [query(), query(eq(id, team)), query(eq(slug, team))]

  return {
    teamsOf: async (user: Pick<User, 'id'>): Promise<Membership[]> =>
      (await all({ user: user.id })).sort((a, b) => a.name.localeCompare(b.name)),
    async membership(user: Pick<User, 'id'>, team: string | number): Promise<Membership | undefined> {
      const read = typeof team === 'number' ? byId : isSlug(team) && bySlug
      return read ? (await read({ user: user.id, team }))[0] : undefined
    },
  }
}
