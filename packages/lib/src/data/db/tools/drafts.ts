// A draft is a migration that was never committed, so no database but the developer's can have it.
import { spawnSync } from 'node:child_process'
import { rmSync, statSync } from 'node:fs'
import { locate } from '../drivers/url.ts'
import { blankMigration, checksumOf } from '../migrations/files.ts'
import { inAppliedOrder, type MigrationStatus, migrationStatus } from '../migrations/status.ts'
import { type Database, withDatabase } from '../query/database.ts'
import type { Table } from '../schema/table.ts'
import { restoreDatabase, type SnapshotPlace, snapshotOf, writeBackup } from './backup.ts'
import { planReset } from './reset.ts'

export interface DraftOptions extends SnapshotPlace {
  folder: string
  tables?: readonly Table[]
  warn(message: string): void
}

/**
 * For development, before migrating: takes back the drafts that were edited or deleted after they were
 * applied. What it cannot take back is left for `migrate` to refuse.
 */
export async function undoChangedDrafts(options: DraftOptions): Promise<void> {
  const { url, warn } = options
  let status = await readStatus(options)
  if (status.every(({ state }) => state === 'applied')) return
  // A snapshot would also take back what another program has written to its tables since.
  if ((await planReset(options)).staying.length > 0) return
  const applied = inAppliedOrder(status)
  const changed = applied.filter(hasChanged)
  const file = changed[0] && changed.every((one) => isDraft(one, options)) && lastSnapshot(applied, options)
  if (file) {
    const { kept } = await restoreDatabase({ url, file })
    warn(
      `The migration ${changed[0]?.name} has changed, so the database is back at ${file}. What it held is in ${kept}.`,
    )
    status = await readStatus(options)
  }

  // On SQLite, migrating takes the snapshot itself.
  if (locate(url).dialect === 'sqlite' || status.some(hasChanged) || applied.length === 0) return
  const pending = status.filter(({ state }) => state === 'pending')
  if (!pending.some((one) => isDraft(one, options))) return
  const next = snapshotOf(options, `before-${pending[0]?.name}`)
  rmSync(next, { force: true })
  await writeBackup({ url, file: next }).catch(({ message }) =>
    warn(`No snapshot was taken, so editing the new migration will need "hagg db reset". ${message}`),
  )
}

const hasChanged = ({ state }: MigrationStatus): boolean => state === 'edited' || state === 'unknown'

/** On any branch. Without Git, every migration is a draft. */
function isDraft({ name }: MigrationStatus, { url, folder }: DraftOptions): boolean {
  const path = `${locate(url).dialect}/${name}.sql`
  return !spawnSync('git', ['log', '--all', '-1', '--format=%H', '--', path], { cwd: folder }).stdout?.length
}

function readStatus(options: DraftOptions): Promise<MigrationStatus[]> {
  return withDatabase(options.url, async (db) => {
    const status = await migrationStatus(db, options)
    const last = inAppliedOrder(status).at(-1)
    if (!last || !hasChanged(last) || !isDraft(last, options)) return status
    await forgetIfBlank(db, last.name)
    return migrationStatus(db, options)
  })
}

/** A file that was applied while still blank has changed nothing, so the rows since then can stay. */
async function forgetIfBlank(db: Database, name: string): Promise<void> {
  const values = db.dialect === 'sqlite' ? '?, ?' : '$1, $2'
  await db.raw(`delete from hagg_migrations where (name, checksum) = (${values})`, [
    name,
    checksumOf(blankMigration),
  ])
}

/** The latest from before every changed migration. Those applied together share one, named after the first. */
function lastSnapshot(applied: MigrationStatus[], place: SnapshotPlace): string | undefined {
  return applied
    .slice(0, applied.findIndex(hasChanged) + 1)
    .flatMap(({ name }, at) => {
      const file = snapshotOf(place, `before-${name}`)
      // An older file is from another time that it was applied. The clock of files lags by a tick.
      const since = Number(applied[at - 1]?.appliedAt) - 20
      return (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) > since ? file : []
    })
    .at(-1)
}
