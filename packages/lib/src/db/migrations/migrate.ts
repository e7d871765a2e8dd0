import { basename, dirname, join } from 'node:path'
import { UserError } from '../../errors/index.ts'
import { type Database, driverKey } from '../database.ts'
import type { Connection, Log } from '../drivers/driver.ts'
import { LockedError } from '../mutex.ts'
import { type Dialect, locate } from '../url.ts'
import { checkReferences, exclusively } from './exclusive.ts'
import type { Migration } from './files.ts'
import { partsOf, readShape, type Shape, tokenize } from './shape.ts'
import { compare, migrationsIn, pendingIn } from './status.ts'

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
  const pending = pendingIn(await compare(db[driverKey], db.dialect, files))
  if (pending.length === 0) return []
  let snapshotDue = db.dialect === 'sqlite' && (await readShape(db[driverKey])).size > 0

  async function applyUnlessDone(connection: Connection, file: Migration): Promise<boolean> {
    if (!pendingIn(await compare(connection, db.dialect, files)).includes(file.name)) return false
    if (snapshotDue) await keepSnapshot(locate(db.url).name, file, log)
    snapshotDue = false
    await apply(connection, db.dialect, file)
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

async function keepSnapshot(path: string, next: Migration, log: MigrateOptions['log']): Promise<void> {
  if (path === ':memory:') return
  const { snapshot, writeWhole } = await import('./snapshot.ts')
  // No time in the name, so a server that keeps restarting on a failing migration cannot fill the disk.
  const file = join(dirname(path), 'snapshots', `before-${next.name}-${basename(path)}`)
  await writeWhole(file, (partial) => snapshot(path, partial)).catch((error) => {
    throw new UserError(`Nothing was migrated, because the snapshot ${file} failed: ${error.message}.`)
  })
  log?.info({ file }, `Saved a snapshot as ${file}`)
}

async function apply(connection: Connection, dialect: Dialect, file: Migration): Promise<void> {
  try {
    const code = tokenize(file.text).filter((token) => !token.startsWith("'"))
    if (/(^|;)\s*(commit|rollback|begin)(\s+(transaction|immediate|work))?\s*(;|$)/i.test(code.join(''))) {
      throw new Error('it already runs in a transaction, so remove its BEGIN and COMMIT')
    }
    const before = dialect === 'sqlite' ? await readShape(connection) : undefined
    await connection.script(file.text)
    if (before) {
      checkRebuilds(file, before, await readShape(connection))
      await checkReferences(connection)
    }
  } catch (error) {
    const reason = error instanceof Error ? error.message.replace(/\.$/, '') : error
    throw new UserError(`The migration ${file.path} failed and changed nothing: ${reason}.`)
  }
  await connection.script(
    'create table if not exists hagg_migrations (name text primary key, checksum text not null, applied_at text not null)',
  )
  const text = `insert into hagg_migrations values (${dialect === 'sqlite' ? '?, ?, ?' : '$1, $2, $3'})`
  await connection.query({ text }, [file.name, file.checksum, new Date().toISOString()])
}

/** A rebuild lists the columns that its author knew, and would silently drop one from another branch. */
function checkRebuilds({ text }: Migration, before: Shape, after: Shape): void {
  const declared = [...text.matchAll(/^-- removes (.+?)\s*$/gm)].map(([, part]) => part)
  for (const [, table = ''] of text.matchAll(/\bdrop table (?:if exists )?["`]?(\w+)/gi)) {
    if (!after.has(table)) continue
    const kept = partsOf(after.get(table))
    const lost = partsOf(before.get(table)).find(
      (p) => !kept.includes(p) && !declared.includes(`${table}.${p}`),
    )
    if (!lost) continue
    throw new Error(
      `it rebuilds ${table} without ${lost}. If two branches changed this table, delete the migration that ` +
        `is not yet deployed from both folders and generate it again. If it is meant, add the line "-- removes ${table}.${lost}"`,
    )
  }
}
