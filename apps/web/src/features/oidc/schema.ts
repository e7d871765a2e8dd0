import { column, index, table, unique } from '@hagg/lib/db'
import { usersTable } from '../users/index.ts'

export const identities = table(
  'identities',
  {
    id: column.id(),
    userId: column
      .integer()
      .notNull()
      .references(() => usersTable.id, { onDelete: 'cascade' }),
    issuer: column.text().notNull(),
    subject: column.text().notNull(),
    /** What the provider last called the person. It is only ever shown. */
    label: column.text().notNull(),
    /** The user's roles that came from this identity's groups, and not by hand. */
    roles: column.json<string[]>().notNull(),
    usedAt: column.instant().notNull(),
  },
  (t) => [unique('identities_subject').on(t.issuer, t.subject), index('identities_user_id').on(t.userId)],
)

export type Identity = typeof identities.$inferSelect
