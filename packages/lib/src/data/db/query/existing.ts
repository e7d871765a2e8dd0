// What a statement needs where it touches a table that is not ours. Those of other tables pass by unchanged.
import { getTableColumns, getTableName, is, Param, type Query, SQL, StringChunk, sql } from 'drizzle-orm'
import type { SelectedFieldsOrdered, SQLiteInsertConfig } from 'drizzle-orm/sqlite-core'
import type { Queryable } from '../drivers/driver.ts'
import { QueryError } from '../drivers/errors.ts'
import type { Dialect } from '../drivers/url.ts'
import { PortableColumn } from '../schema/column.ts'
import { ConstraintError } from '../schema/constraint-error.ts'
import { momentFunction } from '../schema/moments.ts'
import { keyOf } from '../schema/names.ts'
import type { Table } from '../schema/table.ts'
import { decoderOf } from './rows.ts'

export const isSpelled = (chunk: unknown): chunk is PortableColumn =>
  chunk instanceof PortableColumn && chunk.type.spelled !== undefined

/** The column as it is stored, which the rendering leaves alone. */
export const asStored = ({ table, name }: PortableColumn): SQL =>
  sql`${sql.identifier(getTableName(table))}.${sql.identifier(name)}`

/** A column's value, or one that it is compared with, in the form that compares rightly. */
export function comparable({ type }: PortableColumn, value: SQL | Param, dialect: Dialect): SQL | Param {
  if (type.cast) return sql`cast(${value} as ${sql.raw(type.cast)})`
  if (!type.spelled || dialect !== 'sqlite') return value
  const read = sql`${sql.raw(momentFunction)}(${value})`
  // SQLite's own spelling needs no call into JavaScript, which takes three times as long.
  const isUsual = sql`datetime(${value}, '+0 days') = ${value} and ${value} >= '0001-'`
  const moment = is(value, Param) ? read : sql`iif(${isUsual}, replace(${value}, ' ', 'T'), ${read})`
  return type.spelled === 'day' ? sql`substr(${moment}, 1, 10)` : moment
}

/** A piece of a statement, with such a column or a value for one made comparable. */
export function withComparable<Chunk>(chunk: Chunk, dialect: Dialect): Chunk | SQL | Param {
  if (isSpelled(chunk)) return comparable(chunk, asStored(chunk), dialect)
  const column = chunk instanceof Param && chunk.encoder
  if (!(column instanceof PortableColumn && (column.type.cast || column.type.spelled))) return chunk
  // With another encoder it is not met again.
  const value = new Param(Object(chunk).value, { mapToDriverValue: (one) => column.mapToDriverValue(one) })
  return comparable(column, value, dialect)
}

/** Drizzle writes null for what an insert lacks. SQLite has no word for a default, so there the column is left out. */
export function withDatabaseDefaults(
  config: SQLiteInsertConfig & { values: Record<string, Param | SQL>[] },
  dialect: Dialect,
): SQLiteInsertConfig {
  const { table, values: rows } = config
  const lacks = (row: (typeof rows)[number], key: string) =>
    !is(row[key], SQL) && row[key]?.value === undefined
  const columns = Object.entries(getTableColumns(table)).filter(([key, column]) => {
    const lacking = rows.filter((row) => lacks(row, key))
    if (!(column instanceof PortableColumn && column.marks.byDatabase) || lacking.length === 0) return true
    if (lacking.length === rows.length) return false
    if (dialect === 'sqlite')
      throw new Error(`Give ${key} in all rows of one insert or in none: SQLite cannot fill it in for some.`)
    for (const row of lacking) row[key] = sql`default`
    return true
  })
  const narrowed = Object.create(table, {
    [Symbol.for('drizzle:Columns')]: { value: Object.fromEntries(columns) },
  })
  if (columns.length > 0) return { ...config, table: narrowed }
  if (rows.length > 1) throw new Error('Insert rows that have only defaults one at a time.')
  return { ...config, table: narrowed, select: true, values: sql`default values` }
}

/** The table that is not ours which a statement writes to. */
export const writtenTables: WeakMap<Query, Table> = new WeakMap()

type Field = SelectedFieldsOrdered[number]['field']

/** The numeric column of which the field is the sum. */
function summed(field: Field): PortableColumn | undefined {
  if (field instanceof PortableColumn) return undefined
  const expression = is(field, SQL.Aliased) ? field.sql : field
  const [open, column, , more] = is(expression, SQL) ? expression.queryChunks : []
  const isSum = !more && is(open, StringChunk) && /^sum\((distinct )?$/i.test(open.value.join(''))
  const isText = isSum && decoderOf(field).mapFromDriverValue === String
  return isText && column instanceof PortableColumn && column.type.format === 'numeric' ? column : undefined
}

/** `target`, or for such a statement one that reads its values with nothing lost and names its errors by key. */
export function targetFor(target: Queryable, query: Query, fields: SelectedFieldsOrdered = []): Queryable {
  const table = writtenTables.get(query)
  const texts = fields.flatMap(({ field }, at) => {
    const column = field instanceof PortableColumn ? field : (summed(field) ?? decoderOf(field))
    return column instanceof PortableColumn && column.type.asText ? at : []
  })
  if (!table && texts.length === 0) return target
  const sums = fields.map(({ field }) => summed(field))
  // The statement asks for arrays.
  const rounded = (row: unknown) =>
    (row as unknown[]).map((value, at) => (value !== null && sums[at]?.mapFromDriverValue(value)) || value)
  return {
    async query(statement, params) {
      try {
        const result = await target.query({ ...statement, texts }, params)
        return sums.some(Boolean) ? { ...result, rows: result.rows.map(rounded) } : result
      } catch (error) {
        throw table ? explained(error, table) : error
      }
    },
  }
}

/** A trigger's refusal, an exclusion constraint, and a value that the column's own type does not take. */
const refusals = /^(P0001|23P01|22...|SQLITE_(CONSTRAINT_(TRIGGER|DATATYPE)|MISMATCH))$/

function explained(error: unknown, table: Table): unknown {
  const name = getTableName(table)
  if (error instanceof QueryError && refusals.test(error.code ?? ''))
    return new ConstraintError('check', name, [], error.message)
  // PostgreSQL names no table for the check of a domain.
  if (!(error instanceof ConstraintError) || (error.table || name) !== name) return error
  const columns = Object.entries(getTableColumns(table))
  const keys = error.columns.map(
    (guess) => columns.find(([, column]) => keyOf(column.name) === guess)?.[0] ?? guess,
  )
  return new ConstraintError(error.kind, name, keys, error.constraint)
}
