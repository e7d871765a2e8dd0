import { partsOf, type Shape, type TableShape } from '../migrations/shape.ts'
import { kinds } from '../schema/kinds.ts'
import { quote } from '../schema/names.ts'
import { isHandWritten, namesIn, normalize, type TableChange } from './changes.ts'

const pick = (parts: Map<string, string> | undefined, names: string[]): string[] =>
  names.flatMap((name) => parts?.get(name) ?? [])

const createTable = (name: string, definitions: string[]): string =>
  `CREATE TABLE ${quote(name)} (\n  ${definitions.join(',\n  ')}\n)`

const dropIndexes = (changes: TableChange[]): string[] =>
  changes
    .flatMap(({ indexes }) => [...indexes.removed, ...indexes.changed])
    .map((i) => `DROP INDEX ${quote(i)}`)

const createIndexes = ({ indexes }: TableChange, after: TableShape | undefined): string[] =>
  pick(after?.indexes, [...indexes.added, ...indexes.changed])

const alter = (table: string, action: string): string => `ALTER TABLE ${quote(table)} ${action}`

const addAndDropColumns = ({ name, columns }: TableChange, after: TableShape): string[] => [
  ...pick(after.columns, columns.added).map((column) => alter(name, `ADD COLUMN ${column}`)),
  ...columns.removed.map((column) => alter(name, `DROP COLUMN ${quote(column)}`)),
]

/** The SQLite statements that make these changes. */
export function sqliteStatements(changes: TableChange[], wanted: Shape): string[] {
  const perTable = changes.flatMap((change) => {
    const { name, before, columns, constraints } = change
    const after = wanted.get(name)
    if (!after) return [`DROP TABLE ${quote(name)}`]
    const definitions = [...after.columns.values(), ...after.constraints.values()]
    if (!before) return [createTable(name, definitions), ...after.indexes.values()]
    const addedOrRemoved = [...pick(after.columns, columns.added), ...pick(before.columns, columns.removed)]
    const inPlace =
      columns.changed.length + namesIn(constraints).length === 0 &&
      !addedOrRemoved.some((column) => /PRIMARY KEY|DEFAULT \(/i.test(column))
    if (inPlace) return [...addAndDropColumns(change, after), ...createIndexes(change, after)]
    return rebuild(name, before, after, definitions)
  })
  return [...dropIndexes(changes), ...perTable]
}

/** SQLite changes a column or a constraint only by moving the rows into a new table. */
function rebuild(name: string, before: TableShape, after: TableShape, definitions: string[]): string[] {
  const next = `new_${name}_rebuilt`
  const kept = [...after.columns.keys()].filter((column) => before.columns.has(column)).map(quote)
  const counted = definitions.some((definition) => definition.endsWith('AUTOINCREMENT'))
  const handWritten = [...[...before.indexes].filter(([index]) => isHandWritten(index)), ...before.triggers]
  const staying = [...partsOf(after), ...handWritten.map(([part]) => part)]
  const removed = partsOf(before).filter((part) => !staying.includes(part))
  return [
    removed.map((part) => `-- removes ${name}.${part}\n`).join('') + createTable(next, definitions),
    // The counter moves too, or the ids of deleted rows would be given out again.
    ...(counted
      ? [`INSERT INTO sqlite_sequence SELECT '${next}', seq FROM sqlite_sequence WHERE name = '${name}'`]
      : []),
    `INSERT INTO ${quote(next)} (${kept.join(', ')}) SELECT ${kept.join(', ')} FROM ${quote(name)}`,
    `DROP TABLE ${quote(name)}`,
    // Otherwise a view of the table that was just dropped makes the rename fail.
    `PRAGMA legacy_alter_table = ON;\n${alter(next, `RENAME TO ${quote(name)}`)};\nPRAGMA legacy_alter_table = OFF`,
    ...after.indexes.values(),
    ...handWritten.map(([, sql]) => sql),
  ]
}

/** The PostgreSQL statements for the same changes. Foreign keys go first and come back last. */
export function postgresStatements(changes: TableChange[], wanted: Shape): string[] {
  const first: string[] = []
  const drops: string[] = []
  const tables: string[] = []
  const last: string[] = []
  const isReference = (definition = '') => /^CONSTRAINT \S+ FOREIGN KEY/i.test(definition)
  const dropConstraint = (table: string, name: string) => alter(table, `DROP CONSTRAINT ${quote(name)}`)

  for (const change of changes) {
    const { name, before, columns, constraints } = change
    const after = wanted.get(name)
    for (const old of [...constraints.removed, ...constraints.changed]) {
      if (isReference(before?.constraints.get(old))) first.push(dropConstraint(name, old))
      else if (after) drops.push(dropConstraint(name, old))
    }
    if (!after) {
      drops.push(`DROP TABLE ${quote(name)}`)
      continue
    }
    const fresh = pick(after.constraints, [...constraints.added, ...constraints.changed])
    const own = fresh.filter((definition) => !isReference(definition))
    last.push(
      ...fresh.filter((definition) => isReference(definition)).map((key) => alter(name, `ADD ${key}`)),
    )
    if (before) {
      tables.push(
        ...addAndDropColumns(change, after),
        ...columns.changed.map((c) =>
          alter(name, alterColumn(c, before.columns.get(c), after.columns.get(c))),
        ),
        ...own.map((definition) => alter(name, `ADD ${definition}`)),
      )
    } else tables.push(createTable(name, [...after.columns.values(), ...own]))
    tables.push(...createIndexes(change, after))
  }

  // A key cannot be replaced while a reference rests on it, so untouched references step aside too.
  for (const [table, { constraints }] of wanted) {
    const touched = changes.filter((change) => change.name === table).flatMap((c) => namesIn(c.constraints))
    for (const [name, definition] of constraints) {
      if (touched.includes(name) || !changes.some((change) => losesKeyOf(change, definition))) continue
      first.push(dropConstraint(table, name))
      last.push(alter(table, `ADD ${definition}`))
    }
  }
  return [...first, ...dropIndexes(changes), ...drops, ...tables, ...last]
}

function losesKeyOf({ name, before, constraints, indexes }: TableChange, reference: string): boolean {
  const [, table, columns] = /REFERENCES "(\w+)" (\(.*?\))/.exec(reference) ?? []
  const lost = [
    ...pick(before?.constraints, [...constraints.removed, ...constraints.changed]),
    ...pick(before?.indexes, [...indexes.removed, ...indexes.changed]),
  ]
  return table === name && lost.some((definition) => definition.endsWith(` ${columns}`))
}

/** `before` is the column's SQLite definition and `after` the one for PostgreSQL. */
function alterColumn(name: string, before = '', after = ''): string {
  const [, type = '', required, initial] = /^\S+ (.+?)( NOT NULL)?(?: DEFAULT (.*))?$/s.exec(after) ?? []
  const sameType = Object.values(kinds).some(
    (kind) => kind.postgres === type && `${normalize(before)} `.startsWith(`${name} ${kind.sqlite} `),
  )
  const retype = ['DROP DEFAULT', `TYPE ${type} USING ${quote(name)}::${type.replace(/ COLLATE.*/, '')}`]
  return [
    ...(sameType ? [] : retype),
    initial === undefined ? 'DROP DEFAULT' : `SET DEFAULT ${initial}`,
    required ? 'SET NOT NULL' : 'DROP NOT NULL',
  ]
    .map((action) => `ALTER COLUMN ${quote(name)} ${action}`)
    .join(',\n  ')
}
