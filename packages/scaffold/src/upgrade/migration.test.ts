import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { column, table } from '@hagg/lib/db'
import { generateMigrations } from '@hagg/lib/db/tools'
import { expect, onTestFinished, test } from 'vitest'
import { carriedFrom, fitted, writeMigration } from './migration.ts'

async function migrationsOf(...tables) {
  const folder = mkdtempSync(join(tmpdir(), 'hagg-carried-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  await generateMigrations({ tables, folder })
  return folder
}
const textsOf = (files) => new Map(files.map((file) => [file, readFileSync(file, 'utf8')]))
const items = (name, key, value) => table(name, { id: column.id(), [key]: column.enum([value, 'done']) })

test("the starter's renames are repeated for the tables that the fork has, and its leftovers stay", async () => {
  const tables = [items('tasks', 'workState', 'is "on"'), items('bugs', 'workState', 'wip')]
  const renames = [
    'items=tasks',
    'tasks.state=workState',
    'tasks.workState.wip=is "on"',
    'faults=bugs',
    'bugs.state=workState',
  ]
  const starter = await migrationsOf(items('items', 'state', 'wip'), items('faults', 'state', 'wip'))
  const { files } = await generateMigrations({ tables, folder: starter, renames })

  const fork = await migrationsOf(items('items', 'state', 'wip'), items('leftovers', 'state', 'wip'))
  const todo = await fitted({ migration: 'upgrade', ...carriedFrom(textsOf(files)) }, tables, fork)
  expect(todo.renames).toEqual(renames.slice(0, 3))
  const { changes } = await writeMigration(todo, tables, fork)
  expect(changes).toContain('add table bugs')
  expect(String(changes)).not.toContain('leftovers')
})

test('a marked statement goes to the file of its database, if the fork has rows of that table', async () => {
  const tables = [items('items', 'state', 'wip'), items('bugs', 'state', 'wip')]
  const text = (sql) =>
    `SELECT 1;\n\n-- hagg:rewrites items\n${sql}\n\nSELECT 2;\n\n-- hagg:rewrites bugs\nSELECT 3;`
  const theirs = ['sqlite', 'postgres'].map((dialect) => [
    `migrations/${dialect}/1.sql`,
    text(`UPDATE items\nSET id = id; -- ${dialect}`),
  ])
  const fork = await migrationsOf(tables[0])
  const todo = await fitted({ migration: 'upgrade', ...carriedFrom(new Map(theirs)) }, tables, fork)
  for (const folder of [fork, await migrationsOf(...tables)]) {
    const written = [...textsOf((await writeMigration(todo, tables, folder)).files).values()]
    expect(written.map((sql) => sql.slice(sql.search(/UPDATE|SELECT/)))).toEqual([
      'UPDATE items\nSET id = id; -- sqlite\n',
      'UPDATE items\nSET id = id; -- postgres\n',
    ])
  }
})
