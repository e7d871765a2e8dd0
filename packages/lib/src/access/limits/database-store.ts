import { and, eq, gt, lte, sql } from 'drizzle-orm'
import { column, type Database, table } from '../../data/db/index.ts'
import type { LimitStore } from './limiter.ts'

export const rateLimitsTable = table('rate_limits', {
  key: column.text().primaryKey(),
  count: column.integer().notNull(),
  resetAt: column.instant().notNull(),
})

/** Counters in `rateLimitsTable`: they survive a restart, and every server on the database shares them. */
export function databaseLimitStore(db: Database): LimitStore {
  const t = rateLimitsTable
  const over = lte(t.resetAt, sql.placeholder('now'))
  const add = db.prepare(
    db
      .insert(t)
      .values({ key: sql.placeholder('key'), count: 1, resetAt: sql.placeholder('resetAt') })
      .onConflictDoUpdate({
        target: t.key,
        set: {
          count: sql`case when ${over} then 1 else ${t.count} + 1 end`,
          resetAt: sql`case when ${over} then excluded.reset_at else ${t.resetAt} end`,
        },
      })
      .returning({ count: t.count, resetAt: t.resetAt }),
  )
  return {
    async add(key, window) {
      const resetAt = new Date(Date.now() + window)
      const [counter = { count: 1, resetAt }] = await add({ key, resetAt, now: new Date() })
      return counter
    },
    async subtract(key) {
      await db
        .update(t)
        .set({ count: sql`${t.count} - 1` })
        .where(and(eq(t.key, key), gt(t.count, 0)))
    },
    async delete(key) {
      await db.delete(t).where(eq(t.key, key))
    },
    async sweep() {
      await db.delete(t).where(lte(t.resetAt, new Date()))
    },
  }
}
