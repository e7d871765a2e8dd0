import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { canBackUp } from '../../../../fixtures/db/process.ts'
import { fresh, scratch } from '../../../../fixtures/db/schema.ts'
import { type Database, migrate, openDatabase } from '../index.ts'
import { blankMigration } from '../migrations/files.ts'
import { undoChangedDrafts } from './drafts.ts'

/** A repository with one committed migration, and a database that has it. */
async function developing() {
  const [first, folder, dataDir] = [await fresh({ tables: [] }), scratch(), scratch()]
  const { url, dialect } = first
  await first.close()
  mkdirSync(join(folder, dialect))
  const path = (name: string) => join(folder, dialect, `${name}.sql`)
  const git = (...args: string[]) =>
    execFileSync('git', args, { cwd: folder, env: { PATH: process.env.PATH } })
  const commit = () =>
    git('add', '.') &&
    git('-c', 'user.name=Sample', '-c', 'user.email=s@example.org', 'commit', '-qm', 'Sample')
  const warnings: string[] = []
  async function using<T>(use: (db: Database) => Promise<T>): Promise<T> {
    const db = await openDatabase(url)
    return use(db).finally(() => db.close())
  }
  /** Saves files, or deletes those without a text, and starts as the development server does. */
  async function save(files: Record<string, string | null>): Promise<string[]> {
    for (const [name, text] of Object.entries(files))
      text ? writeFileSync(path(name), text) : rmSync(path(name))
    await undoChangedDrafts({ url, folder, dataDir, warn: (message) => warnings.push(message) })
    await using((db) => migrate(db, { folder }))
    return (await using((db) => db.raw('select entry from log order by entry'))).map(({ entry }) => entry)
  }
  git('init', '-q')
  await save({ '1_log': 'create table log (entry text)' })
  commit()
  const type = (entry: string) => using((db) => db.raw(add(entry)))
  await type('before')
  return { save, type, commit, warnings }
}

const add = (entry: string) => `insert into log values ('${entry}')`

describe.runIf(canBackUp)('in development', () => {
  test('SQL that is typed into a blank migration runs, and no row is lost', async () => {
    const { save, type, warnings } = await developing()
    await save({ '2_fill': blankMigration })
    await type('between')
    expect(await save({ '2_fill': blankMigration + add('filled') })).toEqual(['before', 'between', 'filled'])
    expect(warnings).toEqual([])
  })

  test('an edited draft is redone from its snapshot, with those after it, and what is replaced is kept', async () => {
    const { save, type, warnings } = await developing()
    await save({ '2_a': add('a1') })
    await save({ '3_b': add('b1') })
    await type('later')
    expect(await save({ '2_a': add('a2') })).toEqual(['a2', 'b1', 'before'])
    expect(existsSync(/What it held is in (.*)\.$/.exec(warnings[0])[1])).toBe(true)
    expect(await save({ '3_b': add('b2') })).toEqual(['a2', 'b2', 'before'])
    await expect(save({ '3_b': 'insert int' })).rejects.toThrow('3_b.sql failed')
    expect(await save({ '3_b': add('b3') })).toEqual(['a2', 'b3', 'before'])
  })

  test('a draft that is deleted gives back what it deleted', async () => {
    const { save } = await developing()
    expect(await save({ '2_oops': 'delete from log' })).toEqual([])
    expect(await save({ '2_oops': null, '3_meant': add('meant') })).toEqual(['before', 'meant'])
  })

  test.each([blankMigration, add('a1')])('a committed migration is never redone (%#)', async (text) => {
    const { save, commit, warnings } = await developing()
    await save({ '2_a': text })
    commit()
    await expect(save({ '2_a': add('a2') })).rejects.toThrow(/edited after it was applied.*hagg db reset/)
    await expect(save({ '2_a': null })).rejects.toThrow('newer than this code')
    expect(warnings).toEqual([])
  })
})
