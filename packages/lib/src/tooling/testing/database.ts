import { randomUUID } from 'node:crypto'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import {
  type Database,
  type Dialect,
  isExisting,
  migrate,
  openDatabase,
  type Table,
} from '../../data/db/index.ts'
import { generateMigrations } from '../../data/db/tools/index.ts'

export interface TestDatabase {
  db: Database
  /** For a second handle or another process. */
  url: string
  /** Closes the handle and deletes the database. */
  close(): Promise<void>
}

export type TestDatabaseOptions = (
  | { migrations: string; tables?: readonly Table[] }
  | { tables: readonly Table[] }
) & {
  /** For a test that needs one database in particular. */
  dialect?: Dialect
}

/** The database that this run is testing: `TEST_DIALECT`, which each Vitest project sets. */
export function testDialect(): Dialect {
  return process.env.TEST_DIALECT === 'postgres' ? 'postgres' : 'sqlite'
}

/**
 * A database of the test's own, from a migrations folder or straight from tables. Each `existingTable` among
 * `tables` is made from its declaration.
 *
 * @example const { db, close } = await testDatabase({ tables: [notes] })
 */
export async function testDatabase(options: TestDatabaseOptions): Promise<TestDatabase> {
  const home = await mkdtemp(join(tmpdir(), 'hagg-db-'))
  const name = (options.dialect ?? testDialect()) === 'postgres' && `test_${randomUUID().replaceAll('-', '')}`
  let db: Database | undefined
  async function close(): Promise<void> {
    await db?.close()
    await rm(home, { recursive: true, force: true })
    if (name) await onServer(`drop database if exists ${name} with (force)`)
  }
  try {
    if (name) await onServer(`create database ${name}`)
    db = await openDatabase(name ? postgresUrl(name) : `sqlite:${join(home, 'test.sqlite')}`)
    if (options.tables?.some(isExisting))
      await (await import('../../data/db/generator/stand-ins.ts')).addStandIns(db, options.tables)
    if (!('migrations' in options)) await generateMigrations({ tables: options.tables, folder: home })
    await migrate(db, { folder: 'migrations' in options ? options.migrations : home })
    return { db, url: db.url, close }
  } catch (error) {
    await close()
    throw error
  }
}

function postgresUrl(database?: string): string {
  const url = URL.parse(process.env.TEST_POSTGRES_URL ?? '')
  if (!url)
    throw new Error('No PostgreSQL runs for this test. Name the file *.db.test.ts, or set TEST_POSTGRES_URL.')
  if (database) url.pathname = database
  return url.href
}

async function onServer(statement: string): Promise<void> {
  const server = await openDatabase(postgresUrl())
  await server.raw(statement).finally(() => server.close())
}
