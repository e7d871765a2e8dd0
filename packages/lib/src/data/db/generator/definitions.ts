import { getTableName, is, SQL, sql } from 'drizzle-orm'
import { getTableConfig } from 'drizzle-orm/sqlite-core'
import { UserError } from '../../../base/errors.ts'
import type { Dialect } from '../drivers/url.ts'
import { emptyTable, type Shape, type TableShape } from '../migrations/shape.ts'
import { withClock } from '../query/clock.ts'
import { PortableDialect } from '../query/dialect.ts'
import { orderValue, storedOrders } from '../query/ordering.ts'
import { type Column, PortableColumn } from '../schema/column.ts'
import { kinds, storable } from '../schema/kinds.ts'
import { columnList, constraintName, quote } from '../schema/names.ts'
import { ownerOf } from '../schema/owner.ts'
import { searchIndexOf } from '../schema/search-index.ts'
import { type ColumnDescription, describeColumns, isExisting, type Table } from '../schema/table.ts'
import { coming, type TableChange } from './changes.ts'
import { defineSearchIndex } from './search-index.ts'

/** The shape that the schema asks of the migrations, in one dialect's SQL. */
export function wantedShape(tables: readonly Table[], dialect: Dialect): Shape {
  const shape: Shape = new Map()
  const taken = new Set<string>()
  for (const table of new Set(tables)) {
    const { name, foreignKeys } = getTableConfig(table)
    const parts = isExisting(table) ? emptyTable() : defineTable(table, dialect)
    // On PostgreSQL a primary key is an index too, and SQLite ignores the case of names.
    const key = parts.constraints.has(`${name}_pk`) ? [`${name}_pk`] : []
    for (const own of [name, ...key, ...parts.indexes.keys()].map((one) => one.toLowerCase())) {
      if (taken.has(own)) throw new UserError(`Two tables or indexes are named ${own}. Rename one.`)
      taken.add(own)
    }
    if (isExisting(table)) continue
    for (const { columns, foreignTable, foreignColumns } of foreignKeys.map((key) => key.reference())) {
      if (!tables.includes(foreignTable))
        throw new UserError(`${name} refers to ${getTableConfig(foreignTable).name}, which no feature lists.`)
      if (isExisting(foreignTable)) checkReference(columns, foreignColumns)
    }
    shape.set(name, parts)
  }
  return shape
}

/** A table that is declared as not ours is left alone, even if a migration once made it. */
export function withoutExisting(shape: Shape, tables: readonly Table[]): Shape {
  const theirs = tables.filter(isExisting).map((table) => getTableName(table).toLowerCase())
  return new Map([...shape].filter(([name]) => !theirs.includes(name.toLowerCase())))
}

/** The migrations know nothing of an existing table, so a reference to one is checked by its declaration. */
function checkReference(ours: Column[], theirs: Column[]): void {
  const described = (column: Column) => describeColumns(column.table).find((one) => one.column === column)
  const typeOf = (column?: Column) => {
    const { kind, format, places } = (column && described(column)) ?? {}
    return format ?? (kind === 'id' || kind === 'bigint' ? 'integer' : `${kind}${places ?? ''}`)
  }
  for (const [at, column] of theirs.entries()) {
    const [from, to] = [ours[at] ?? column, column].map((one) => `${getTableName(one.table)}.${one.name}`)
    const keys = describeColumns(column.table).filter(({ primaryKey }) => primaryKey)
    const isKey = keys.length === theirs.length && described(column)?.primaryKey
    if (!isKey && !column.isUnique)
      throw new UserError(`${from} refers to ${to}, which is neither a primary key nor unique.`)
    if (typeOf(column) !== typeOf(ours[at]))
      throw new UserError(
        `${from} refers to ${to}, which is of another type. Use integer(), text() or uuid(), as suits it.`,
      )
  }
}

function defineTable(table: Table, dialect: Dialect): TableShape {
  const config = getTableConfig(table)
  const described = describeColumns(table)
  const name = checked(config.name)
  const [parts, orders] = [emptyTable(), storedOrders(table)]

  function constrain(own: string, rule: string): void {
    const definition = `CONSTRAINT ${quote(own)} ${rule}`
    if ((parts.constraints.get(own) ?? definition) !== definition) {
      throw new UserError(`Two constraints of ${name} are named ${own}. Rename or remove one.`)
    }
    parts.constraints.set(checked(own), definition)
  }
  function keepIndex(own: string, definition: string): void {
    if (parts.indexes.has(own)) throw new UserError(`Two indexes of ${name} are named ${own}. Rename one.`)
    parts.indexes.set(checked(own), definition)
  }
  function addIndex(own: string, unique: boolean, terms: (Column | SQL)[], where?: SQL): void {
    // Queries sort NULL lowest, and PostgreSQL orders by an index only if that does the same.
    const nulls = (term: Column | SQL) =>
      dialect === 'postgres' && !is(term, SQL) && !term.notNull ? ' NULLS FIRST' : ''
    const sqlOf = (term: Column | SQL) => orders.find(({ column }) => column === term)?.by ?? sql`${term}`
    const on = terms.map((term) => inline(sqlOf(term), dialect) + nulls(term)).join(', ')
    const filter = where ? ` WHERE ${inline(where, dialect)}` : ''
    keepIndex(own, `CREATE ${unique ? 'UNIQUE ' : ''}INDEX ${quote(own)} ON ${quote(name)} (${on})${filter}`)
  }

  const key =
    config.primaryKeys[0]?.columns ??
    described.filter((c) => c.primaryKey && c.kind !== 'id').map((c) => c.column)
  if (key.length > 0) constrain(`${name}_pk`, `PRIMARY KEY ${columnList(key)}`)

  for (const description of described) {
    const { column, values, unique } = description
    parts.columns.set(checked(column.name), `${quote(column.name)} ${defineColumn(description, dialect)}`)
    if (unique) addIndex(constraintName(name, column.name, 'unique'), true, [column])
    if (!values) continue
    const choices = values.map((value) => literal(value, dialect)).join(', ')
    constrain(constraintName(name, column.name, 'enum'), `CHECK (${quote(column.name)} IN (${choices}))`)
  }
  for (const foreignKey of config.foreignKeys) {
    const { columns, foreignTable, foreignColumns } = foreignKey.reference()
    const target = `${quote(getTableConfig(foreignTable).name)} ${columnList(foreignColumns)}`
    const onDelete = foreignKey.onDelete ? ` ON DELETE ${foreignKey.onDelete.toUpperCase()}` : ''
    const onUpdate = foreignKey.onUpdate ? ` ON UPDATE ${foreignKey.onUpdate.toUpperCase()}` : ''
    // Still checked at once, but a copy can put the checks off until all its rows are in.
    const rule = `FOREIGN KEY ${columnList(columns)} REFERENCES ${target}${onDelete}${onUpdate} DEFERRABLE`
    constrain(constraintName(name, columns.map((column) => column.name).join('_'), 'fk'), rule)
  }
  for (const check of config.checks) constrain(check.name, `CHECK (${inline(check.value, dialect)})`)
  for (const unique of config.uniqueConstraints) addIndex(unique.getName() ?? '', true, unique.columns)
  for (const { config: index } of config.indexes)
    addIndex(index.name, index.unique, index.columns, index.where)
  const owner = ownerOf(table)?.column ?? []
  const keys = described.flatMap(({ column, primaryKey }) => (primaryKey && column !== owner ? column : []))
  for (const { column } of orders) addIndex(orderIndex(column), false, [owner, column, keys].flat())
  const search = searchIndexOf(table)
  if (search) keepIndex(search.name, defineSearchIndex(name, search, dialect))
  return parts
}

function defineColumn(
  { key, column, places, nullable, default: value }: ColumnDescription,
  dialect: Dialect,
): string {
  if (
    !(column instanceof PortableColumn) ||
    column.marks.type ||
    column.marks.sqlName ||
    column.marks.byDatabase
  ) {
    throw new UserError(
      `${getTableName(column.table)}.${key} has a type, name or default that only an existingTable may have. ` +
        'In a table of your own, use text(), integer(), decimal() or instant(), and .default().',
    )
  }
  const kind = column.stored
  const type = kinds[kind][dialect]
  if (kind === 'id') {
    return `${type} ${dialect === 'sqlite' ? 'PRIMARY KEY AUTOINCREMENT' : 'GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY'}`
  }
  // SQLite would keep a float that arithmetic gave it, and no query could read that row.
  const exact =
    places !== undefined && dialect === 'sqlite' ? ` CHECK (typeof(${quote(column.name)}) <> 'real')` : ''
  const rules = nullable ? exact : `${exact} NOT NULL`
  if (value === undefined) return type + rules
  const initial = is(value, SQL)
    ? `(${inline(withClock(value, column, dialect), dialect)})`
    : literal(column.encode(value), dialect)
  return `${type}${rules} DEFAULT ${initial}`
}

const orderIndex = (column: Column): string => `${getTableName(column.table)}_${column.name}`.slice(0, 63)

/** What fills each `column.orderOf` whose index comes, or whose text is rewritten, for the rows that are there. */
export function fillOrders(table: Table, { indexes, rewrites }: TableChange, dialect: Dialect): string[] {
  return storedOrders(table).flatMap(({ column, text }) => {
    const isRewritten = rewrites.some((one) => one.column === text.name)
    if (!isRewritten && !coming(indexes).includes(orderIndex(column))) return []
    const [value, own] = [inline(sql`${orderValue(text)}`, dialect), quote(text.name)]
    const set = `SET ${quote(column.name)} = ${value}`
    return `UPDATE ${quote(getTableName(table))} ${set}\nWHERE length(${own}) <> octet_length(${own}) OR ${quote(column.name)} IS NOT NULL`
  })
}

/** An expression with bare column names and its values written out, as a definition needs it. */
function inline(expression: SQL, dialect: Dialect): string {
  const grammar = new PortableDialect(dialect)
  grammar.escapeParam = (_index: number, value?: unknown) => literal(value, dialect)
  return grammar.sqlToQuery(expression, 'indexes').sql
}

export function literal(value: unknown, dialect: Dialect): string {
  if (typeof value === 'string') {
    const text = `'${storable(value).replaceAll("'", "''")}'`
    // In a file, a carriage return would be taken for a line end.
    const carriageReturn = `' || ${dialect === 'sqlite' ? 'char' : 'chr'}(13) || '`
    return text.includes('\r') ? `(${text.replaceAll('\r', carriageReturn)})` : text
  }
  if (value instanceof Date) return dialect === 'sqlite' ? `${value.getTime()}` : `'${value.toISOString()}'`
  if (!(value instanceof Uint8Array)) return String(value)
  const hex = Buffer.from(value).toString('hex')
  return dialect === 'sqlite' ? `x'${hex}'` : `'\\x${hex}'`
}

/** PostgreSQL would silently cut a longer name. */
function checked(name: string): string {
  if (/^\w{1,63}$/.test(name)) return name
  throw new UserError(
    `The name "${name}" must be 1 to 63 ASCII letters, digits or underscores. Change it in the schema.`,
  )
}
