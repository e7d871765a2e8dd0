import { column, index, table, unique } from '@hagg/lib/db'
import { usersTable } from '../users/index.ts'

const user = () =>
  column
    .integer()
    .notNull()
    .references(() => usersTable.id, { onDelete: 'cascade' })

export const identities = table(
  'identities',
  {
    id: column.id(),
    userId: user(),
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

/** Who has come in by `user login-link`. Their account is in use, though it may have no other way in. */
export const loginLinkUsers = table('login_link_users', { userId: user().primaryKey() })

export type Identity = typeof identities.$inferSelect
