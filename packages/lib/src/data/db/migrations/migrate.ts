import { UserError } from '../../../base/errors.ts'
import { writeWhole } from '../../../base/write-whole.ts'
import type { Connection, Log } from '../drivers/driver.ts'
import { LockedError } from '../drivers/mutex.ts'
import { locate } from '../drivers/url.ts'
import { type Database, driverKey } from '../query/database.ts'
import { apply } from './apply.ts'
import { exclusively } from './exclusive.ts'
import { type Migration, readMigrations } from './files.ts'
import { rehearse } from './model.ts'
import { ownershipIn, refuseClashes } from './ownership.ts'
import { readShape } from './shape.ts'
import { compare, type MigrationStatus, migrationsIn, pendingIn } from './status.ts'

export interface MigrateOptions {
  /** Holds `sqlite/` and `postgres/`. */
  folder: string
  log?: Pick<Log, 'info'> | undefined
}

/**
 * Applies what is pending, each file in a transaction, and returns the names. Any number of processes
 * may call it at once. A SQLite database that has tables is first copied to `snapshots/` beside it.
 */
export async function migrate(db: Database, { folder, log }: MigrateOptions): Promise<string[]> {
  const files = migrationsIn(folder, db.dialect)
  const pending = await dueIn(folder, await compare(db[driverKey], db.dialect, files))
  if (pending.length === 0) return []
  const ownership = await ownershipIn(db, folder)
  refuseClashes(ownership, db.dialect)
  const others = ownership.others.map(({ name }) => name)
  let snapshotDue = db.dialect === 'sqlite' && (await readShape(db[driverKey])).size > 0

  async function applyUnlessDone(connection: Connection, file: Migration): Promise<boolean> {
    if (!pendingIn(await compare(connection, db.dialect, files)).includes(file.name)) return false
    if (snapshotDue) await keepSnapshot(locate(db.url).name, file, log)
    snapshotDue = false
    await apply(connection, db.dialect, file, others)
    return true
  }

  const applied: string[] = []
  for (const file of files.filter(({ name }) => pending.includes(name))) {
    let done: boolean | undefined
    while (done === undefined) {
      done = await exclusively(db, (connection) => applyUnlessDone(connection, file)).catch((error) => {
        if (!(error instanceof LockedError)) throw error
        // Another process may be deep in a long migration.
        log?.info({ migration: file.name }, `Waiting for another process before applying ${file.name}`)
        return undefined
      })
    }
    if (!done) continue
    applied.push(file.name)
    log?.info({ migration: file.name }, `Applied the migration ${file.name}`)
  }
  return applied
}

/** The names still to apply. Throws what would stop `migrate` before its first file. */
export async function dueIn(folder: string, status: MigrationStatus[]): Promise<string[]> {
  const pending = pendingIn(status)
  if (pending.length > 0) await rehearse(readMigrations(folder, 'sqlite'), status)
  return pending
}

async function keepSnapshot(path: string, next: Migration, log: MigrateOptions['log']): Promise<void> {
  if (path === ':memory:') return
  const { snapshot, snapshotFile } = await import('./snapshot.ts')
  // No time in the name, so a server that keeps restarting on a failing migration cannot fill the disk.
  const file = snapshotFile(path, `before-${next.name}`)
  await writeWhole(file, (partial) => snapshot(path, partial)).catch((error) => {
    throw new UserError(`Nothing was migrated, because the snapshot ${file} failed: ${error.message}.`)
  })
  log?.info({ file }, `Saved a snapshot as ${file}`)
}
