import { getTableColumns } from 'drizzle-orm'
import { UserError } from '../../../base/errors.ts'
import { type Column, PortableColumn } from './column.ts'
import { keyOf, quote } from './names.ts'
import { storedName } from './owner.ts'
import type { Table } from './table.ts'

/** The index of the runs of three letters in a table's `searchable()` columns. */
export interface SearchIndex {
  name: string
  id: Column
  columns: Column[]
  /** The SQL for all of them in one text. PostgreSQL uses the index only for a query that spells it alike. */
  text: string
}

export function searchIndexOf(table: Table): SearchIndex | undefined {
  const name = storedName(table)
  const all = Object.values(getTableColumns(table)).filter((column) => column instanceof PortableColumn)
  // By name, so that moving a line of the schema needs no migration.
  const columns = all.filter(({ marks }) => marks.searchable).sort((a, b) => (a.name < b.name ? -1 : 1))
  if (columns.length === 0) return undefined
  const [id, other] = [all.find(({ kind }) => kind === 'id'), columns.find(({ kind }) => kind !== 'text')]
  if (!id) throw new UserError(`The table ${name} needs a column.id() to be searchable(). Add one.`)
  if (other) {
    throw new UserError(
      `${name}.${keyOf(other.name)} is no text, so remove its searchable(). A store searches it all the same.`,
    )
  }
  const text = columns.map((column) => `coalesce(${quote(column.name)}, '')`).join(" || ' ' || ")
  return { name: `${name}_search`, id, columns, text }
}

/** SQLite's SQL for the id up to which every row is in the index. A few newer ones may wait for their turn. */
export const lastIndexed = ({ name }: SearchIndex): string =>
  `coalesce((SELECT rowid FROM ${quote(name)} ORDER BY rowid DESC LIMIT 1), -1e19)`
