import { existsSync } from 'node:fs'
import { UserError } from '../../../base/errors.ts'
import type { Connection, Queryable } from '../drivers/driver.ts'
import { postgresFaults } from '../drivers/postgres-faults.ts'
import { locate } from '../drivers/url.ts'
import { type Catalog, catalogs, countRows, type StoredColumn } from '../migrations/catalog.ts'
import { checkReferences, exclusively } from '../migrations/exclusive.ts'
import { migrate } from '../migrations/migrate.ts'
import { migrationStatus, pendingIn } from '../migrations/status.ts'
import { type Database, driverKey, openDatabase } from '../query/database.ts'
import { quote } from '../schema/names.ts'

export interface CopyOptions {
  /** Database URLs. The target must have no rows. */
  from: string
  to: string
  /** The migrations, which make the target's tables. */
  folder: string
  /** Called after each batch of rows. */
  onProgress?: (progress: { table: string; copied: number; total: number }) => void
}

export type CopiedTable = { table: string; rows: number }

interface Side {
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
    for (const table of (await tablesOf(target[driverKey], catalogs[target.dialect])).keys()) {
      if ((await countRows(target[driverKey], table)) === 0) continue
      throw new UserError(`${destination.name} is not empty: ${table} has rows. Copy into a new database.`)
    }
    await migrate(target, { folder })
    return await copyAll(source, target, options).catch((error) => {
      throw new UserError(`No rows were copied: ${error.message}`, { cause: error })
    })
  } finally {
    await target?.close()
    await source.close()
  }
}

async function tablesOf(source: Queryable, catalog: Catalog): Promise<Side['tables']> {
  return Map.groupBy(await catalog.columns(source), (column) => column.table)
}

/** One moment of the source, written in one transaction of the target. */
async function copyAll(source: Database, target: Database, options: CopyOptions): Promise<CopiedTable[]> {
  const side = async ({ dialect }: Database, connection: Connection): Promise<Side> => {
    return { connection, catalog: catalogs[dialect], tables: await tablesOf(connection, catalogs[dialect]) }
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
      for (const table of from.tables.keys())
        copied.push({ table, rows: await copyTable(table, from, to, options) })
      for (const { table, rows } of copied.filter((result) => to.tables.has(result.table))) {
        const arrived = await countRows(writing, table)
        if (arrived !== rows) throw new UserError(`${table} has ${rows} rows, but the copy has ${arrived}.`)
        await to.catalog.setCounter(writing, table, await from.catalog.counter(reading, table))
      }
      if (target.dialect === 'sqlite') await checkReferences(writing)
      return copied
    })
  } finally {
    await reading.rollback()
    reading.release()
  }
}

async function copyTable(table: string, from: Side, to: Side, { onProgress }: CopyOptions): Promise<number> {
  const total = await countRows(from.connection, table)
  if (total === 0) return 0
  const names = (from.tables.get(table) ?? []).map(({ name }) => name)
  const isInstant = names.map((name) => {
    const column = to.tables.get(table)?.find((candidate) => candidate.name === name)
    if (!column)
      throw new UserError(`${table}.${name} is not in the target. Add a migration that creates it.`)
    return column.type === 'timestamptz'
  })
  // Both databases take over 32,000 parameters in a statement.
  const size = Math.min(500, Math.floor(32_000 / names.length))
  let copied = 0
  for await (const rows of from.catalog.batches(from.connection, table, names, size)) {
    const tuples = rows.map(
      (row, r) => `(${row.map((_, c) => to.catalog.placeholder(r * names.length + c))})`,
    )
    // The drivers take each other's values, except that SQLite holds an instant as milliseconds.
    const values = rows.flatMap((row) =>
      row.map((value, c) => (isInstant[c] && typeof value === 'bigint' ? new Date(Number(value)) : value)),
    )
    await to.connection.query(
      { text: `insert into ${quote(table)} (${names.map(quote)}) values ${tuples}` },
      values,
    )
    copied += rows.length
    onProgress?.({ table, copied, total })
  }
  return total
}
