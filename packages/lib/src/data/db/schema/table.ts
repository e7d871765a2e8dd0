import { getTableColumns } from 'drizzle-orm'
import { getTableConfig, type SQLiteTable, sqliteTable } from 'drizzle-orm/sqlite-core'
import { UserError } from '../../../base/errors.ts'
import { type Column, PortableColumn } from './column.ts'
import type { ColumnKind } from './kinds.ts'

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

export interface ColumnDescription {
  key: string
  column: Column
  /** A decimal is `text`, since its values are strings, and has `places`. */
  kind: ColumnKind
  places?: number | undefined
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
    if (!(column instanceof PortableColumn) || column.generated) {
      throw new UserError(`${name}.${key} is not portable. Use \`column\` from @hagg/lib/db, not generated.`)
    }
    const target = foreignKeys.map((fk) => fk.reference()).find((fk) => fk.columns[0] === column)
    const primaryKey = column.primary || primaryKeys.some((pk) => pk.columns.includes(column))
    return {
      key,
      column,
      kind: column.kind === 'decimal' ? 'text' : column.kind,
      places: column.places,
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
