import { column, index, table } from '@hagg/lib/db'
import { usersTable } from '../users/index.ts'

export const passkeys = table(
  'passkeys',
  {
    id: column.id(),
    userId: column
      .integer()
      .notNull()
      .references(() => usersTable.id, { onDelete: 'cascade' }),
    name: column.text().notNull(),
    credentialId: column.text().notNull().unique(),
    /** The random id under which the device knows the user. */
    userHandle: column.text().notNull(),
    publicKey: column.bytes().notNull(),
    /** Some devices count their signatures, which gives a copy of the key away. */
    counter: column.integer().notNull(),
    transports: column.json<string[]>().notNull(),
    createdAt: column.createdAt(),
    usedAt: column.instant(),
  },
  (t) => [index('passkeys_user_id').on(t.userId)],
)

export type Passkey = typeof passkeys.$inferSelect
