// The order of a store's rows, and the place in it that a cursor names.
import { and, asc, desc, isNotNull, isNull, or, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { type ColumnDescription, column, describeColumns, table } from '../db/index.ts'
import { badCursor } from '../db/query/cursor.ts'
import { type Attribute, described, isOrdered, isText, type Model } from './model.ts'
import { plainOrder } from './plain.ts'
import { parsePlain, plain } from './values.ts'

/** One value that rows are ordered by. SQL without a type has none, and cannot be in a cursor. */
export interface Term {
  by: SQLWrapper
  type: ColumnDescription | undefined
  nullable: boolean
}

export const directions = { asc, desc }

const [text, rank] = describeColumns(table('terms', { text: column.text(), rank: column.integer() }))

/**
 * By what is shown: a reference by its name, and an enum in its declared order; then by the key. With `short`, no
 * term is too long for an address.
 */
export function termsOf(model: Model, sort: string | undefined, short = false): Term[] {
  const keys = model.keys.map((type) => ({ by: type.column, type, nullable: false }))
  const first = sort ? termsFor(model, model.one(sort), short) : []
  return [...first, ...keys.filter((key) => !first.some(({ by }) => by === key.by))]
}

function termsFor(model: Model, attribute: Attribute, short: boolean): Term[] {
  const { key, value, type, own, target, sortBy } = attribute
  if (!isOrdered(attribute)) model.refuse(`rows cannot be sorted by "${key}".`)
  if (sortBy) return [{ by: sortBy, type: described(sortBy), nullable: !sortBy.notNull }]
  const itself = { by: value, type, nullable: !own || Boolean(type?.nullable) }
  if (target)
    return isText(target.name)
      ? [{ by: plainOrder(target.aliased.name), type: text, nullable: true }, itself]
      : [itself]
  if (isText(type)) {
    const start = short ? { ...itself, by: sql`substr(${value}, 1, 100)` } : itself
    return [{ ...itself, by: plainOrder(value), type: text }, start]
  }
  if (!type?.values) return [itself]
  const places = type.values.map((one, at) => sql`when ${one} then ${sql.raw(String(at))}`)
  // A value that the enum no longer lists has no place.
  return [
    { by: sql`cast(case ${value} ${sql.join(places, sql` `)} end as bigint)`, type: rank, nullable: true },
  ]
}

/**
 * The rows beyond the one whose terms have these values, with the placeholder `$at0` and so on for each that is not
 * null. NULL sorts lowest, and where one term has a value, all after it have one.
 */
export function beyond(
  terms: readonly Term[],
  values: readonly unknown[],
  dir: 'asc' | 'desc',
  at = 0,
): SQL | undefined {
  const rest = terms.slice(at)
  const [first] = rest
  if (!first) return sql`1 = 0`
  if (values[at] === null) {
    const alike = and(isNull(first.by), beyond(terms, values, dir, at + 1))
    return dir === 'asc' ? or(isNotNull(first.by), alike) : alike
  }
  const given = rest.map(({ type }, n) => sql.param(sql.placeholder(`$at${at + n}`), type?.column))
  const further = sql`${rest.map(({ by }) => by)} ${sql.raw(dir === 'asc' ? '>' : '<')} ${given}`
  return dir === 'desc' && first.nullable ? or(further, isNull(first.by)) : further
}

/** `order` names the terms, so that a cursor is not taken for another order's. */
export function writeCursor(order: string, terms: readonly Term[], values: readonly unknown[]): string {
  const parts = terms.map(({ type }, at) => plain(type, values[at]))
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
    const value = type && typeof part !== 'object' ? parsePlain(type, String(part)) : undefined
    if (value === undefined) throw badCursor()
    return value
  })
}
