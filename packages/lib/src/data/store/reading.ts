import { and, asc, desc, type SQL, sql } from 'drizzle-orm'
import { boundedCache } from '../../base/cache.ts'
import { type Column, type Database, eachRow, preparePages } from '../db/index.ts'
import { pageSize } from '../db/query/pages.ts'
import { ByDialect } from '../db/query/render.ts'
import {
  bind,
  type Condition,
  conditionOf,
  joinOf,
  keyed,
  linkRows,
  needsJoins,
  sqlOf,
} from './conditions.ts'
import type { Attribute, Model } from './model.ts'
import { beyond, readCursor, termsOf, writeCursor } from './order.ts'
import { byName } from './plain.ts'
import type { AnyRow, Named, Query, Reader, Selection, StoreHooks } from './types.ts'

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
    if (!target) return JSON.parse(json).sort()
    const named: Named[] = JSON.parse(json).map(([id, name]: unknown[]) => ({ id, name: nameOf(id, name) }))
    return named.sort((a, b) => byName(a.name, b.name))
  })
}

const directions = { asc, desc }

/** The readers of one table. Each takes a condition that all its rows meet, and all share their statements. */
export function readers(
  db: Database,
  model: Model,
  hooks: StoreHooks<AnyRow>,
): (within: Condition) => Reader<AnyRow> {
  const keys: Column[] = model.keys.map(({ column }) => column)
  const fields = Object.fromEntries(
    model.read.map((one) => [one.key, one.link ? gathered(model, one) : one.value]),
  )
  const finders = boundedCache<(values: AnyRow) => Promise<AnyRow[]>>(100)
  const pagers = boundedCache<ReturnType<typeof preparePages<AnyRow>>>(100)
  const slicers = boundedCache<(values: AnyRow) => Promise<AnyRow[]>>(100)
  const cursorTerms = boundedCache<ReturnType<typeof termsOf>>(100)

  function select(where: SQL | undefined, more: Record<string, SQL> = {}) {
    const query = db
      .select({ ...fields, ...more })
      .from(model.table)
      .$dynamic()
    for (const { target, link, value } of model.attributes.values())
      if (target && !link) query.leftJoin(target.aliased.table, joinOf(model, target, value))
    return query.where(where)
  }

  function ordered(where: SQL | undefined, { sort, dir = sort ? 'asc' : 'desc' }: Query<AnyRow>) {
    return select(where).orderBy(...termsOf(model, sort).map(({ by }) => directions[dir](by)))
  }

  return (within) => {
    const selected = (selection: Selection<AnyRow>) => [...within, ...conditionOf(model, hooks, selection)]
    const whereOf = (selection: Selection<AnyRow>) =>
      and(sqlOf(model, selected(selection)), selection.where && sql`(${selection.where})`)
    return {
      async find(key) {
        const condition = [...within, ...keyed(model, key)]
        const { shape, values } = bind(condition)
        const read = finders(shape, () => db.prepare(select(sqlOf(model, condition, true))))
        return (await read(values))[0]
      },
      async page(query = {}) {
        if (query.where) return preparePages(db, ordered(whereOf(query), query))(query)
        const condition = selected(query)
        const { shape, values } = bind(condition)
        const read = pagers(`${query.sort} ${query.dir} ${shape}`, () => {
          const where = sqlOf(model, condition, true)
          // Without the joins an index alone gives the count, wherever in the table the rows lie.
          const counted = needsJoins(condition)
            ? undefined
            : db.select({ one: sql`1` }).from(model.table).where(where)
          return preparePages(db, ordered(where, query), counted)
        })
        return read(query, values)
      },
      async slice(query = {}) {
        const { sort, dir = sort ? 'asc' : 'desc', after, where } = query
        const [order, size] = [`${sort ?? ''} ${dir}`, pageSize(query.limit)]
        const terms = cursorTerms(order, () => termsOf(model, sort, true))
        const place = after ? readCursor(order, terms, after) : []
        const condition = selected(query)
        const { shape, values } = bind(condition)
        // A term that the row has anyway is not read twice.
        const names = terms.map(({ by }, at) => model.read.find(({ value }) => value === by)?.key ?? `$${at}`)

        function prepare() {
          const more = terms.flatMap(({ by, type }, at) => {
            if (!type)
              return model.refuse(`"${sort}" needs a type, as in [sql, column.integer()], to be in a cursor.`)
            return names[at] === `$${at}` ? [[`$${at}`, sql`${sql`${by}`}`.mapWith(type.column)]] : []
          })
          const own = and(
            sqlOf(model, condition, true),
            where && sql`(${where})`,
            after ? beyond(terms, place, dir) : undefined,
          )
          const sorted = select(own, Object.fromEntries(more)).orderBy(
            ...terms.map(({ by }) => directions[dir](by)),
          )
          return db.prepare(sorted.limit(sql.placeholder('$limit')))
        }
        const read = where
          ? prepare()
          : slicers(`${order} ${place.map((one) => one === null)} ${shape}`, prepare)
        for (const [at, value] of place.entries()) values[`$at${at}`] = value
        const rows = await read({ ...values, $limit: size + 1 })
        const last = rows.length > size ? rows[size - 1] : undefined
        const next =
          last &&
          writeCursor(
            order,
            terms,
            names.map((name) => last[name]),
          )
        const added = names.filter((name) => name.startsWith('$')).reverse()
        for (const row of rows) for (const name of added) delete row[name]
        return { rows: rows.slice(0, size), next }
      },
      list: async (query = {}) => ordered(whereOf(query), query),
      each: (selection = {}) => eachRow(db, select(whereOf(selection)), { by: keys }),
    }
  }
}
