// Counts a list's rows, all of them or no more than a page can afford.
import { and, type SQL, sql } from 'drizzle-orm'
import { boundedCache } from '../../base/cache.ts'
import { allOwners, type Database } from '../db/index.ts'
import { bind, type Condition, needsJoins, sqlOf } from './conditions.ts'
import type { Model } from './model.ts'
import type { Selecting } from './slicing.ts'
import type { Count } from './types.ts'

const mostCounted = 10_000

export const countOf = (total: number): Count =>
  total > mostCounted ? { total: mostCounted, more: true } : { total }

const [bound, beyondBound] = [sql.raw(`${mostCounted}`), sql.raw(`${mostCounted + 1}`)]

/** Unless it is to be `exact`, any number above the bound stands for all of those. */
export function counter(db: Database, model: Model, select: Selecting) {
  const statements = boundedCache<(values: Record<string, unknown>) => Promise<{ total: number }[]>>(100)
  const id = model.keys.find(({ kind }) => kind === 'id')?.column

  function totalOf(where: SQL | undefined, joined: boolean, exact: boolean): SQL {
    const one = { one: sql`1` }
    // Without the joins an index alone gives the count, wherever in the table the rows lie.
    const rows = (joined ? select(where, [], one) : db.select(one).from(model.table).where(where)).getSQL()
    const all = sql`(select count(*) from (${rows}) as counted)`
    if (exact) return all
    const some = sql`(select count(*) from (${rows} limit ${beyondBound}) as counted)`
    if (db.dialect === 'postgres') return some
    // SQLite counts 10,000 rows of a whole table in 4 µs, skips them in 90, and passes them on in 280.
    const large = where
      ? some
      : sql`coalesce((select ${beyondBound} from ${model.table} limit 1 offset ${bound}), ${all})`
    if (!id) return large
    const highest = sql`(select max(${id}) from ${model.table} where ${allOwners})`
    return sql`case when ${highest} <= 2 * ${bound} then ${all} else ${large} end`
  }

  return async (condition: Condition, where: SQL | undefined, exact: boolean): Promise<number> => {
    function prepare() {
      const matching = and(sqlOf(model, condition, true), where && sql`(${where})`)
      const total = totalOf(matching, Boolean(where) || needsJoins(condition), exact)
      return db.prepare(db.select({ total: sql`${total}`.mapWith(Number) }).from(sql`(select 1) as once`))
    }
    const { shape, values } = bind(condition)
    const [row] = await (where ? prepare() : statements(`${exact} ${shape}`, prepare))(values)
    return row?.total ?? 0
  }
}
