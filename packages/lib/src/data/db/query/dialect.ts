import {
  type Column,
  getTableColumns,
  getTableName,
  is,
  Param,
  type Query,
  SQL,
  StringChunk,
  Subquery,
  sql,
  type UpdateSet,
} from 'drizzle-orm'
import {
  type SelectedFieldsOrdered,
  SQLiteAsyncDialect,
  type SQLiteDeleteConfig,
  type SQLiteInsertConfig,
  type SQLiteSelectConfig,
  SQLiteTable,
  type SQLiteUpdateConfig,
} from 'drizzle-orm/sqlite-core'
import type { Dialect } from '../drivers/url.ts'
import type { OwnerGuard } from '../owners/guard.ts'
import { PortableColumn } from '../schema/column.ts'
import { isExisting, type Table } from '../schema/table.ts'
import { withClock } from './clock.ts'
import { withDecimalOperands } from './decimals.ts'
import { asStored, isSpelled, withDatabaseDefaults, writtenTables } from './existing.ts'
import { orderValue, storedOrders } from './ordering.ts'
import { Rendering } from './render.ts'

/** Drizzle's SQLite grammar, adjusted in the few places where the two databases would disagree. */
export class PortableDialect extends SQLiteAsyncDialect {
  readonly #dialect: Dialect
  readonly #meet: (source: unknown) => void
  readonly #writes = new WeakMap<SQL, Table>()

  constructor(dialect: Dialect, guard?: OwnerGuard) {
    super()
    this.#meet = (source) => is(source, SQLiteTable) && guard?.meet(source)
    this.#dialect = dialect
    if (dialect === 'postgres') this.escapeParam = (index) => `$${index + 1}`
    // Drizzle's private method puts bare names in place of columns, after which no decimal can be told.
    const build: (fields: SelectedFieldsOrdered, options: unknown) => SQL = Reflect.get(
      this,
      'buildSelection',
    ).bind(this)
    const buildSelection: typeof build = (fields, options) => build(fields.map(withOperands), options)
    Object.assign(this, { buildSelection })
  }

  override sqlToQuery(query: SQL, invokeSource?: 'indexes'): Query {
    const rendered = super.sqlToQuery(new Rendering(query, this.#dialect, this.#meet), invokeSource)
    const table = this.#writes.get(query)
    if (table) writtenTables.set(rendered, table)
    return rendered
  }

  override buildSelectQuery(config: SQLiteSelectConfig): SQL {
    const { limit = config.offset ? Number.MAX_SAFE_INTEGER : undefined, orderBy } = config
    this.#meetAll(config.table, config.joins)
    return super.buildSelectQuery({
      ...config,
      // SQLite compiles a statement anew on each run if its limit is a bare parameter. Drizzle takes SQL
      // here, though its type does not say so.
      limit: limit === undefined ? undefined : (sql`cast(${limit} as bigint)` as never),
      orderBy: this.#dialect === 'postgres' ? orderBy?.map((term) => nullsLowest(term, config)) : orderBy,
    })
  }

  override buildInsertQuery(config: SQLiteInsertConfig): SQL {
    const onConflict = config.onConflict?.map(unqualifiedTarget)
    if (!Array.isArray(config.values))
      return this.#writing(config.table, super.buildInsertQuery({ ...config, onConflict }))
    const [columns, orders] = [portableColumns(config.table), storedOrders(config.table)]
    const values = config.values.map((given) => {
      const row = { ...given }
      for (const [key, column] of columns) {
        const value = row[key]
        const make = column.default === undefined ? (column.defaultFn ?? column.onUpdateFn) : undefined
        if (is(value, SQL)) row[key] = withClock(value, column, this.#dialect)
        else if (value?.value !== undefined) row[key] = written(column, value.value, this.#dialect)
        else if (is(column.default, SQL)) row[key] = withClock(column.default, column, this.#dialect)
        else if (make) row[key] = madeEachRun(column, make)
        else if (column.kind === 'id' && this.#dialect === 'postgres') row[key] = sql`default`
      }
      for (const { key, of } of orders) if (given[of]) row[key] = orderValue(given[of])
      return row
    })
    if (!isExisting(config.table)) return super.buildInsertQuery({ ...config, values, onConflict })
    const insert = super.buildInsertQuery(
      withDatabaseDefaults({ ...config, values, onConflict }, this.#dialect),
    )
    // Before `default values` there may be no list of columns.
    const chunks = insert.queryChunks.filter((chunk) => !Array.isArray(chunk) || chunk.length > 0)
    return this.#writing(config.table, new SQL(chunks))
  }

  override buildUpdateSet(table: Table, given: UpdateSet): SQL {
    const set = { ...given }
    for (const [key, column] of portableColumns(table)) {
      const value = set[key]
      if (column.marks.existing && is(value, Param)) set[key] = written(column, value.value, this.#dialect)
      else if (value) set[key] = withClock(value, column, this.#dialect)
      else if (column.onUpdateFn) set[key] = madeEachRun(column, column.onUpdateFn)
    }
    for (const { key, of } of storedOrders(table)) if (given[of]) set[key] = orderValue(given[of])
    return super.buildUpdateSet(table, set)
  }

  override buildUpdateQuery(config: SQLiteUpdateConfig): SQL {
    this.#meetAll(config.from, config.joins)
    return this.#writing(config.table, super.buildUpdateQuery(unlimited(config)))
  }

  override buildDeleteQuery(config: SQLiteDeleteConfig): SQL {
    return this.#writing(config.table, super.buildDeleteQuery(unlimited(config)))
  }

  #writing(table: Table, statement: SQL): SQL {
    if (isExisting(table)) this.#writes.set(statement, table)
    return statement
  }

  /** Drizzle writes a joined or aliased table as a bare name, which the rendering would not know for a table. */
  #meetAll(from: unknown, joins: readonly { table: unknown }[] = []): void {
    for (const source of [from, ...joins.map(({ table }) => table)]) this.#meet(source)
  }
}

function withOperands({ path, field }: SelectedFieldsOrdered[number]): SelectedFieldsOrdered[number] {
  function encoded(given: SQL): SQL {
    // Drizzle leaves a column alone that is nested.
    const chunks = withDecimalOperands(given.queryChunks).map((chunk) =>
      isSpelled(chunk) ? sql`${chunk}` : chunk,
    )
    // A copy would forget `inlineParams`.
    return chunks.every((chunk, at) => chunk === given.queryChunks[at]) ? given : new SQL(chunks)
  }
  if (is(field, SQL)) return { path, field: encoded(field) }
  if (isSpelled(field)) return { path, field: asStored(field) }
  // A field of a subquery is only a name.
  const isOwn = is(field, SQL.Aliased) && !Reflect.get(field, 'isSelectionField')
  return { path, field: isOwn ? encoded(field.sql).as(field.fieldAlias) : field }
}

const portableColumns = (table: Table): [string, PortableColumn][] =>
  Object.entries(getTableColumns(table)).filter(
    (entry): entry is [string, PortableColumn] => entry[1] instanceof PortableColumn,
  )

const written = (column: PortableColumn, value: unknown, dialect: Dialect): Param =>
  new Param(value, { mapToDriverValue: (known) => column.encode(known, dialect) })

/** The session calls a parameter that is a function, so a prepared statement gets a fresh value. */
const madeEachRun = (column: PortableColumn, make: () => unknown): Param =>
  new Param(() => column.encode(make()))

/** PostgreSQL takes only bare column names after ON CONFLICT. */
function unqualifiedTarget(clause: SQL): SQL {
  const [start, target, ...rest] = clause.queryChunks
  const columns = is(target, SQL) ? target.queryChunks.find(Array.isArray) : undefined
  if (!columns) return clause
  const bare = columns.map((part) => (part instanceof PortableColumn ? sql.identifier(part.name) : part))
  return new SQL([start, bare, ...rest])
}

/** NULL sorts lowest on SQLite. PostgreSQL is told so only where one can occur, to keep its indexes. */
function nullsLowest(
  term: SQL | SQL.Aliased | SQLiteSelectConfig['fields'][string],
  from: SQLiteSelectConfig,
): SQL {
  const chunks = is(term, SQL) ? term.queryChunks : [term]
  const last = chunks.at(-1)
  const ending = is(last, StringChunk) ? last.value.join('') : ''
  const [subject, ...others] = chunks.filter((chunk) => !is(chunk, StringChunk))
  const neverNull =
    subject instanceof PortableColumn &&
    subject.notNull &&
    others.length === 0 &&
    !comesFromSubquery(subject, from) &&
    (from.joins ?? []).every(
      ({ joinType }) => joinType === 'inner' || (joinType === 'left' && subject.table === from.table),
    )
  if (neverNull || /\bnulls \w+\s*$/i.test(ending)) return sql`${term}`
  return /\bdesc\s*$/i.test(ending) ? sql`${term} nulls last` : sql`${term} nulls first`
}

/** Its column keeps `notNull`, also where an outer join inside the subquery can leave it empty. */
function comesFromSubquery(column: Column, { table, joins = [] }: SQLiteSelectConfig): boolean {
  return [table, ...joins.map((join) => join.table)].some(
    (source) => is(source, Subquery) && source._.alias === getTableName(column.table),
  )
}

function unlimited<Config extends SQLiteUpdateConfig | SQLiteDeleteConfig>(config: Config): Config {
  if (config.limit === undefined && !config.orderBy) return config
  throw new Error('PostgreSQL has no limit or order for an update or delete. Use inArray(id, subquery).')
}
