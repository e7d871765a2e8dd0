import { type Column, column, index, primaryKey, table } from '../../data/db/index.ts'

/** The tables of the API. A user's tokens are deleted with them. */
export function apiTables(userId: () => Column) {
  const tokens = table(
    'api_tokens',
    {
      id: column.id(),
      userId: column.integer().notNull().references(userId, { onDelete: 'cascade' }),
      name: column.text().notNull(),
      hash: column.text().notNull().unique(),
      /** Its first characters, to tell which of the listed tokens one is. */
      start: column.text().notNull(),
      scopes: column.json<string[]>().notNull(),
      createdAt: column.instant().notNull(),
      expiresAt: column.instant().notNull(),
      usedAt: column.instant(),
      /** PostgreSQL only: see rate.ts. */
      spentUntil: column.float().notNull().default(0),
    },
    (t) => [index('api_tokens_user_id').on(t.userId)],
  )

  /** The answers to requests that had an `Idempotency-Key`. */
  const answers = table(
    'api_answers',
    {
      tokenId: column
        .integer()
        .notNull()
        .references(() => tokens.id, { onDelete: 'cascade' }),
      key: column.text().notNull(),
      request: column.text().notNull(),
      /** Null while the first request is at work. */
      answer: column.json<{ status: number; headers: Record<string, string>; body: string }>(),
      createdAt: column.instant().notNull(),
    },
    (t) => [primaryKey({ columns: [t.tokenId, t.key] }), index('api_answers_created_at').on(t.createdAt)],
  )
  return { tokens, answers }
}

export type ApiTables = ReturnType<typeof apiTables>
