import { existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { UserError } from '../../errors/index.ts'
import { locate } from '../url.ts'
import { backUpPostgres, restorePostgres } from './postgres-backup.ts'
import { backUpSqlite, restoreSqlite } from './sqlite-backup.ts'

export interface BackupOptions {
  url: string
  file: string
}

export async function backupDatabase({ url, file }: BackupOptions): Promise<void> {
  const { dialect, name } = locate(url)
  if (existsSync(file)) throw new UserError(`${file} already exists. Give the name of a new file.`)
  const writing =
    dialect === 'sqlite' ? backUpSqlite(name, resolve(file)) : backUpPostgres(url, resolve(file))
  await writing.catch(explained(`Cannot back up to ${file}`))
}

export async function restoreDatabase({ url, file }: BackupOptions): Promise<{ kept: string | undefined }> {
  const { dialect, name } = locate(url)
  const source = resolve(file)
  if (!existsSync(source) || !statSync(source).isFile()) throw new UserError(`There is no file ${source}.`)
  if (source === name) throw new UserError(`${file} is the database itself. Give the name of a backup.`)
  const keptName = `before-restore-${new Date().toISOString().replace(/\D/g, '')}`
  const restoring =
    dialect === 'sqlite' ? restoreSqlite(name, source, keptName) : restorePostgres(url, source, keptName)
  return { kept: await restoring.catch(explained(`Cannot restore ${file}`)) }
}

/** What goes wrong here is a full disk, a permission or a damaged file, which no stack trace helps with. */
const explained =
  (attempt: string) =>
  (error: Error): never => {
    throw error instanceof UserError
      ? error
      : new UserError(`${attempt}: ${error.message}.`, { cause: error })
  }
