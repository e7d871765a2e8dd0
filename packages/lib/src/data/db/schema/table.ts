import { getTableColumns } from 'drizzle-orm'
import { getTableConfig, type SQLiteTable, sqliteTable } from 'drizzle-orm/sqlite-core'
import { UserError } from '../../../base/errors.ts'
import { type Column, ColumnBuilder, PortableColumn } from './column.ts'
import type { ColumnFormat, ColumnKind } from './kinds.ts'

export type Table = SQLiteTable

/**
 * Declares a table once, for both databases.
 *
 * @example
 * const notes = table('notes', { id: column.id(), title: column.text().notNull() }, (t) => [
 *   index('notes_title').on(t.title),
 * ])
 */
export const table: typeof sqliteTable = sqliteTable

/**
 * Declares a table or view that is not ours: no migration makes, changes or drops it. `hagg db pull` writes these.
 *
 * @example existingTable('Artist', { artistId: column.id().named('ArtistId'), name: column.varchar(120).named('Name') })
 */
export const existingTable: typeof sqliteTable = (name: string, columns: object, ...rest: unknown[]) => {
  for (const builder of Object.values(columns))
    if (builder instanceof ColumnBuilder) builder.mark({ existing: true })
  return Reflect.apply(sqliteTable, undefined, [name, columns, ...rest])
}

/** Whether it is an `existingTable`. */
export function isExisting(table: Table): boolean {
  const [first] = Object.values(getTableColumns(table))
  return first instanceof PortableColumn && first.marks.existing === true
}

export interface ColumnDescription {
  key: string
  column: Column
  /** A decimal is `text`, since its values are strings, and has `places`. */
  kind: ColumnKind
  places?: number | undefined
  /** What a `text` holds that is no words. A `numeric` has `places` and `precision` unless it takes any number. */
  format?: ColumnFormat | undefined
  /** The most digits, `places` included. */
  precision?: number | undefined
  maxLength?: number | undefined
  /** Of an integer that has fewer than 64 bits. */
  range?: { min: number; max: number } | undefined
  /** Only the database writes it. */
  computed?: boolean | undefined
  nullable: boolean
  primaryKey: boolean
  unique: boolean
  /** An insert may leave the column out: it is an id, or has a default value or function. */
  hasDefault: boolean
  /** What `.default()` was given. */
  default: unknown
  /** The choices of an enum. */
  values: string[] | undefined
  references: { table: Table; column: Column } | undefined
}

/** A table's columns as plain data, in their order, to derive forms and lists from. */
export function describeColumns(table: Table): ColumnDescription[] {
  const { name, foreignKeys, primaryKeys } = getTableConfig(table)
  return Object.entries(getTableColumns(table)).map(([key, column]) => {
    if (!(column instanceof PortableColumn) || (column.generated && !column.marks.existing)) {
      throw new UserError(`${name}.${key} is not portable. Use \`column\` from @hagg/lib/db, not generated.`)
    }
    const target = foreignKeys.map((fk) => fk.reference()).find((fk) => fk.columns[0] === column)
    const primaryKey = column.primary || primaryKeys.some((pk) => pk.columns.includes(column))
    const { format, scale, precision, maxLength, range } = column.type
    return {
      key,
      column,
      kind: column.kind === 'decimal' ? 'text' : column.kind,
      places: column.places ?? scale,
      ...(format && { format }),
      ...(precision && { precision }),
      ...(maxLength && { maxLength }),
      ...(range && { range }),
      ...(column.generated && { computed: true }),
      nullable: !column.notNull && !primaryKey,
      primaryKey,
      unique: column.isUnique,
      hasDefault: column.hasDefault,
      default: column.default,
      values: column.enumValues,
      references: target?.foreignColumns[0] && {
        table: target.foreignTable,
        column: target.foreignColumns[0],
      },
    }
  })
}
