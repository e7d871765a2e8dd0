import { and, eq, gt, lte } from 'drizzle-orm'
import { hashToken, randomToken } from '../../base/secrets.ts'
import { column, type Database, index, table } from '../../data/db/index.ts'

export const tokensTable = table(
  'tokens',
  {
    hash: column.text().primaryKey(),
    purpose: column.text().notNull(),
    userId: column.integer(),
    data: column.json<Record<string, string>>().notNull(),
    expiresAt: column.instant().notNull(),
  },
  (t) => [index('tokens_user_id').on(t.userId)],
)

export type TokenRecord = Pick<typeof tokensTable.$inferSelect, 'userId' | 'data'>

/** Single-use tokens for links. They are stored hashed, and each opens only what it was issued for. */
export interface Tokens {
  /** `lifetime` is in milliseconds. */
  issue(purpose: string, options: Partial<TokenRecord> & { lifetime: number }): Promise<string>
  /** Looks without using it up: for the page that a link opens. */
  peek(purpose: string, token: string): Promise<TokenRecord | undefined>
  /** Uses it up. Of two at once only one gets it, and a transaction that fails gives it back. */
  use(purpose: string, token: string): Promise<TokenRecord | undefined>
  /** Voids the tokens of a purpose, of a user, or of both. */
  revoke(which: { purpose: string; userId?: number } | { purpose?: string; userId: number }): Promise<void>
  sweep(): Promise<void>
}

export function createTokens(db: Database): Tokens {
  const t = tokensTable
  const fields = { userId: t.userId, data: t.data }
  const valid = (purpose: string, token: string) =>
    and(eq(t.hash, hashToken(token)), eq(t.purpose, purpose), gt(t.expiresAt, new Date()))

  return {
    async issue(purpose, { userId = null, data = {}, lifetime }) {
      const token = randomToken()
      const expiresAt = new Date(Date.now() + lifetime)
      await db.insert(t).values({ hash: hashToken(token), purpose, userId, data, expiresAt })
      return token
    },
    peek: async (purpose, token) => (await db.select(fields).from(t).where(valid(purpose, token)))[0],
    use: async (purpose, token) => (await db.delete(t).where(valid(purpose, token)).returning(fields))[0],
    async revoke({ purpose, userId }) {
      const ofPurpose = purpose === undefined ? undefined : eq(t.purpose, purpose)
      await db.delete(t).where(and(ofPurpose, userId === undefined ? undefined : eq(t.userId, userId)))
    },
    async sweep() {
      await db.delete(t).where(lte(t.expiresAt, new Date()))
    },
  }
}
