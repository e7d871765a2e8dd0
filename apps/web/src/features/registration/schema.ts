import { column, table } from '@hagg/lib/db'
import { usersTable } from '../users/index.ts'

export const invitations = table('invitations', {
  id: column.id(),
  email: column.text().notNull(),
  emailKey: column.text().notNull().unique(),
  roles: column.json<readonly string[]>().notNull(),
  /** Null for one that the CLI made. */
  inviterId: column.integer().references(() => usersTable.id, { onDelete: 'cascade' }),
  expiresAt: column.instant().notNull(),
})

export type Invitation = typeof invitations.$inferSelect
