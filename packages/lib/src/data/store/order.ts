// The order of a store's rows, and the place in it that a cursor names.
import { asc, desc, is, SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { type ColumnDescription, column, type Dialect, describeColumns, table } from '../db/index.ts'
import { badCursor } from '../db/query/cursor.ts'
import { plainOrder } from '../db/query/ordering.ts'
import { kinds } from '../db/schema/kinds.ts'
import { type Attribute, described, isOrdered, isText, type Model } from './model.ts'
import { existingColumn, isMisfit, parsePlain, plain } from './values.ts'

/** One value that rows are ordered by. SQL without a type has none, and cannot be in a cursor. */
export interface Term {
  by: SQLWrapper
  type: ColumnDescription | undefined
  nullable: boolean
}

export const directions = { asc, desc }

const fits = (value: unknown) => typeof value === 'number' || typeof value === 'string'
const [text, rank, stored] = describeColumns(
  table('terms', {
    text: column.text(),
    rank: column.integer(),
    stored: column.text().mark({ type: { ...kinds.text, fits } }),
  }),
)

/**
 * By what is shown: a reference by its name, and an enum in its declared order; then by the key. Of a text only the
 * start counts, so that it fits in an index and in an address.
 */
export function termsOf(model: Model, sort: string | undefined, dialect: Dialect): Term[] {
  const keys = model.keys.map((type) => ({ by: type.column, type, nullable: false }))
  const first = sort ? termsFor(model, model.one(sort), dialect) : []
  return [...first, ...keys.filter((key) => !first.some(({ by }) => by === key.by))]
}

/** On SQLite, what is no date in such a column sorts as NULL. */
const isSpelled = (type: Term['type']): boolean => existingColumn(type)?.type.spelled !== undefined

function termsFor(model: Model, attribute: Attribute, dialect: Dialect): Term[] {
  const { key, value, type, own, target, sortBy } = attribute
  if (!isOrdered(attribute)) model.refuse(`rows cannot be sorted by "${key}".`)
  if (is(sortBy, SQL)) return [{ by: sortBy, type: text, nullable: Boolean(type?.nullable) }]
  if (sortBy) return [{ by: sortBy, type: described(sortBy), nullable: !sortBy.notNull }]
  const itself = {
    by: value,
    type,
    nullable: !own || Boolean(type?.nullable) || (isSpelled(type) && !type?.primaryKey),
  }
  if (target)
    return isText(target.name)
      ? [{ by: plainOrder(target.aliased.name), type: text, nullable: true }, itself]
      : [itself]
  if (isText(type))
    return [plainOrder(value), sql`substr(${value}, 1, 100)`].map((by) => ({ ...itself, by, type: text }))
  // What SQLite holds in another program's column of numbers may be no number, or have more digits than are read.
  const isLoose = type?.format === 'numeric' || ['integer', 'float', 'boolean'].includes(type?.kind ?? '')
  if (dialect === 'sqlite' && isLoose && existingColumn(type) && !type?.primaryKey)
    return [{ ...itself, by: sql`${value}`, type: stored }]
  if (!type?.values) return [itself]
  const places = type.values.map((one, at) => sql`when ${one} then ${sql.raw(String(at))}`)
  // A value that the enum no longer lists has no place.
  return [
    { by: sql`cast(case ${value} ${sql.join(places, sql` `)} end as bigint)`, type: rank, nullable: true },
  ]
}

/** Rows that lie together in an index. They agree in the terms before `from`, which their order then leaves out. */
export interface Range {
  where: SQL
  from: number
}

/**
 * The rows beyond the one whose terms have these values, the nearest first, with the placeholder `$at0` and so on for
 * each that is not null. NULL sorts lowest, and where one term has a value, all after it have one.
 *
 * Joined by `or`, the ranges would be read from the start of the index. And SQLite, given several terms to compare at
 * once, seeks by the first at best.
 */
export function beyond(
  terms: readonly Term[],
  values: readonly unknown[],
  dir: 'asc' | 'desc',
  dialect: Dialect,
): Range[] {
  const given = terms.map(({ type }, at) => sql.param(sql.placeholder(`$at${at}`), type?.column))
  const further = sql.raw(dir === 'asc' ? '>' : '<')
  // SQLite sorts anew by an expression that it knows to be constant, and PostgreSQL by what is left without it.
  const range = (where: SQL, from: number): Range => ({ where, from: dialect === 'sqlite' ? from : 0 })

  function rangesFrom(at: number): Range[] {
    const term = terms[at]
    if (!term) return []
    const by = sql`(${term.by})`
    const ties = (same: SQL) =>
      rangesFrom(at + 1).map(({ where, from }) => range(sql`${same} and ${where}`, from))
    if (values[at] === null)
      return [...ties(sql`${by} is null`), ...(dir === 'asc' ? [range(sql`${by} is not null`, at)] : [])]
    const set =
      dialect === 'sqlite'
        ? [...ties(sql`${by} = ${given[at]}`), range(sql`${by} ${further} ${given[at]}`, at)]
        : [range(sql`${terms.slice(at).map(({ by }) => by)} ${further} ${given.slice(at)}`, at)]
    const blanksFollow = dir === 'desc' && term.nullable && (at === 0 || values[at - 1] === null)
    return blanksFollow ? [...set, range(sql`${by} is null`, at + 1)] : set
  }
  return rangesFrom(0)
}

/** `order` names the terms, so that a cursor is not taken for another order's. */
export function writeCursor(order: string, terms: readonly Term[], values: readonly unknown[]): string {
  const parts = terms.map(({ type }, at) =>
    isSpelled(type) && isMisfit(type, values[at]) ? null : plain(type, values[at]),
  )
  return Buffer.from(JSON.stringify([order, ...parts])).toString('base64url')
}

export function readCursor(order: string, terms: readonly Term[], cursor: string): unknown[] {
  let parts: unknown
  try {
    parts = JSON.parse(Buffer.from(cursor, 'base64url').toString())
  } catch {
    throw badCursor()
  }
  if (!Array.isArray(parts) || parts[0] !== order || parts.length !== terms.length + 1) throw badCursor()
  return terms.map(({ type, nullable }, at) => {
    const part: unknown = parts[at + 1]
    if (part === null && nullable) return null
    if (type === stored && fits(part)) return part
    const value = type && typeof part !== 'object' ? parsePlain(type, String(part)) : undefined
    if (value === undefined) throw badCursor()
    return value
  })
}
