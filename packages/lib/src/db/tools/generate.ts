import { existsSync } from 'node:fs'
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { UserError } from '../../errors/index.ts'
import { driverKey, openDatabase } from '../database.ts'
import { readMigrations } from '../migrations/files.ts'
import { migrate } from '../migrations/migrate.ts'
import { readShape, type Shape } from '../migrations/shape.ts'
import { quote, sqlNameOf } from '../schema/names.ts'
import type { Table } from '../schema/table.ts'
import { changesBetween, describeChange, normalize, type TableChange } from './changes.ts'
import { wantedShape } from './definitions.ts'
import { postgresStatements, sqliteStatements } from './statements.ts'

export interface SchemaOptions {
  tables: readonly Table[]
  /** Holds `sqlite/` and `postgres/`. */
  folder: string
}

export interface GenerateOptions extends SchemaOptions {
  name?: string | undefined
  /** Each is `old_table=new_table` or `table.oldColumn=newColumn`. */
  renames?: readonly string[] | undefined
  /** Confirms that what goes while something else comes is not a rename. */
  drop?: boolean | undefined
  /** Writes a pair of files to fill in by hand, whatever the schema says. */
  empty?: boolean | undefined
  /** The names of the tables to cover. Changes to the others wait for a later migration. */
  only?: readonly string[] | undefined
}

export interface Generated {
  /** None when the migrations already match the schema. */
  files: string[]
  changes: string[]
  /** What to look at before the migration meets real data. */
  warnings: string[]
}

export async function generateMigrations(options: GenerateOptions): Promise<Generated> {
  const { tables, folder, renames = [], only } = options
  if (options.empty) {
    const note = '-- SQL for this database. The file runs in one transaction.\n'
    return { files: await write(options, { sqlite: note, postgres: note }), changes: [], warnings: [] }
  }
  const renaming = renames.map(parseRename)
  const wanted = wantedShape(tables, 'sqlite')
  const all = changesBetween(await replay(folder, renaming), wanted)
  const changes = all.filter(({ name }) => only?.includes(name) ?? true)
  if (changes.length + renames.length === 0) return { files: [], changes: [], warnings: [] }
  if (!options.drop) refusePossibleRename(changes)

  const script = (statements: string[]) => `${statements.join(';\n\n')};\n`
  const files = await write(options, {
    sqlite: script([...renaming.map((r) => r.note + r.sql), ...sqliteStatements(changes, wanted)]),
    postgres: script([
      ...renaming.map((r) => r.sql),
      ...postgresStatements(changes, wantedShape(tables, 'postgres')),
    ]),
  })
  return {
    files,
    changes: [...renames.map((rename) => `rename ${rename}`), ...changes.flatMap(describeChange)],
    warnings: changes.flatMap((change) => warningsFor(change, wanted)),
  }
}

export async function schemaDrift({ tables, folder }: SchemaOptions): Promise<string[]> {
  const sqlite = new Set(readMigrations(folder, 'sqlite').map(({ name }) => name))
  const postgres = new Set(readMigrations(folder, 'postgres').map(({ name }) => name))
  return [
    ...changesBetween(await replay(folder, []), wantedShape(tables, 'sqlite')).flatMap(describeChange),
    ...[...sqlite.difference(postgres)].map((name) => `add file postgres/${name}.sql`),
    ...[...postgres.difference(sqlite)].map((name) => `add file sqlite/${name}.sql`),
  ]
}

/** The present is found by running the SQLite migrations in memory, so there is no snapshot to merge. */
async function replay(folder: string, renames: Rename[]): Promise<Shape> {
  const db = await openDatabase('sqlite::memory:')
  try {
    if (existsSync(folder)) await migrate(db, { folder })
    for (const { text, sql } of renames) {
      await db.raw(sql).catch((error) => {
        throw new UserError(`Cannot rename ${text}: ${error.message}.`)
      })
    }
    return await readShape(db[driverKey])
  } finally {
    await db.close()
  }
}

interface Rename {
  text: string
  sql: string
  /** Tells the check on rebuilds that the old name is meant to go. */
  note: string
}

function parseRename(text: string): Rename {
  const [, table, key, to] = /^(\w+)(?:\.(\w+))?=(\w+)$/.exec(text) ?? []
  if (!table || !to)
    throw new UserError(`Write the rename "${text}" as old_table=new_table or table.old=new.`)
  if (!key) return { text, sql: `ALTER TABLE ${quote(table)} RENAME TO ${quote(to)}`, note: '' }
  const sql = `ALTER TABLE ${quote(table)} RENAME COLUMN ${quote(sqlNameOf(key))} TO ${quote(sqlNameOf(to))}`
  return { text, sql, note: `-- removes ${table}.${sqlNameOf(key)}\n` }
}

function refusePossibleRename(changes: TableChange[]): void {
  const [dropped, created] = [changes.find((c) => c.dropped), changes.find((c) => !c.before)]
  const swapped = changes.find(({ columns }) => columns.added.length > 0 && columns.removed.length > 0)
  const [from, to] =
    dropped && created
      ? [dropped.name, created.name]
      : [`${swapped?.name}.${swapped?.columns.removed[0]}`, swapped?.columns.added[0]]
  if (!to) return
  throw new UserError(
    `${from} is gone and ${to} is new, so nothing was written. If that is a rename, keep the data with ` +
      `--rename ${from}=${to}. To delete ${from} with its data, add --drop.`,
  )
}

function warningsFor({ name, before, dropped, columns }: TableChange, wanted: Shape): string[] {
  if (!before) return []
  if (dropped) return [`The table ${name} is deleted with its rows.`]
  const now = (column: string) => normalize(wanted.get(name)?.columns.get(column) ?? '')
  const was = (column: string) => normalize(before.columns.get(column) ?? '')
  return [
    ...columns.removed.map((column) => `${name}.${column} is deleted with its values.`),
    ...columns.added
      .filter((column) => now(column).endsWith('not null'))
      .map(
        (column) => `${name}.${column} is required and has no .default(), so this fails if ${name} has rows.`,
      ),
    ...columns.changed
      .filter((column) => now(column).includes('not null') && !was(column).includes('not null'))
      .map((column) => `${name}.${column} becomes required, so this fails if a row has no value for it.`),
    ...columns.changed
      .filter((column) => now(column).split(' ')[1] !== was(column).split(' ')[1])
      .map((column) => `${name}.${column} changes its type. Check that both files convert its values.`),
  ]
}

async function write(
  { folder, name = '' }: GenerateOptions,
  texts: Record<string, string>,
): Promise<string[]> {
  const slug =
    name
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join('_')
      .slice(0, 60) ?? 'schema'
  // The name sorts last even if a colleague's clock is ahead, or two are made in one second.
  const taken = readMigrations(folder, 'sqlite').map(
    (file) => Number(/^\d{14}/.exec(file.name)?.[0] ?? 0) + 1,
  )
  const stamp = Math.max(Number(new Date().toISOString().replace(/\D/g, '').slice(0, 14)), ...taken)
  const files: string[] = []
  for (const [dialect, text] of Object.entries(texts)) {
    const file = join(folder, dialect, `${stamp}_${slug}.sql`)
    await mkdir(join(folder, dialect), { recursive: true })
    await writeFile(file, text, { flag: 'wx' })
    files.push(file)
  }
  return files
}
