import { column, index, table, unique } from '@hagg/lib/db'
import { usersTable } from '../users/index.ts'

const user = () =>
  column
    .integer()
    .notNull()
    .references(() => usersTable.id, { onDelete: 'cascade' })

export const teams = table('teams', {
  id: column.id(),
  /** It never changes, so that a link keeps its meaning. */
  slug: column.text().notNull().unique(),
  name: column.text().notNull(),
  nameOrder: column.orderOf('name'),
  createdAt: column.createdAt(),
})

export const members = table(
  'team_members',
  {
    id: column.id(),
    teamId: column.owner('team', () => teams.id),
    userId: user(),
    role: column.text().notNull(),
    createdAt: column.createdAt(),
  },
  (t) => [
    unique('team_members_user_unique').on(t.teamId, t.userId),
    index('team_members_user_id').on(t.userId),
  ],
)

/** The column that makes a table's rows a team's. Their references to users then take only its members. */
export const teamOwner = () => column.owner('team', () => teams.id, { members: () => members.userId })

export const invitations = table(
  'team_invitations',
  {
    id: column.id(),
    teamId: teamOwner(),
    /** Null for a link that anyone may use. */
    email: column.text(),
    role: column.text().notNull(),
    inviterId: user(),
    expiresAt: column.instant().notNull(),
  },
  (t) => [
    index('team_invitations_team_id').on(t.teamId, t.id),
    index('team_invitations_inviter_id').on(t.inviterId),
  ],
)
