import { existsSync } from 'node:fs'
import { mkdir, rename, rm, truncate } from 'node:fs/promises'
import { dirname } from 'node:path'
import Sqlite from 'better-sqlite3'
import { UserError } from '../../../base/errors.ts'
import { writeWhole } from '../../../base/write-whole.ts'
import { isBusy, requireNodeApi } from '../drivers/sqlite-errors.ts'
import type { StoredTable } from '../migrations/ownership.ts'
import { inThread, snapshot, snapshotFile } from '../migrations/snapshot.ts'
import { openDatabase } from '../query/database.ts'
import { quote } from '../schema/names.ts'

export async function backUpSqlite(path: string, file: string, signal?: AbortSignal): Promise<boolean> {
  if (!existsSync(path)) throw new UserError(`There is no database at ${path}. Check DB_URL.`)
  await writeWhole(file, async (partial) => {
    await snapshot(path, partial)
    signal?.throwIfAborted()
    requireSound(await inThread(partial, integrityCheck))
  })
  return withSqliteFile(file, { readonly: true }, isMigrated)
}

/** Opens a SQLite file that must exist, for as long as `use` takes. */
async function withSqliteFile<T>(
  path: string,
  options: Sqlite.Options,
  use: (sqlite: Sqlite.Database) => T | Promise<T>,
): Promise<T> {
  requireNodeApi()
  const sqlite = new Sqlite(path, { fileMustExist: true, ...options })
  try {
    return await use(sqlite)
  } finally {
    sqlite.close()
  }
}

const isMigrated = (sqlite: Sqlite.Database): boolean =>
  sqlite.prepare("select 1 from sqlite_schema where name = 'hagg_migrations'").get() !== undefined

export async function restoreSqlite(
  path: string,
  file: string,
  keptName: string,
): Promise<string | undefined> {
  await withSqliteFile(file, { readonly: true }, (backup) => {
    requireSound(backup.prepare(integrityCheck).pluck().get())
    if (!isMigrated(backup)) throw new Error('it has no record of migrations')
  }).catch((error) => {
    throw new UserError(`${file} is not a sound SQLite backup: ${error.message}. Nothing was changed.`)
  })

  const kept = existsSync(path) ? snapshotFile(path, keptName) : undefined
  if (kept) await keep(path, kept)
  // Opening makes a missing file and folder, with private permissions.
  await (await openDatabase(`sqlite:${path}`)).close()
  // SQLite replaces the pages in one transaction, so a crash leaves the old contents or the new.
  await withSqliteFile(file, { readonly: true }, (backup) => backup.backup(path))
  return kept
}

export async function emptySqlite(path: string, kept: string, only?: readonly StoredTable[]): Promise<void> {
  await keep(path, kept)
  if (only) {
    const drops = only.map(({ name, type }) => `drop ${type === 'view' ? type : 'table'} ${quote(name)};`)
    // With foreign keys on, a drop would delete the rows of other tables that refer to these.
    const script = `pragma foreign_keys = off; begin; ${drops.join('')} drop table if exists hagg_migrations; commit`
    return withSqliteFile(path, {}, (sqlite) => void sqlite.exec(script))
  }
  // The file stays, since it may be a link or have an owner that someone chose.
  for (const suffix of ['-wal', '-shm']) await rm(path + suffix, { force: true })
  if (existsSync(path)) await truncate(path)
}

const integrityCheck = 'pragma integrity_check(1)'

function requireSound(finding: unknown): void {
  if (finding !== 'ok') throw new Error(`it is damaged (${finding})`)
}

/** Saves the present database, unless it is in use. One too damaged to copy is moved aside as it is. */
async function keep(path: string, kept: string): Promise<void> {
  try {
    await withSqliteFile(path, { timeout: 1000 }, (current) => {
      // Every open connection holds a shared lock, which the system drops when its process dies.
      current.exec('pragma locking_mode = exclusive; begin exclusive; commit')
      return writeWhole(kept, async (partial) => void current.prepare('vacuum into ?').run(partial))
    })
  } catch (error) {
    if (isBusy(error))
      throw new UserError(`${path} is in use. Stop the server and any workers, then try again.`)
    if (!(error instanceof Sqlite.SqliteError && /CORRUPT|NOTADB/.test(error.code))) throw error
    await mkdir(dirname(kept), { recursive: true, mode: 0o700 })
    for (const suffix of ['', '-wal', '-shm']) {
      if (existsSync(path + suffix)) await rename(path + suffix, kept + suffix)
    }
  }
}
