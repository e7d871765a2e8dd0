import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import { type Database, migrate, openDatabase } from '@hagg/lib/db'
import { backupDatabase, generateMigrations, otherTables } from '@hagg/lib/db/tools'
import type { Feature } from '@hagg/lib/features'
import type { Edits } from '../edits.ts'
import { type Project, places } from '../project.ts'

/**
 * Replaces the migrations with one for the tables that remain, and says what it did. A database that it
 * cannot carry over would no longer start, so where there may be one, the migrations stay.
 */
export async function restartMigrations(
  project: Project,
  edits: Edits,
  removed: Feature[],
  fresh: boolean,
): Promise<string> {
  const url = project.databaseUrl()
  const file = /^sqlite:(?:\/\/)?([^?]+)/.exec(url)?.[1]
  if (!fresh || !file) {
    const reason = fresh ? 'DB_URL names a PostgreSQL database' : 'this project may be deployed'
    return `The migrations stay, since ${reason}. To drop the removed features' tables with their rows: pnpm hagg db generate`
  }

  const folder = join(project.root, places.migrations)
  const writeBaseline = async () => {
    for (const old of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      if (old.endsWith('.sql')) edits.remove(join(folder, old))
    }
    const tables = project.tables.filter(
      (table) => !removed.some((feature) => feature.tables?.includes(table)),
    )
    for (const written of (await generateMigrations({ tables, folder, name: 'initial' })).files)
      edits.adopt(written)
  }
  if (!existsSync(file)) {
    await writeBaseline()
    return 'The migrations start anew.'
  }

  const stamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14)
  const backup = join(dirname(file), 'snapshots', `before-init-${stamp}-${basename(file)}`)
  await withDatabase(url, async (db) => {
    await migrate(db, { folder })
    const others = new Set((await otherTables(db, { folder })).map(({ name }) => name))
    await backupDatabase({ url, file: backup })
    await writeBaseline()
    await withDatabase('sqlite::memory:', async (model) => {
      await migrate(model, { folder })
      await makeLike(model, db, others)
    })
  })
  return `The migrations start anew. Your database keeps its users; with the removed features' tables, it is in ${relative('.', backup)}.`
}

/** Drops the tables that the model lacks, but for `others`, and takes over its record of applied migrations. */
async function makeLike(model: Database, db: Database, others: Set<string>): Promise<void> {
  const tablesOf = async (source: Database) => {
    // A search index is dropped last, since a table's triggers need it, and takes its shadow tables along.
    const query = `select name from sqlite_schema s join pragma_table_list t using (name)
      where t.type in ('table', 'virtual') and name not glob 'sqlite_*' and name not glob 'raw_*' order by t.type desc, s.rowid`
    return new Set((await source.raw<{ name: string }>(query)).map(({ name }) => name))
  }
  const surplus = (await tablesOf(db)).difference(await tablesOf(model)).difference(others)
  const applied = await model.raw('select * from hagg_migrations')
  await db.transaction(async () => {
    await db.raw('pragma defer_foreign_keys = on')
    for (const name of [...surplus].reverse()) await db.raw(`drop table "${name.replaceAll('"', '""')}"`)
    await db.raw('delete from hagg_migrations')
    for (const row of applied)
      await db.raw('insert into hagg_migrations values (?, ?, ?)', Object.values(row))
  })
}

async function withDatabase(url: string, use: (db: Database) => Promise<void>): Promise<void> {
  const db = await openDatabase(url)
  await use(db).finally(() => db.close())
}
