// Reads some rows of an ordered list: those at a cursor, or at an offset.
import { and, type Placeholder, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { boundedCache } from '../../base/cache.ts'
import type { Database } from '../db/index.ts'
import type { Walk } from '../db/query/cursor.ts'
import type { Select } from '../db/query/pages.ts'
import { bind, type Condition, sqlOf } from './conditions.ts'
import type { Model } from './model.ts'
import { beyond, directions, type Range, readCursor, termsOf, writeCursor } from './order.ts'
import type { AnyRow, Query } from './types.ts'

/** A query for these values of the rows, and `more`. */
export type Selecting = (
  where: SQL | undefined,
  keys: readonly string[],
  more?: Record<string, SQL>,
) => Select<AnyRow> & {
  orderBy(...terms: SQL[]): {
    limit(limit: Placeholder): Select<AnyRow> & { offset(offset: Placeholder): Select<AnyRow> }
  }
}

export interface Listing extends Walk<AnyRow> {
  /** SQL that has no type cannot be in a cursor. */
  hasCursors: boolean
  /** Only rows that are `marked` have what a cursor is made of. */
  skip(offset: number, limit: number, marked: boolean): Promise<AnyRow[]>
}

interface Reach {
  range?: Range
  offset?: boolean
  marks?: Record<string, SQL>
}

const limited = sql.placeholder('$limit')

/** Drizzle drops the table's name from the columns of a bare expression. */
const qualified = (value: SQLWrapper): SQL => sql`${sql`${value}`}`

/** Its rows have the values with these `keys`, and beside them what a cursor is made of. */
export function slicer(db: Database, model: Model, select: Selecting) {
  const statements = boundedCache<((values: AnyRow) => Promise<AnyRow[]>)[]>(200)
  const layouts = boundedCache<ReturnType<typeof layoutOf>>(100)
  const keyColumns = Object.fromEntries(model.keys.map(({ key, column }) => [key, qualified(column)]))

  function layoutOf(sort: string | undefined, keys: readonly string[]) {
    const terms = termsOf(model, sort, db.dialect)
    // A term that the row has anyway is not read twice.
    const names = terms.map(({ by }, at) => keys.find((key) => model.one(key).value === by) ?? `$${at}`)
    const more = terms.flatMap(({ by, type }, at) =>
      type && names[at] === `$${at}` ? [[`$${at}`, qualified(by).mapWith(type.column)]] : [],
    )
    // Where no index has the order, SQLite reads all the values of each row that leads for a while.
    const keysFirst = Boolean(sort && !model.one(sort).sortBy && keys.some((key) => !model.one(key).own))
    // For a few rows that are known by their keys. Without the plus, SQLite would walk an index of the order to meet them.
    const byHand =
      db.dialect === 'sqlite' ? terms.map((term) => ({ ...term, by: sql`+(${term.by})` })) : terms
    return {
      indexed: terms,
      byHand,
      names,
      more: Object.fromEntries(more),
      keysFirst,
      hasCursors: terms.every(({ type }) => type),
    }
  }

  /** `within` narrows the store, and `selected` this list of it. */
  return (within: Condition, selected: Condition, query: Query<AnyRow>, keys: readonly string[]): Listing => {
    const { sort, dir = sort ? 'asc' : 'desc', where } = query
    const [order, layout, condition] = [`${sort ?? ''} ${dir}`, `${sort} ${keys}`, [...within, ...selected]]
    const { indexed, byHand, names, more, keysFirst, hasCursors } = layouts(layout, () =>
      layoutOf(sort, keys),
    )
    const terms = selected.some(([test]) => test?.operator === 'among') ? byHand : indexed
    const { shape, values } = bind(condition)

    /** With the keys first, no join or subquery runs for a row that is passed over. */
    function rowsIn(way: typeof dir, { range, offset, marks = more }: Reach = {}): Select<AnyRow> {
      const matching = and(sqlOf(model, condition, true), where && sql`(${where})`, range?.where)
      const first = (rows: ReturnType<Selecting>, order = terms.slice(range?.from)) =>
        rows.orderBy(...order.map(({ by }) => directions[way](by))).limit(limited)
      if (!keysFirst && !offset) return first(select(matching, keys, marks))
      const found = first(select(matching, [], keyColumns))
      const among = sql`${Object.values(keyColumns)} in ${offset ? found.offset(sql.placeholder('$offset')) : found}`
      return first(select(and(sqlOf(model, within, true), among), keys, marks), byHand)
    }

    /** Reads from one query after the other, until it has enough. */
    async function run(name: string, limit: number, queries: () => Select<AnyRow>[]): Promise<AnyRow[]> {
      const prepare = () => queries().map((one) => db.prepare(one))
      const rows: AnyRow[] = []
      for (const read of where
        ? prepare()
        : statements(`${name} ${layout} ${within.length} ${shape}`, prepare)) {
        values.$limit = limit - rows.length
        if (rows.push(...(await read(values))) === limit) break
      }
      return rows
    }

    return {
      hasCursors,
      read(limit, cursor, backwards) {
        const way = backwards === (dir === 'asc') ? 'desc' : 'asc'
        const place = cursor ? readCursor(order, terms, cursor) : []
        for (const [at, value] of place.entries()) values[`$at${at}`] = value
        return run(`${way} ${place.map((one) => one === null)}`, limit, () =>
          cursor
            ? beyond(terms, place, way, db.dialect).map((range) => rowsIn(way, { range }))
            : [rowsIn(way)],
        )
      },
      skip(offset, limit, marked) {
        values.$offset = offset
        const reach = { offset: offset > 0, marks: marked ? more : {} }
        return run(`${dir} skip ${reach.offset} ${marked}`, limit, () => [rowsIn(dir, reach)])
      },
      cursorOf: (row) =>
        writeCursor(
          order,
          terms,
          names.map((name) => row[name]),
        ),
    }
  }
}
