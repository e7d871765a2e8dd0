// A fork's migration follows from its own tables. Only what no schema shows is read from the starter's.
import { appendFileSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { migrate, openDatabase, type Table } from '@hagg/lib/db'
import { type Generated, generateMigrations } from '@hagg/lib/db/tools'
import { getTableName } from 'drizzle-orm'
import type { Unfinished } from '../origin.ts'
import { snake } from '../words.ts'

/** `files` are the texts of the starter's new migrations, by path and in order. */
export function carriedFrom(files: ReadonlyMap<string, string>): Omit<Unfinished, 'migration'> {
  const texts = [...files].map(([path, text]) => ({ dialect: basename(dirname(path)), text: `${text}\n\n` }))
  return {
    renames: texts.flatMap(({ text }) =>
      [...text.matchAll(/^-- hagg:renames (".*")$/gm)].map(([, rename = '']) => JSON.parse(rename)),
    ),
    rewrites: texts.flatMap(({ dialect, text }) =>
      [...text.matchAll(/^-- hagg:rewrites (\w+)\n(.*?)\n\n/gms)].map(([, table = '', sql = '']) => ({
        dialect,
        table,
        sql,
      })),
    ),
  }
}

/** The columns of each table that the migrations leave. */
async function columnsAfter(folder: string): Promise<Map<string, Set<string>>> {
  const db = await openDatabase('sqlite::memory:')
  try {
    await migrate(db, { folder })
    const rows = await db.raw<{ owner: string; name: string }>(
      "select t.name as owner, c.name from sqlite_schema t, pragma_table_info(t.name) c where t.type = 'table'",
    )
    const groups = Map.groupBy(rows, ({ owner }) => owner)
    return new Map([...groups].map(([table, columns]) => [table, new Set(columns.map(({ name }) => name))]))
  } finally {
    await db.close()
  }
}

/** What of it concerns this fork, which may lack a table, or get it only now and under its new name. */
export async function fitted(
  todo: Unfinished,
  tables: readonly Table[],
  folder: string,
): Promise<Unfinished> {
  const stored = await columnsAfter(folder)
  const isInUse = (name: string) => stored.has(name) && tables.some((table) => getTableName(table) === name)
  const renames = todo.renames.filter((rename) => {
    const [, table = '', key, value, to = ''] = /^(\w+)(?:\.(\w+)(\..*)?)?=(.*)$/s.exec(rename) ?? []
    const columns = stored.get(table)
    if (!columns) return false
    if (!key) return stored.delete(table) && stored.set(to, columns)
    if (value) return isInUse(table) && columns.has(snake(key))
    return columns.delete(snake(key)) && columns.add(snake(to))
  })
  return { ...todo, renames, rewrites: todo.rewrites.filter(({ table }) => isInUse(table)) }
}

/** It drops no table: one that the fork no longer declares keeps its rows until `db generate` is run. */
export async function writeMigration(
  { migration: name, renames, rewrites }: Unfinished,
  tables: readonly Table[],
  folder: string,
): Promise<Generated> {
  const generated = await generateMigrations({
    tables,
    folder,
    name,
    renames,
    only: tables.map(getTableName),
  })
  if (rewrites.length === 0) return generated
  const { files } =
    generated.files.length > 0 ? generated : await generateMigrations({ tables, folder, name, empty: true })
  for (const file of files) {
    for (const { dialect, sql } of rewrites)
      if (dialect === basename(dirname(file))) appendFileSync(file, `\n${sql}\n`)
  }
  const rewritten = [...new Set(rewrites.map(({ table }) => `rewrite the rows of ${table}`))]
  return { ...generated, files, changes: [...generated.changes, ...rewritten] }
}
