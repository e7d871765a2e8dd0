// Reads the rows after a cursor.
import { and, type SQL, sql } from 'drizzle-orm'
import { boundedCache } from '../../base/cache.ts'
import type { CursorPage, Database } from '../db/index.ts'
import { pageSize, type Select } from '../db/query/pages.ts'
import { bind, type Condition, sqlOf } from './conditions.ts'
import type { Model } from './model.ts'
import { beyond, directions, readCursor, termsOf, writeCursor } from './order.ts'
import type { AnyRow, SliceQuery } from './types.ts'

/** A query for these values of the rows, and `more`. */
type Selecting = (
  where: SQL | undefined,
  keys: readonly string[],
  more: Record<string, SQL>,
) => { orderBy(...terms: SQL[]): { limit(limit: ReturnType<typeof sql.placeholder>): Select<AnyRow> } }

/** Its rows have the values with these `keys`, and beside them what the cursor is made of. */
export function slicer(db: Database, model: Model, select: Selecting) {
  const statements = boundedCache<(values: AnyRow) => Promise<AnyRow[]>>(100)
  const orders = boundedCache<ReturnType<typeof termsOf>>(100)

  return async (
    condition: Condition,
    query: SliceQuery<AnyRow>,
    keys: readonly string[],
  ): Promise<CursorPage<AnyRow>> => {
    const { sort, dir = sort ? 'asc' : 'desc', after, where } = query
    const [order, size] = [`${sort ?? ''} ${dir}`, pageSize(query.limit)]
    const terms = orders(order, () => termsOf(model, sort, true))
    const place = after ? readCursor(order, terms, after) : []
    // A term that the row has anyway is not read twice.
    const names = terms.map(({ by }, at) => keys.find((key) => model.one(key).value === by) ?? `$${at}`)

    function prepare() {
      const more = terms.flatMap(({ by, type }, at) => {
        if (!type)
          return model.refuse(`"${sort}" needs a type, as in [sql, column.integer()], to be in a cursor.`)
        // Drizzle drops the table's name from the columns of a bare expression.
        return names[at] === `$${at}` ? [[`$${at}`, sql`${sql`${by}`}`.mapWith(type.column)]] : []
      })
      const further = after ? beyond(terms, place, dir) : undefined
      const rows = select(
        and(sqlOf(model, condition, true), where && sql`(${where})`, further),
        keys,
        Object.fromEntries(more),
      )
      return db.prepare(
        rows.orderBy(...terms.map(({ by }) => directions[dir](by))).limit(sql.placeholder('$limit')),
      )
    }

    const { shape, values } = bind(condition)
    const read = where
      ? prepare()
      : statements(`${keys} ${order} ${place.map((one) => one === null)} ${shape}`, prepare)
    for (const [at, value] of place.entries()) values[`$at${at}`] = value
    values.$limit = size + 1
    const rows = await read(values)
    const last = rows.length > size ? rows[size - 1] : undefined
    return {
      rows: rows.slice(0, size),
      next:
        last &&
        writeCursor(
          order,
          terms,
          names.map((name) => last[name]),
        ),
    }
  }
}
