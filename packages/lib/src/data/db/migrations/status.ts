import { existsSync } from 'node:fs'
import { UserError } from '../../../base/errors.ts'
import { type Queryable, rowsOf } from '../drivers/driver.ts'
import type { Dialect } from '../drivers/url.ts'
import { type Database, driverKey } from '../query/database.ts'
import { type Migration, readMigrations } from './files.ts'

export interface MigrationStatus {
  name: string
  /** `edited`: the file changed after it was applied. `unknown`: it was applied, but has no file. */
  state: 'applied' | 'pending' | 'edited' | 'unknown'
  appliedAt: Date | undefined
}

/** Every migration that the folder or the database knows, by name. Changes nothing. */
export async function migrationStatus(
  db: Database,
  { folder }: { folder: string },
): Promise<MigrationStatus[]> {
  return compare(db[driverKey], db.dialect, migrationsIn(folder, db.dialect))
}

export function migrationsIn(folder: string, dialect: Dialect): Migration[] {
  if (existsSync(folder)) return readMigrations(folder, dialect)
  throw new UserError(`There is no migrations folder at ${folder}. Create it with "hagg db generate".`)
}

const findLedger = {
  sqlite: "select 1 from sqlite_schema where name = 'hagg_migrations'",
  postgres: "select 1 from pg_tables where tablename = 'hagg_migrations' and schemaname = current_schema()",
}

export async function compare(
  source: Queryable,
  dialect: Dialect,
  files: Migration[],
): Promise<MigrationStatus[]> {
  const hasLedger = (await rowsOf(source, findLedger[dialect])).length > 0
  const applied = hasLedger
    ? await rowsOf<{ name: string; checksum: string; applied_at: string }>(
        source,
        'select * from hagg_migrations',
      )
    : []
  const names = new Set([...files, ...applied].map(({ name }) => name))
  return [...names].sort().map((name) => {
    const file = files.find((candidate) => candidate.name === name)
    const record = applied.find((candidate) => candidate.name === name)
    if (!record) return { name, state: 'pending', appliedAt: undefined }
    const state = !file ? 'unknown' : file.checksum === record.checksum ? 'applied' : 'edited'
    return { name, state, appliedAt: new Date(record.applied_at) }
  })
}

/** Those that the database has, the earliest first. */
export const inAppliedOrder = (status: MigrationStatus[]): MigrationStatus[] =>
  status.filter(({ appliedAt }) => appliedAt).sort((a, b) => Number(a.appliedAt) - Number(b.appliedAt))

const orReset = 'A development database can also start anew: hagg db reset'

/** The names still to apply. Throws when the database and the files disagree about the past. */
export function pendingIn(status: MigrationStatus[]): string[] {
  for (const { name, state } of status) {
    if (state === 'edited') {
      throw new UserError(
        `The migration ${name} was edited after it was applied. Put the file back as it was, and make the change in a new migration. ${orReset}`,
      )
    }
    if (state === 'unknown') {
      throw new UserError(
        `The database is newer than this code: it has the migration ${name}, which has no file here. Run the version that has it, or restore a backup from before. ${orReset}`,
      )
    }
  }
  return status.filter(({ state }) => state === 'pending').map(({ name }) => name)
}
