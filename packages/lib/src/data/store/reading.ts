import { and, type SQL, sql } from 'drizzle-orm'
import { boundedCache } from '../../base/cache.ts'
import { type Column, type CursorPage, type Database, eachRow } from '../db/index.ts'
import { walk } from '../db/query/cursor.ts'
import { pageSize } from '../db/query/pages.ts'
import { ByDialect } from '../db/query/render.ts'
import { candidates } from './candidates.ts'
import { bind, type Condition, conditionOf, joinOf, keyed, linkRows, sqlOf } from './conditions.ts'
import { counter, countOf } from './counting.ts'
import type { Attribute, Model } from './model.ts'
import { directions, termsOf } from './order.ts'
import { pageOf } from './paging.ts'
import { byName } from './plain.ts'
import { slicer } from './slicing.ts'
import type { AnyRow, Named, Query, Reader, Selection, SliceQuery, StoreHooks } from './types.ts'

/** What a row of another table is called where its name is blank, or is no text. */
export const nameOf = (id: unknown, name: unknown): string => (typeof name === 'string' && name) || `#${id}`

/** The values of a link as one column, so that a row takes one statement. */
function gathered(model: Model, attribute: Attribute): SQL {
  const { link, target, value } = attribute
  const pair = (array: SQL) => (target ? sql`${array}(${value}, ${target.aliased.name})` : value)
  const items = new ByDialect({
    sqlite: sql`json_group_array(${pair(sql`json_array`)})`,
    postgres: sql`coalesce(json_agg(${pair(sql`json_build_array`)}), '[]')`,
  })
  const own = sql`${link?.owner.column} = ${model.keys[0]?.column}`
  return sql`(select ${items} from ${linkRows(model, attribute, true, own)})`.mapWith((json: string) => {
    // Most such lists hold one word, which is not worth a parser.
    if (!target) return /^\["[\w -]*"\]$/.test(json) ? [json.slice(2, -2)] : JSON.parse(json).sort()
    const named: Named[] = JSON.parse(json).map(([id, name]: unknown[]) => ({ id, name: nameOf(id, name) }))
    return named.sort((a, b) => byName(a.name, b.name))
  })
}

export interface Slicing {
  /** A slice for which only these values are read. Its rows may have others too. */
  sliceOf(keys: readonly string[], query: SliceQuery<AnyRow>): Promise<CursorPage<AnyRow>>
  /** How many of the selected rows meet each of these conditions, in one pass. */
  tally(selection: Selection<AnyRow>, conditions: readonly SQL[]): Promise<number[]>
}

/** The readers of one table. Each takes a condition that all its rows meet, and all share their statements. */
export function readers(
  db: Database,
  model: Model,
  hooks: StoreHooks<AnyRow>,
): (within: Condition) => Reader<AnyRow> & Slicing {
  const keys: Column[] = model.keys.map(({ column }) => column)
  const fields = Object.fromEntries(
    model.read.map((one) => [one.key, one.link ? gathered(model, one) : one.value]),
  )
  const finders = boundedCache<(values: AnyRow) => Promise<AnyRow[]>>(100)
  const all = Object.keys(fields)
  const [listingOf, count] = [slicer(db, model, select), counter(db, model, select)]
  const candidatesOf = candidates(db, model)
  const paging = { marked: false }
  const blank: AnyRow = Object.fromEntries(all.map((key) => [key, null]))

  /** Without what was read for a cursor. */
  function bare<P extends { rows: AnyRow[] }>(page: P): P {
    if (Object.keys(page.rows[0] ?? blank).length === all.length) return page
    const rows = page.rows.map((row) => {
      const copy = { ...blank }
      for (const key of all) copy[key] = row[key]
      return copy
    })
    return { ...page, rows }
  }

  function select(where: SQL | undefined, keys: readonly string[] = all, more: Record<string, SQL> = {}) {
    const chosen = Object.entries(fields).filter(([key]) => keys.includes(key))
    const query = db
      .select({ ...Object.fromEntries(chosen), ...more })
      .from(model.table)
      .$dynamic()
    for (const { target, link, value } of model.attributes.values())
      if (target && !link) query.leftJoin(target.aliased.table, joinOf(model, target, value))
    return query.where(where)
  }

  function ordered(where: SQL | undefined, { sort, dir = sort ? 'asc' : 'desc' }: Query<AnyRow>) {
    return select(where).orderBy(...termsOf(model, sort, db.dialect).map(({ by }) => directions[dir](by)))
  }

  return (within) => {
    async function asked(selection: Selection<AnyRow>): Promise<Condition> {
      const given = conditionOf(model, hooks, selection)
      return selection.q ? [...(await candidatesOf(within, given)), ...given] : given
    }
    const selected = async (selection: Selection<AnyRow>) => [...within, ...(await asked(selection))]
    const whereOf = async (selection: Selection<AnyRow>) =>
      and(sqlOf(model, await selected(selection)), selection.where && sql`(${selection.where})`)
    const tally: Slicing['tally'] = async (selection, conditions) => {
      const counts = conditions.map((one, at) => [
        at,
        sql`count(case when ${one} then 1 end)`.mapWith(Number),
      ])
      const [row] = await select(await whereOf(selection), [], Object.fromEntries(counts))
      return conditions.map((_, at) => Number(row?.[at]))
    }
    const sliceOf: Slicing['sliceOf'] = async (keys, query) => {
      const listing = listingOf(within, await asked(query), query, keys)
      if (!listing.hasCursors)
        model.refuse(`"${query.sort}" needs a type, as in [sql, column.integer()], to be in a cursor.`)
      return walk(listing, query, pageSize(query.limit))
    }
    return {
      tally,
      sliceOf,
      count: async (selection = {}) => count(await selected(selection), selection.where, true),
      boundedCount: async (selection = {}) =>
        countOf(await count(await selected(selection), selection.where, false)),
      async find(key) {
        const condition = [...within, ...keyed(model, key)]
        const { shape, values } = bind(condition)
        const read = finders(shape, () => db.prepare(select(sqlOf(model, condition, true))))
        return (await read(values))[0]
      },
      async page(query = {}) {
        const condition = await asked(query)
        const total = (exact: boolean) => count([...within, ...condition], query.where, exact)
        return bare(await pageOf(paging, listingOf(within, condition, query, all), total, query))
      },
      slice: async (query = {}) => bare(await sliceOf(all, query)),
      list: async (query = {}) => ordered(await whereOf(query), query),
      async *each(selection = {}) {
        yield* eachRow(db, select(await whereOf(selection)), { by: keys })
      },
    }
  }
}
