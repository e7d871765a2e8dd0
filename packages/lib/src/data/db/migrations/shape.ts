import { type Queryable, rowsOf } from '../drivers/driver.ts'
import { isKey, parseReference, type Reference, tokenize, unquote } from './syntax.ts'

/** A table's parts by name, each as the SQL that defines it. */
export interface TableShape {
  columns: Map<string, string>
  constraints: Map<string, string>
  indexes: Map<string, string>
  triggers: Map<string, string>
}

export type Shape = Map<string, TableShape>

/** The triggers by which a table keeps its search index, which SQLite knows as a virtual table. */
export const searchTriggers = (index: string): string[] =>
  ['insert', 'update', 'delete'].map((event) => `hagg_${index}_${event}`)

/**
 * The ordinary tables of a SQLite database, but for its own and the list of applied migrations. A search index is
 * one of its table's indexes, with its triggers in its definition.
 */
export async function readShape(sqlite: Queryable): Promise<Shape> {
  const objects = await rowsOf<{ type: string; name: string; owner: string; sql: string }>(
    sqlite,
    `select iif(t.type = 'table', s.type, t.type) as type, s.name, s.tbl_name as owner, s.sql from sqlite_schema s
     join pragma_table_list t on t.name = s.tbl_name and t.type in ('table', 'virtual') and t.schema = 'main'
     where s.sql is not null and t.name not glob 'sqlite_*' and t.name <> 'hagg_migrations' order by s.name`,
  )
  const shape: Shape = new Map()
  const { virtual = [], ordinary = [] } = Object.groupBy(objects, ({ type }) =>
    type === 'virtual' ? type : 'ordinary',
  )
  for (const [table, own] of Map.groupBy(ordinary, (object) => object.owner)) {
    const ofType = (type: string) => new Map(own.filter((o) => o.type === type).map((o) => [o.name, o.sql]))
    const parts = parseTable(ofType('table').get(table) ?? '')
    const [indexes, triggers] = [ofType('index'), ofType('trigger')]
    for (const { name, sql } of virtual) {
      const keepers = searchTriggers(name).filter((trigger) => triggers.has(trigger))
      if (keepers.length > 0) indexes.set(name, [sql, ...keepers.map((one) => triggers.get(one))].join(';\n'))
      for (const trigger of keepers) triggers.delete(trigger)
    }
    shape.set(table, { ...parts, indexes, triggers })
  }
  return shape
}

/** Splits the body of CREATE TABLE at its outermost commas. */
function parseTable(sql: string): Pick<TableShape, 'columns' | 'constraints'> {
  const definitions: string[][] = []
  let depth = 0
  for (const token of tokenize(sql)) {
    if (token === ')') depth--
    if ((token === '(' && depth === 0) || (token === ',' && depth === 1)) definitions.push([])
    else if (depth > 0) definitions.at(-1)?.push(token)
    if (token === '(') depth++
  }
  const columns = new Map<string, string>()
  const constraints = new Map<string, string>()
  for (const tokens of definitions) {
    const [first = '', second = ''] = tokens.filter((token) => token.trim())
    const text = tokens.join('').trim()
    if (/^constraint$/i.test(first)) constraints.set(unquote(second), text)
    else if (/^(primary|foreign|unique|check)$/i.test(first)) constraints.set(text, text)
    else columns.set(unquote(first), text)
  }
  return { columns, constraints }
}

export const emptyTable = (): TableShape => ({
  columns: new Map(),
  constraints: new Map(),
  indexes: new Map(),
  triggers: new Map(),
})

/** All of a table's parts, as name and SQL. */
export const partsOf = ({ columns, constraints, indexes, triggers } = emptyTable()): [string, string][] => [
  ...columns,
  ...constraints,
  ...indexes,
  ...triggers,
]

/** The names of the parts that only the first table has. */
export function lostParts(before: TableShape | undefined, after: TableShape | undefined): string[] {
  const kept = new Map(partsOf(after))
  return partsOf(before).flatMap(([name]) => (kept.has(name) ? [] : name))
}

/** The SQL of what a reference can rest on: the primary key and the unique indexes. */
export const keysOf = (table: TableShape | undefined): string[] =>
  partsOf(table).flatMap(([, sql]) => (isKey(sql) ? sql : []))

/** Every foreign key, with the table that has it. */
export function referencesIn(shape: Shape): (Reference & { table: string; name: string; sql: string })[] {
  return [...shape].flatMap(([table, { constraints }]) =>
    [...constraints].flatMap(([name, sql]) => {
      const reference = parseReference(sql)
      return reference ? { ...reference, table, name, sql } : []
    }),
  )
}
