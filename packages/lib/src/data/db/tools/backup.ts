import { existsSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { UserError } from '../../../base/errors.ts'
import { locate } from '../drivers/url.ts'
import type { StoredTable } from '../migrations/ownership.ts'
import { snapshotFile } from '../migrations/snapshot.ts'
import { explained } from './explained.ts'
import { backUpPostgres, emptyPostgres, restorePostgres } from './postgres-backup.ts'
import { backUpSqlite, emptySqlite, restoreSqlite } from './sqlite-backup.ts'

export interface BackupOptions {
  url: string
  file: string
}

/** Says whether the file has a record of migrations, without which a restore takes it for another program's. */
export async function writeBackup({ url, file }: BackupOptions, signal?: AbortSignal): Promise<boolean> {
  const { dialect, name } = locate(url)
  if (existsSync(file)) throw new UserError(`${file} already exists. Give the name of a new file.`)
  const writing =
    dialect === 'sqlite'
      ? backUpSqlite(name, resolve(file), signal)
      : backUpPostgres(url, resolve(file), signal)
  return writing.catch(explained(`Cannot back up to ${file}`))
}

export async function restoreDatabase({ url, file }: BackupOptions): Promise<{ kept: string | undefined }> {
  const { dialect, name } = locate(url)
  const source = resolve(file)
  if (!existsSync(source) || !statSync(source).isFile()) throw new UserError(`There is no file ${source}.`)
  if (source === name) throw new UserError(`${file} is the database itself. Give the name of a backup.`)
  const keptName = `before-restore-${timestamp()}`
  const restoring =
    dialect === 'sqlite' ? restoreSqlite(name, source, keptName) : restorePostgres(url, source, keptName)
  return { kept: await restoring.catch(explained(`Cannot restore ${file}`)) }
}

export interface SnapshotPlace {
  url: string
  dataDir: string
}

/** Snapshots are kept beside a SQLite file, and for PostgreSQL in the data folder. */
export function snapshotOf({ url, dataDir }: SnapshotPlace, occasion: string): string {
  const { dialect, name } = locate(url)
  if (dialect === 'sqlite') return snapshotFile(name, occasion)
  return join(
    dataDir,
    'snapshots',
    `${occasion}-${name.replace('postgres://', '').replace(/\W+/g, '-')}.dump`,
  )
}

/** Empties a database that nobody has open, or drops `only` these. `kept` is the file with what it held. */
export async function emptyDatabase(
  place: SnapshotPlace,
  only?: readonly StoredTable[],
): Promise<{ kept: string | undefined }> {
  const { dialect, name } = locate(place.url)
  if (dialect === 'sqlite' && !existsSync(name)) return { kept: undefined }
  const kept = snapshotOf(place, `before-reset-${timestamp()}`)
  const emptying = dialect === 'sqlite' ? emptySqlite(name, kept, only) : emptyPostgres(place.url, kept, only)
  await emptying.catch(explained(`Cannot empty ${name}`))
  return { kept: existsSync(kept) ? kept : undefined }
}

const timestamp = (): string => new Date().toISOString().replace(/\D/g, '')
