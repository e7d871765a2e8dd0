import { randomUUID } from 'node:crypto'
import { mkdir, open, rename, rm } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { requireNodeApi } from '../drivers/sqlite-errors.ts'

/** Where a copy of a SQLite file is kept. */
export const snapshotFile = (path: string, occasion: string): string =>
  join(dirname(path), 'snapshots', `${occasion}-${basename(path)}`)

/** Has `write` fill a private file beside `path`, which takes that name only when it is whole and on disk. */
export async function writeWhole(path: string, write: (partial: string) => Promise<void>): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 })
  const partial = `${path}.${randomUUID().slice(0, 8)}.partial`
  const file = await open(partial, 'wx', 0o600)
  try {
    await write(partial)
      .then(() => file.sync())
      .finally(() => file.close())
    await rename(partial, path)
  } finally {
    await rm(partial, { force: true })
  }
}

/** Opens a SQLite file that must exist, for as long as `use` takes. */
export async function withSqliteFile<T>(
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

/** Copies the last commit into an empty file. Writers carry on meanwhile. */
export function snapshot(path: string, target: string): Promise<void> {
  return withSqliteFile(path, {}, (sqlite) => void sqlite.prepare('vacuum into ?').run(target))
}
