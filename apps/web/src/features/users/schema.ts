import { column, index, primaryKey, table } from '@hagg/lib/db'
import { eq } from 'drizzle-orm'

export const users = table(
  'users',
  {
    id: column.id(),
    username: column.text().notNull().searchable(),
    email: column.text(),
    name: column.text(),
    // Without letter case, to find and keep unique by.
    usernameKey: column.text().notNull().unique(),
    emailKey: column.text().unique(),
    // Without accents too, to sort by.
    nameKey: column.text(),
    emailOrder: column.text(),
    /** All three in one, to search. It starts with the username, so it sorts like that. */
    searchKey: column.text().notNull().searchable(),
    /** Null for a user who has not chosen a password yet. */
    passwordHash: column.text(),
    disabled: column.boolean().notNull().default(false),
    locale: column.text(),
    /** Goes up with each change, so that what was checked a moment ago can be told to be stale. */
    version: column.integer().notNull().default(1),
    createdAt: column.createdAt(),
  },
  (t) => [
    index('users_name_key').on(t.nameKey, t.id),
    index('users_email_order').on(t.emailOrder, t.id),
    index('users_search_key').on(t.searchKey, t.id),
    // They are few, and the list would look at every user to find them.
    index('users_disabled').on(t.searchKey, t.id).where(eq(t.disabled, true)),
  ],
)

export const userRoles = table(
  'user_roles',
  {
    userId: column
      .integer()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    role: column.text().notNull(),
  },
  (t) => [primaryKey({ columns: [t.userId, t.role] }), index('user_roles_role').on(t.role)],
)
