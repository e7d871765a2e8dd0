// A token's rate limit. Each request moves a mark on by its share of a minute, and the mark may be a burst ahead of
// the clock. So the allowance comes back evenly, and no turn of a window doubles it.
import { and, eq, lte, sql } from 'drizzle-orm'
import { memoryPace } from '../../access/limits/pace.ts'
import type { Database } from '../../data/db/index.ts'
import type { ApiTables } from './schema.ts'

export interface Rate {
  /** 0 for no limit. */
  perMinute: number
  burst: number
}

/** Counts a request of a token if there is room, and otherwise gives the milliseconds until there is. */
type Spend = (id: number) => number | Promise<number>

export function rateOf(db: Database, { tokens }: ApiTables, { perMinute, burst }: Rate): Spend {
  if (perMinute === 0) return () => 0
  const share = 60_000 / perMinute
  // Half a share absorbs what adding floats rounds off.
  const ahead = (burst - 0.5) * share

  // One server needs no write for each request; several on PostgreSQL must count together.
  if (db.dialect === 'sqlite') {
    const pace = memoryPace()
    return (id) => pace.spend(id, share, ahead)
  }
  const mark = tokens.spentUntil
  const [ofToken, now] = [eq(tokens.id, sql.placeholder('id')), sql.placeholder('now')]
  const read = db.prepare(db.select({ mark }).from(tokens).where(ofToken))
  const move = db.prepare(
    db
      .update(tokens)
      .set({ spentUntil: sql`greatest(${mark}, ${now}) + ${share}` })
      .where(and(ofToken, lte(mark, sql.placeholder('latest')))),
  )
  return async (id) => {
    const now = Date.now()
    const { changes } = await move({ id, now, latest: now + ahead })
    return changes > 0 ? 0 : Math.max(1, ((await read({ id }))[0]?.mark ?? 0) - ahead - now)
  }
}
