// The code that declares tables which a database has.
import { type Database, describeColumns, QueryError, type Table } from '@hagg/lib/db'
import { quote } from '@hagg/lib/text'
import { getTableName } from 'drizzle-orm'
import { snake } from '../words.ts'
import { type FoundColumn, type FoundTable, identifier, readTable } from './catalog.ts'
import { camelOf, columnKey, freeName, literal } from './spelling.ts'
import { chooseType, constantOf } from './types.ts'

/** What a reference needs to know of a table, whether it is declared now or was before. */
interface Declared {
  name: string
  variable: string
  /** The SQL names of its key's columns. */
  key: string[]
  columns: { name: string; key: string; call: string; unique: boolean }[]
}

interface Draft extends Declared {
  found: FoundTable
  columns: (Declared['columns'][number] & FoundColumn)[]
  notes: string[]
}

export interface Declarations {
  code: string
  /** The variable of each table that it declares, by the table's name. */
  variables: Map<string, string>
  /** What was left out, or is not as one would expect. */
  notes: string[]
}

/** `exported` is what the file that the code is for exports already. */
export async function declareTables(
  db: Database,
  names: readonly string[],
  exported: Record<string, Table> = {},
): Promise<Declarations> {
  const taken = new Set(Object.keys(exported))
  const [drafts, notes]: [Draft[], string[]] = [[], []]
  for (const name of names) {
    const draft = await draftOf(db, name, taken).catch((error) => {
      if (!(error instanceof QueryError)) throw error
      notes.push(`${quote(name)} is left out, since it cannot be read: ${error.message}.`)
    })
    if (draft?.columns.length === 0)
      notes.push(`${quote(name)} is left out: it has no column of a type that we can handle.`)
    else if (draft) drafts.push(draft)
  }
  const all = [...Object.entries(exported).map(declaredAs), ...drafts]
  const same = (a: string, b: string) =>
    db.dialect === 'sqlite' ? a.toLowerCase() === b.toLowerCase() : a === b
  const code = drafts.map((draft) => codeOf(draft, all, same)).join('\n')
  return {
    code,
    variables: new Map(drafts.map(({ name, variable }) => [name, variable])),
    notes: [
      ...notes,
      ...drafts.flatMap((draft) => draft.notes.map((note) => `${quote(draft.name)}: ${note}`)),
    ],
  }
}

async function draftOf(db: Database, name: string, taken: Set<string>): Promise<Draft> {
  await db.raw(`select * from ${identifier(name)} limit 0`)
  const found = await readTable(db, name)
  const [columns, notes, keys]: [Draft['columns'], string[], Set<string>] = [[], [], new Set()]
  for (const column of found.columns) {
    const chosen = await chooseType(db, found, column)
    if (chosen?.note)
      notes.push(`The column ${quote(column.name)} is declared as ${chosen.call}, since ${chosen.note}.`)
    if (chosen) {
      const unique = found.uniques.some((names) => names.length === 1 && names[0] === column.name)
      columns.push({ ...column, key: columnKey(column.name, keys), call: chosen.call, unique })
      continue
    }
    const reason = column.type
      ? `we cannot handle its type, ${quote(column.type)}`
      : 'it holds values of several types'
    notes.push(
      `The column ${quote(column.name)} is left out: ${reason}.${isNeeded(column) ? ' It is required, so the app cannot add rows.' : ''}`,
    )
  }
  // Unique values that are never null tell rows apart as well as a primary key does.
  const isUsable = (names: string[]) =>
    names.length > 0 &&
    names.every((one) =>
      columns.some(({ name, required, call }) => name === one && required && !/^(json|bytes)/.test(call)),
    )
  const key = [found.key, ...found.uniques].find(isUsable) ?? []
  if (key.length === 0) {
    const lack = found.view ? 'It is a view, and so has no key' : 'It has no key that we can use'
    notes.push(`${lack}. For pages, give primaryKey() to a column that tells its rows apart.`)
  }
  return { name, variable: freeName(`${camelOf(name, 'the')}Table`, taken), found, key, columns, notes }
}

/** Whether a new row must be given a value for it. */
export const isNeeded = ({ required, initial, counted, computed }: FoundColumn): boolean =>
  required && !counted && !computed && initial === undefined

function declaredAs([variable, table]: [string, Table]): Declared {
  const columns = describeColumns(table)
  return {
    name: getTableName(table),
    variable,
    key: columns.flatMap(({ column, primaryKey }) => (primaryKey ? column.name : [])),
    columns: columns.map(({ key, column, kind, format, unique }) => ({
      name: column.name,
      key,
      call: `${format ?? kind}()`,
      unique,
    })),
  }
}

/** Columns of one family hold the same values in code. */
const familyOf = (call: string): string =>
  call
    .replace(/\(.*/s, '')
    .replace(/^(id|int16|int32)$/, 'integer')
    .replace(/^(var)?char$/, 'text')

function codeOf(draft: Draft, all: Declared[], same: (a: string, b: string) => boolean): string {
  const { name, variable, found, key, columns, notes } = draft
  const references = new Map<string, string>()
  for (const { columns: from, table, to, onDelete } of found.references) {
    const parent = all.find((one) => same(one.name, table))
    const own = columns.find((one) => same(one.name, from[0] ?? ''))
    const theirs = parent?.columns.find((one) => same(one.name, to[0] ?? parent.key[0] ?? ''))
    const isTarget = theirs && (theirs.unique || (parent?.key.length === 1 && parent.key[0] === theirs.name))
    if (own?.call === 'integer()' && theirs?.call === 'bigint()') own.call = theirs.call
    if (from.length === 1 && own && isTarget && familyOf(own.call) === familyOf(theirs.call)) {
      const action = onDelete === 'no action' ? '' : `, { onDelete: '${onDelete}' }`
      references.set(own.name, `references((): Column => ${parent?.variable}.${theirs.key}${action})`)
    } else {
      notes.push(
        `The reference from ${from.map(quote).join(', ')} to ${quote(table)} is not declared, so pages show bare values. The database still checks it.`,
      )
    }
  }

  const lines = columns.map((column) => {
    const { call, required, initial, counted, computed, unique } = column
    const isKey = key.length === 1 && key[0] === column.name
    // A key that is also a reference has to be given.
    const isId = isKey && counted && familyOf(call) === 'integer' && !references.has(column.name)
    const hasDefault =
      (counted && !(isKey && references.has(column.name))) || !/^(null(::.*)?)?$/i.test(initial ?? '')
    const constant = initial === undefined ? undefined : constantOf(initial, call)
    const filled = computed
      ? 'computed()'
      : constant
        ? `default(${constant})`
        : hasDefault && 'databaseDefault()'
    const calls = [
      isId ? 'id()' : call,
      snake(column.key) !== column.name && `named(${literal(column.name)})`,
      ...(isId
        ? []
        : [isKey ? 'primaryKey()' : required && 'notNull()', unique && !isKey && 'unique()', filled]),
      references.get(column.name),
    ]
    return `${column.key}: column.${calls.filter(Boolean).join('.')},`
  })
  const keysOf = (names: string[]) =>
    names.flatMap((one) => columns.flatMap(({ name, key }) => (name === one ? `t.${key}` : [])))
  const uniques = found.uniques.filter(
    (names) => names !== key && names.length > 1 && keysOf(names).length === names.length,
  )
  const more = [
    ...(key.length > 1 ? [`primaryKey({ columns: [${keysOf(key)}] })`] : []),
    ...uniques.map((names) => `unique().on(${keysOf(names)})`),
  ]
  return [
    ...notes.map((note) => `// ${note}`),
    `export const ${variable} = existingTable(${literal(name)}, {`,
    ...lines,
    `}${more.length > 0 ? `, (t) => [${more}]` : ''})\n`,
  ].join('\n')
}
