import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { eq } from 'drizzle-orm'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { canBackUp } from '../../../../fixtures/db/process.ts'
import { extremes, fresh, people, pets, scratch, tables } from '../../../../fixtures/db/schema.ts'
import { databaseCommands } from '../../../app/commands/db.ts'
import { testDialect } from '../../../tooling/testing/database.ts'
import { column, migrate, openDatabase, table } from '../index.ts'
import { backupDatabase, copyDatabase, generateMigrations, restoreDatabase } from './index.ts'

/** A closed database with every type, a reference to a later row, a deleted last id and a seeded table. */
async function populated(dialect = testDialect()) {
  const folder = scratch()
  await generateMigrations({ tables, folder })
  for (const file of (await generateMigrations({ tables, folder, empty: true })).files) {
    writeFileSync(file, "create table raw_units (name text primary key); insert into raw_units values ('kg')")
  }
  const db = await fresh({ migrations: folder, dialect })
  await db
    .insert(people)
    .values([...extremes, ...Array.from({ length: 600 }, (_, n) => ({ nameKey: `${n}` }))])
  await db.update(people).set({ bossId: 602 }).where(eq(people.id, 1))
  await db.delete(people).where(eq(people.id, 603))
  await db.insert(pets).values({ ownerId: 2, name: 'Rex' })
  await db.close()
  return { url: db.url, folder, rows: await contents(db.url) }
}

async function using(url: string, use) {
  const db = await openDatabase(url)
  return Promise.resolve(use(db)).finally(db.close)
}

const contents = (url: string) =>
  using(url, (db) =>
    Promise.all([
      db.select().from(people).orderBy(people.id),
      db.select().from(pets),
      db.raw('select * from raw_units'),
    ]),
  )

const nextId = (url: string) =>
  using(url, async (db) => (await db.insert(people).values({ nameKey: 'next' }).returning())[0].id)

async function emptyDatabase(dialect = testDialect()) {
  const db = await fresh({ tables: [], dialect })
  await db.close()
  return db.url
}

describe.runIf(canBackUp)('backup and restore', () => {
  test('a restore is equal row for row, undoes later migrations, and keeps what it replaced', async () => {
    const { url, folder, rows } = await populated()
    const file = join(scratch(), 'new folder', 'backup')
    await backupDatabase({ url, file })
    if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600)
    await expect(backupDatabase({ url, file })).rejects.toThrow('already exists')
    const later = table('later', { ownerId: column.integer().references(() => people.id) })
    await generateMigrations({ tables: [...tables, later], folder })
    await using(url, (db) => migrate(db, { folder }).then(() => db.delete(pets)))
    const replaced = await contents(url)

    const { kept } = await restoreDatabase({ url, file })
    expect(await contents(url)).toEqual(rows)
    expect(await nextId(url)).toBe(604)
    expect(await using(url, (db) => migrate(db, { folder }))).toHaveLength(1)
    const elsewhere = await emptyDatabase()
    await restoreDatabase({ url: elsewhere, file: kept })
    expect(await contents(elsewhere)).toEqual(replaced)
  })

  test('a file that is cut short, empty or something else changes nothing', async () => {
    const { url, rows } = await populated()
    const file = join(scratch(), 'backup')
    await backupDatabase({ url, file })
    const whole = readFileSync(file)
    for (const bytes of [whole.subarray(0, whole.length * 0.7), '', 'drop table people;']) {
      writeFileSync(file, bytes)
      await expect(restoreDatabase({ url, file })).rejects.toThrow('is not a sound')
    }
    await expect(restoreDatabase({ url, file: `${file}2` })).rejects.toThrow('There is no file')
    expect(await contents(url)).toEqual(rows)
  })

  test.runIf(testDialect() === 'sqlite')('a destroyed or lost SQLite file is restored too', async () => {
    const { url, rows } = await populated()
    const [file, lost] = [join(scratch(), 'backup'), `sqlite:${scratch()}/gone/app.sqlite`]
    await backupDatabase({ url, file })
    writeFileSync(url.slice('sqlite:'.length), 'rubble '.repeat(100))
    const { kept } = await restoreDatabase({ url, file })
    expect(readFileSync(kept, 'utf8')).toContain('rubble')
    await expect(backupDatabase({ url: lost, file: `${file}2` })).rejects.toThrow('There is no database')
    expect(await restoreDatabase({ url: lost, file })).toEqual({ kept: undefined })
    expect([await contents(url), await contents(lost)]).toEqual([rows, rows])
  })

  test.runIf(testDialect() === 'postgres' && process.platform !== 'win32')(
    'missing or old client tools are named',
    async () => {
      const options = { url: await emptyDatabase(), file: join(scratch(), 'backup') }
      const bin = scratch()
      vi.stubEnv('PATH', bin)
      onTestFinished(() => void vi.unstubAllEnvs())
      await expect(backupDatabase(options)).rejects.toThrow('pg_dump is not on the PATH')
      writeFileSync(join(bin, 'pg_dump'), '#!/bin/sh\necho "pg_dump (PostgreSQL) 12.4"', { mode: 0o700 })
      await expect(backupDatabase(options)).rejects.toThrow('pg_dump 12 is too old')
      expect(existsSync(options.file)).toBe(false)
    },
  )
})

describe.runIf(testDialect() === 'postgres')('copy', () => {
  test('to PostgreSQL and back is equal row for row, and ids carry on', async () => {
    const { url, folder, rows } = await populated('sqlite')
    const [there, back] = [await emptyDatabase(), `sqlite:${scratch()}/back.sqlite`]
    const onProgress = vi.fn()
    expect(await copyDatabase({ from: url, to: there, folder, onProgress })).toEqual([
      { table: 'people', rows: 602 },
      { table: 'pets', rows: 1 },
      { table: 'raw_units', rows: 1 },
    ])
    expect(onProgress).toHaveBeenCalledWith({ table: 'people', copied: 500, total: 602 })
    await copyDatabase({ from: there, to: back, folder })
    for (const copy of [there, back]) {
      expect(await contents(copy)).toEqual(rows)
      expect(await nextId(copy)).toBe(604)
    }
    await expect(copyDatabase({ from: url, to: there, folder })).rejects.toThrow('is not empty')
  })

  test('a table that the target lacks stops the copy with no row written', async () => {
    const { url, folder } = await populated('sqlite')
    await using(url, (db) => db.raw('create table stray as select 1 as n'))
    const to = await emptyDatabase()
    await expect(copyDatabase({ from: url, to, folder })).rejects.toThrow('stray.n is not in the target')
    expect((await contents(to))[0]).toEqual([])
  })
})

test.runIf(canBackUp)('the db command keeps results and messages apart, and prints no password', async () => {
  const [url, folder, files, seed] = [await emptyDatabase(), scratch(), scratch(), vi.fn()]
  const settings = () => ({ url, dataDir: scratch(), development: false, production: undefined })
  async function run(...args: string[]) {
    const spies = [process.stdout, process.stderr].map((stream) =>
      vi.spyOn(stream, 'write').mockReturnValue(true),
    )
    try {
      await databaseCommands({ settings, folder, tables, seed }).parseAsync(args, {
        from: 'user',
      })
      const [out, messages] = spies.map((spy) => spy.mock.calls.map(([text]) => text).join(''))
      expect(out + messages).not.toMatch(/:\/\/[^/]*@/)
      return { out, messages }
    } finally {
      vi.restoreAllMocks()
    }
  }
  expect((await run('generate', 'start')).out).toMatch(/^.*sqlite.*_start\.sql\n.*postgres.*_start\.sql\n$/)
  expect(JSON.parse((await run('status', '--json')).out)).toMatchObject([
    { state: 'pending', appliedAt: null },
  ])
  expect(await run('migrate')).toEqual({ out: '', messages: expect.stringContaining('Applied') })
  await run('seed')
  expect(seed).toHaveBeenCalledOnce()
  await run('backup', join(files, 'backup'))
  expect(readdirSync(files)).toEqual(['backup'])
  expect((await run('restore', join(files, 'backup'))).messages).toContain('before-restore')
  expect((await run('copy', await emptyDatabase())).out).toMatch(/people +0/)
})
