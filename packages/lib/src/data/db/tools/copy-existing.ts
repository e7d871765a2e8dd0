// What a copy needs for the tables that no migration makes.
import { getTableColumns, getTableName } from 'drizzle-orm'
import { UserError } from '../../../base/errors.ts'
import { printable } from '../../../base/text/index.ts'
import type { Dialect } from '../drivers/url.ts'
import { usualDefault } from '../generator/stand-ins.ts'
import type { StoredColumn } from '../migrations/catalog.ts'
import { PortableColumn } from '../schema/column.ts'
import { describeColumns, type Table } from '../schema/table.ts'

const columnsOf = (table: Table | undefined): PortableColumn[] =>
  Object.values(table ? getTableColumns(table) : {}).filter((column) => column instanceof PortableColumn)

/** Throws unless a table that is made from its declaration would hold and do all that these columns do. */
export function requireDeclared(table: Table, stored: StoredColumn[]): void {
  const columns = columnsOf(table)
  const undeclared = stored.find(({ name }) => !columns.some((column) => column.name === name))
  const worked = columns.find((one) => one.generated || (one.marks.byDatabase && !usualDefault(one)))
  const reason = undeclared
    ? `${undeclared.name} is not declared`
    : worked && `only the database can fill in ${worked.name}`
  if (!reason) return
  throw new UserError(
    printable(
      `Nothing was copied. ${getTableName(table)} cannot be made from its declaration, since ${reason}. Create it in the target, empty, and copy again.`,
    ),
  )
}

/** The names with each parent before its children: references that we did not make may not be deferrable. */
export function parentsFirst(names: string[], tables: readonly Table[]): string[] {
  const [seen, ordered] = [new Set<string>(), new Set<string>()]
  function visit(name: string): void {
    if (seen.has(name) || !names.includes(name)) return
    seen.add(name)
    const table = tables.find((one) => getTableName(one) === name)
    for (const { references } of table ? describeColumns(table) : [])
      if (references) visit(getTableName(references.table))
    ordered.add(name)
  }
  names.forEach(visit)
  return [...ordered]
}

/** How the values of such a table cross: the places to read as PostgreSQL's text, and what to write for each. */
export function crossing(table: Table | undefined, names: string[], from: Dialect, to: Dialect) {
  if (from === to) return { texts: names.map((_, at) => at), convert: (value: unknown) => value }
  const columns = names.map((name) =>
    columnsOf(table).find((one) => one.name === name && (one.type.asText || one.type.spelled)),
  )
  return {
    texts: columns.flatMap((column, at) => (column ? at : [])),
    convert: (value: unknown, at: number) =>
      value === null || !columns[at] ? value : columns[at].encode(columns[at].mapFromDriverValue(value), to),
  }
}
