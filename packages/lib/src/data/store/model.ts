import { getTableName, is, SQL, sql } from 'drizzle-orm'
import { UserError } from '../../base/errors.ts'
import { type Text, textOf } from '../../base/scope.ts'
import { inWords } from '../../base/text/words.ts'
import {
  alias,
  type Column,
  type ColumnDescription,
  table as declareTable,
  describeColumns,
  ownerOf,
  type Table,
} from '../db/index.ts'
import { storedOrders } from '../db/query/ordering.ts'
import type { Owner } from '../db/schema/owner.ts'
import type { AnyRow, Computed, Joined, Linked, Presentation } from './types.ts'

/** The table that a foreign key points at. */
export interface Target {
  /** The foreign key. */
  from: ColumnDescription
  table: Table
  key: ColumnDescription
  name: ColumnDescription
  /** The same three under a name of their own, since a query may have the table twice. */
  aliased: { table: Table; key: Column; name: Column }
  offer: SQL | undefined
}

/** One value of a store's rows. */
export interface Attribute {
  key: string
  label(): string
  /** What a query of the table reads for it. For a link, that is the link table's column. */
  value: Column | SQL
  /** The column that it comes from; none for SQL that has no type. */
  type: ColumnDescription | undefined
  /** Whether that is a column of the store's table. */
  own: boolean
  /** For a reference that is shown by name. One that is not a link has the name under `nameKey`. */
  target?: Target
  nameKey?: string
  /** For several values: their table, and its column for the row that they belong to. */
  link?: { table: Table; owner: ColumnDescription }
  valueLabels?: ReadonlyMap<string, Text> | undefined
  /** What an index has its order by: a column, or the SQL of a `column.orderOf`. */
  sortBy?: Column | SQL | undefined
  searchBy?: Column | undefined
}

/** A store's options with their names resolved. */
export interface Model {
  table: Table
  keys: ColumnDescription[]
  owner: Owner | undefined
  /** All that can be written, by key. It includes the columns that are never read. */
  attributes: Map<string, Attribute>
  /** Those that a row has. */
  read: Attribute[]
  title: Attribute | undefined
  /** The attribute, or an error that names the table. */
  one(key: string): Attribute
  refuse(problem: string): never
}

export type AnyOptions = Omit<Presentation<AnyRow>, 'valueLabels'> & {
  valueLabels?: Record<string, Record<string, Text>> | undefined
  with?: Record<string, Joined>
  many?: Record<string, Linked>
  omit?: readonly string[]
  /** What a mistake is said to be in. */
  subject?: string
}

export const described = (column: Column): ColumnDescription | undefined =>
  describeColumns(column.table).find((one) => one.column === column)

const isComputed = (given: Joined): given is Computed => is(Array.isArray(given) ? given[0] : given, SQL)
const isPair = (given: Linked): given is readonly [Column, Column] => Array.isArray(given)

/** A key has only the letters a to z, so a column's name with others says more. */
const ownName = ({ own, type }: Pick<Attribute, 'own' | 'type'>): string | undefined =>
  own && type && /\P{ASCII}/u.test(type.column.name) ? type.column.name.replaceAll('_', ' ') : undefined

export function modelOf(table: Table, options: AnyOptions): Model {
  const orders = storedOrders(table)
  const columns = describeColumns(table).filter(({ key }) => !orders.some((order) => order.key === key))
  const keys = columns.filter(({ primaryKey }) => primaryKey)
  const attributes = new Map<string, Attribute>()

  function refuse(problem: string): never {
    throw new UserError(`${options.subject ?? `The table ${getTableName(table)}`}: ${problem}`)
  }
  const one = (key: string) => attributes.get(key) ?? refuse(`it has no column "${key}".`)

  function add(key: string, parts: Omit<Attribute, 'key' | 'label'>): void {
    if (attributes.has(key)) refuse(`"${key}" is the name of two of its values. Rename one.`)
    const valueLabels = options.valueLabels?.[key]
    const attribute: Attribute = {
      key,
      label: () =>
        textOf(
          options.labels?.[key] ?? ownName(parts) ?? inWords(attribute.target ? key.replace(/Id$/, '') : key),
        ),
      // In a plain object, the value "constructor" would have a label.
      valueLabels: valueLabels && new Map(Object.entries(valueLabels)),
      sortBy: options.sortBy?.[key] ?? orders.find(({ of }) => of === key)?.by,
      searchBy: options.searchBy?.[key],
      ...parts,
    }
    attributes.set(key, attribute)
  }

  function targetOf(key: string, from: ColumnDescription | undefined, named: Column): Target {
    const references = from?.references?.table === named.table ? from.references : undefined
    const [theirs, name] = [references && described(references.column), described(named)]
    if (!from || !theirs || !name)
      return refuse(`"${key}" must be a foreign key to ${getTableName(named.table)}.`)
    const twin = alias(named.table, `${key}_`)
    const columnOf = (of: ColumnDescription): Column => Reflect.get(twin, of.key)
    const aliased = { table: twin, key: columnOf(theirs), name: columnOf(name) }
    return { from, table: named.table, key: theirs, name, aliased, offer: options.offer?.[key] }
  }

  /** The foreign key `<key>Id`, or else the only one to that table. */
  function foreignKeyFor(key: string, name: Column): ColumnDescription {
    const all = columns.filter(({ references }) => references?.table === name.table)
    const found = all.find((column) => column.key === `${key}Id`) ?? (all.length === 1 ? all[0] : undefined)
    return (
      found ?? refuse(`say which foreign key "${key}" follows, as in [${getTableName(table)}.key, name].`)
    )
  }

  if (keys.length === 0) refuse('it needs a primary key.')
  const opaque = keys.find(({ kind }) => kind === 'json' || kind === 'bytes')
  if (opaque) refuse(`"${opaque.key}" is ${opaque.kind}, which cannot be a key.`)
  for (const type of columns) add(type.key, { value: type.column, type, own: true })

  for (const [key, given] of Object.entries(options.with ?? {})) {
    if (isComputed(given)) {
      const [expression, builder] = is(given, SQL) ? [given] : given
      const type = builder && describeColumns(declareTable('computed', { value: builder }))[0]
      // Drizzle drops the table's name from the columns of a bare expression, and leaves its decoder out of its types.
      const value = sql`${expression}`.mapWith(type?.column ?? Reflect.get(expression, 'decoder'))
      add(key, { value, type, own: false })
      continue
    }
    const [from, name] = isPair(given) ? [described(given[0]), given[1]] : [foreignKeyFor(key, given), given]
    const reference = one(from?.key ?? key)
    const target = reference.target ?? targetOf(reference.key, from, name)
    if (!reference.target) Object.assign(reference, { target, nameKey: key })
    const type = described(name)
    add(key, { value: Reflect.get(target.aliased.table, type?.key ?? ''), type, own: false })
  }

  for (const [key, given] of Object.entries(options.many ?? {})) {
    const [value, name] = isPair(given) ? given : [given]
    const type = described(value)
    const back = describeColumns(value.table).find(
      ({ column, references }) => column !== value && references?.column === keys[0]?.column,
    )
    if (!back || keys.length > 1) refuse(`the table of "${key}" needs a foreign key to its primary key.`)
    const link = { table: value.table, owner: back }
    add(key, { value, type, own: false, link, ...(name && { target: targetOf(key, type, name) }) })
  }

  const owner = ownerOf(table)
  if (owner && options.omit?.includes(owner.key))
    refuse(`"${owner.key}" is its owner, which cannot be omitted.`)
  const read = [...attributes.values()].filter(({ key }) => !options.omit?.includes(key))
  const title = options.title === undefined ? undefined : one(options.title)
  return { table, keys, owner, attributes, read, title, one, refuse }
}

/** Whether its values are words, which are searched within and sorted as people expect. */
export const isText = (type: ColumnDescription | undefined): boolean =>
  type?.kind === 'text' && type.places === undefined && !type.format

/** Whether rows can be sorted by it. */
export const isOrdered = ({ type, link }: Attribute): boolean =>
  !link && type?.kind !== 'json' && type?.kind !== 'bytes'
