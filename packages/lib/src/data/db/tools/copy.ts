import { existsSync } from 'node:fs'
import { getTableName } from 'drizzle-orm'
import { UserError } from '../../../base/errors.ts'
import { printable } from '../../../base/text/index.ts'
import type { Connection, Queryable } from '../drivers/driver.ts'
import { QueryError } from '../drivers/errors.ts'
import { postgresFaults } from '../drivers/postgres-faults.ts'
import { type Dialect, locate } from '../drivers/url.ts'
import { addStandIns } from '../generator/stand-ins.ts'
import { type Catalog, catalogs, countRows, type StoredColumn } from '../migrations/catalog.ts'
import { checkReferences, exclusively } from '../migrations/exclusive.ts'
import { migrate } from '../migrations/migrate.ts'
import { ownershipIn } from '../migrations/ownership.ts'
import { migrationStatus, pendingIn } from '../migrations/status.ts'
import { type Database, driverKey, openDatabase } from '../query/database.ts'
import { quote } from '../schema/names.ts'
import { isExisting, type Table } from '../schema/table.ts'
import { crossing, parentsFirst, requireDeclared } from './copy-existing.ts'

export interface CopyOptions {
  /** Database URLs. The target must have no rows. */
  from: string
  to: string
  /** The migrations, which make the target's tables. */
  folder: string
  /** The schema. An existing table that the target lacks is made from its declaration. */
  tables?: readonly Table[]
  /** @internal Told of the tables that were made in that way. */
  onStandIns?: (names: string[]) => void
  /** Called after each batch of rows. */
  onProgress?: (progress: { table: string; copied: number; total: number }) => void
}

export type CopiedTable = { table: string; rows: number }

interface Side {
  dialect: Dialect
  connection: Connection
  catalog: Catalog
  tables: Map<string, StoredColumn[]>
}

export async function copyDatabase(options: CopyOptions): Promise<CopiedTable[]> {
  const { from, to, folder } = options
  const [origin, destination] = [locate(from), locate(to)]
  if (origin.name === destination.name)
    throw new UserError(`${origin.name} is the database itself. Name another.`)
  if (origin.dialect === 'sqlite' && !existsSync(origin.name)) {
    throw new UserError(`There is no database at ${origin.name}. Check DB_URL.`)
  }
  const source = await openDatabase(from)
  let target: Database | undefined
  try {
    if (pendingIn(await migrationStatus(source, { folder })).length > 0) {
      throw new UserError(`${origin.name} has pending migrations. Run "hagg db migrate" first.`)
    }
    target = await openDatabase(to)
    const [fault] = target.dialect === 'postgres' ? await postgresFaults(target[driverKey]) : []
    if (fault) throw new UserError(`Nothing was copied to ${destination.name}. ${fault.message} ${fault.fix}`)
    const present = await tablesOf(target[driverKey], target.dialect, options)
    for (const table of present.keys()) {
      if ((await countRows(target[driverKey], table)) === 0) continue
      throw new UserError(`${destination.name} is not empty: ${table} has rows. Copy into a new database.`)
    }
    const stored = await tablesOf(source[driverKey], source.dialect, options)
    // A view has no rows of its own, and is not among them.
    const lacking = existingIn(options).filter(
      (one) => stored.has(getTableName(one)) && !present.has(getTableName(one)),
    )
    for (const table of lacking) requireDeclared(table, stored.get(getTableName(table)) ?? [])
    const made = await addStandIns(target, lacking)
    if (made.length > 0) options.onStandIns?.(made)
    await migrate(target, { folder })
    const others = (await ownershipIn(source, folder)).others.map(({ name }) => name)
    return await copyAll(source, target, { ...options, others }).catch((error) => {
      throw new UserError(`No rows were copied: ${error.message}`, { cause: error })
    })
  } finally {
    await target?.close()
    await source.close()
  }
}

/** `others` are the tables that no migration makes. */
type Copying = CopyOptions & { others: string[] }

const existingIn = ({ tables = [] }: CopyOptions): Table[] => tables.filter(isExisting)

async function tablesOf(source: Queryable, dialect: Dialect, options: CopyOptions): Promise<Side['tables']> {
  const columns = await catalogs[dialect].columns(source, existingIn(options).map(getTableName))
  return Map.groupBy(columns, (column) => column.table)
}

/** One moment of the source, written in one transaction of the target. */
async function copyAll(source: Database, target: Database, options: Copying): Promise<CopiedTable[]> {
  const side = async ({ dialect }: Database, connection: Connection): Promise<Side> => {
    return {
      dialect,
      connection,
      catalog: catalogs[dialect],
      tables: await tablesOf(connection, dialect, options),
    }
  }
  const reading = await source[driverKey].connect()
  try {
    await reading.script(catalogs[source.dialect].snapshot)
    // Behind a pooler, the server's own setting may round them.
    if (source.dialect === 'postgres') await reading.script('set local extra_float_digits = 1')
    return await exclusively(target, async (writing) => {
      const [from, to] = [await side(source, reading), await side(target, writing)]
      if (target.dialect === 'postgres') await writing.script('set constraints all deferred')
      // Rows that the migrations put in are in the source too, perhaps changed since.
      const shared = [...from.tables.keys()].filter((table) => to.tables.has(table)).map(quote)
      const emptying =
        target.dialect === 'sqlite' ? shared.map((t) => `delete from ${t}`) : [`truncate ${shared}`]
      if (shared.length > 0) await writing.script(emptying.join(';'))

      const copied: CopiedTable[] = []
      for (const table of parentsFirst([...from.tables.keys()], existingIn(options)))
        copied.push({ table, rows: await copyTable(table, from, to, options) })
      for (const { table, rows } of copied.filter((result) => to.tables.has(result.table))) {
        const arrived = await countRows(writing, table)
        if (arrived !== rows) throw new UserError(`${table} has ${rows} rows, but the copy has ${arrived}.`)
        await to.catalog.setCounter(writing, table, await from.catalog.counter(reading, table))
      }
      if (target.dialect === 'sqlite') await checkReferences(writing, options.others)
      return copied
    })
  } finally {
    await reading.rollback()
    reading.release()
  }
}

async function copyTable(table: string, from: Side, to: Side, options: Copying): Promise<number> {
  const total = await countRows(from.connection, table)
  if (total === 0) return 0
  const names = (from.tables.get(table) ?? []).map(({ name }) => name)
  const isInstant = names.map((name) => {
    const column = to.tables.get(table)?.find((candidate) => candidate.name === name)
    if (!column)
      throw new UserError(
        `${printable(`${table}.${name}`)} is not in the target. Add a migration that creates it or, for another program's table, run "hagg db pull".`,
      )
    return column.type === 'timestamptz'
  })
  // Both databases take over 32,000 parameters in a statement.
  const size = Math.min(500, Math.floor(32_000 / names.length))
  const declared = existingIn(options).find((one) => getTableName(one) === table)
  const theirs = options.others.includes(table)
    ? crossing(declared, names, from.dialect, to.dialect)
    : undefined
  // The drivers take each other's values, except that SQLite holds an instant as milliseconds.
  const convert = (given: unknown, at: number) => {
    const value = theirs ? theirs.convert(given, at) : given
    return isInstant[at] && typeof value === 'bigint' ? new Date(Number(value)) : value
  }
  const overriding = theirs && to.dialect === 'postgres' ? ' overriding system value' : ''
  let copied = 0
  for await (const rows of from.catalog.batches(from.connection, table, names, size, theirs?.texts)) {
    const tuples = rows.map(
      (row, r) => `(${row.map((_, c) => to.catalog.placeholder(r * names.length + c))})`,
    )
    const text = `insert into ${quote(table)} (${names.map(quote)})${overriding} values ${tuples}`
    await to.connection
      .query(
        { text },
        rows.flatMap((row) => row.map(convert)),
      )
      .catch((error) => {
        if (!(theirs && error instanceof QueryError)) throw error
        throw new UserError(
          `${printable(table)}: ${error.message}. "hagg doctor" finds values that do not suit their column.`,
        )
      })
    copied += rows.length
    options.onProgress?.({ table, copied, total })
  }
  return total
}
