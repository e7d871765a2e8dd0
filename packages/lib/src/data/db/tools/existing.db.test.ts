import { rmSync, writeFileSync } from 'node:fs'
import { describe, expect, test, vi } from 'vitest'
import { makers, orders, readings, theirDatabase } from '../../../../fixtures/db/existing.ts'
import { canBackUp } from '../../../../fixtures/db/process.ts'
import { fresh, scratch } from '../../../../fixtures/db/schema.ts'
import { resetCommand } from '../../../app/commands/reset.ts'
import { checkSchema } from '../../../app/doctor/schema.ts'
import { testDialect } from '../../../tooling/testing/index.ts'
import { column, existingTable, migrate, openDatabase, table } from '../index.ts'
import { undoChangedDrafts } from './drafts.ts'
import { copyDatabase, generateMigrations, otherTables, schemaDrift } from './index.ts'

const onSqlite = testDialect() === 'sqlite'
const reviews = table('reviews', {
  id: column.id(),
  makerId: column.integer().references(() => makers.makerId),
  body: column.text().searchable(),
  token: column.uuid(),
})
const tables = [makers, orders, readings, reviews]

/** Their tables with a row each, and ours beside them. */
async function shared() {
  const [db, folder] = [await theirDatabase(), scratch()]
  await db.insert(makers).values({ name: 'Acme' })
  await db.raw(`insert into readings values ('a', '2030-01-15 09:00:00.000123+01:00', 1.5)`)
  const { files } = await generateMigrations({ tables, folder })
  await migrate(db, { folder })
  await db.insert(reviews).values({ makerId: 1 })
  return { db, folder, files }
}

async function using(url: string, use) {
  const db = await openDatabase(url)
  return Promise.resolve(use(db)).finally(() => db.close())
}

describe('migrations', () => {
  test('make only our tables, which may refer to theirs', async () => {
    const { db, folder } = await shared()
    expect((await generateMigrations({ tables, folder })).files).toEqual([])
    expect((await otherTables(db, { folder })).map(({ name }) => name)).toEqual([
      'Maker "List"',
      'order',
      'readings',
    ])
    await expect(db.insert(reviews).values({ makerId: 9 })).rejects.toMatchObject({ columns: ['makerId'] })
    const without = table('reviews', {
      id: column.id(),
      body: column.text().searchable(),
      token: column.text(),
    })
    await generateMigrations({ tables: [makers, without], folder })
    await migrate(db, { folder })
    expect(await db.select().from(makers)).toHaveLength(1)
  })

  test('leave a table alone once it is declared as not ours', async () => {
    const { folder } = await shared()
    expect(await schemaDrift({ tables: [existingTable('reviews', { id: column.id() })], folder })).toEqual([])
  })

  test.each([
    [column.varchar(5), 'only an existingTable'],
    [column.text().named('Name'), 'only an existingTable'],
    [column.text().references(() => makers.makerId), 'of another type'],
    [column.integer().references(() => orders.count), 'neither a primary key nor unique'],
  ])('refuse a column of ours that would not work (%#)', async (value, message) => {
    const generating = generateMigrations({ tables: [...tables, table('own', { value })], folder: scratch() })
    await expect(generating).rejects.toThrow(message)
  })

  test('stop before the first, and give a cure that works, where a name is taken', async () => {
    const [db, folder] = [await theirDatabase(), scratch()]
    const first = table('first', { id: column.id() })
    await generateMigrations({ tables: [first], folder })
    await generateMigrations({ tables: [first, table('readings', { id: column.id() })], folder })
    const { message } = await migrate(db, { folder }).catch((error) => error)
    expect(message).toContain('The database already has readings')
    await expect(db.select().from(first)).rejects.toThrow(/no such table|does not exist/)
    if (!onSqlite) {
      await db.raw('create schema hagg')
      await using(db.url + /\?options=\S+/.exec(message)[0], async (apart) => {
        expect(await migrate(apart, { folder })).toHaveLength(2)
        expect(await apart.select().from(makers)).toEqual([])
      })
    }
    await db.raw(/ALTER .*;/.exec(message)[0])
    expect(await migrate(db, { folder })).toHaveLength(2)
  })

  test.runIf(onSqlite)(
    'run in spite of their broken references, which are not taken for a refused write',
    async () => {
      const [db, folder] = [await theirDatabase(), scratch()]
      await db.raw('create table a (n int references missing (id))')
      await db.raw('pragma foreign_keys = off')
      for (const orphan of ['a (n)', '"order" ("MakerId")']) await db.raw(`insert into ${orphan} values (9)`)
      await generateMigrations({ tables, folder })
      await migrate(db, { folder })
      await db.insert(makers).values({ name: 'Acme' })
      await db.insert(reviews).values({ makerId: 1 })
      await expect(db.delete(makers)).rejects.toMatchObject({ table: 'reviews' })
    },
  )
})

test('doctor compares their tables with the declarations, and not with the migrations', async () => {
  const { db, folder } = await shared()
  const examine = async () =>
    (await checkSchema(db, { tables, folder })).map((one) => `${one.status} ${one.message}`).join()
  expect(await examine()).toMatch(/^ok/)
  if (onSqlite) {
    await db.raw(`insert into "order" ("Placed At") values ('soon')`)
    expect(await examine()).toMatch(
      /^warning .*\norder.Placed At holds what is no timestamp, in 1 of its rows.$/,
    )
  }
  await db.raw('alter table "order" drop column due')
  expect(await examine()).toMatch(/^error .*\norder cannot be read: .*due/)
})

describe.runIf(canBackUp)('starting anew', () => {
  async function reset(url: string, folder: string, declared): Promise<string> {
    const settings = () => ({ url, dataDir: scratch(), development: true, production: undefined })
    const spy = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
    try {
      await resetCommand({ settings, folder, tables: declared }).parseAsync(['--yes'], { from: 'user' })
      return spy.mock.calls.join('')
    } finally {
      spy.mockRestore()
    }
  }

  test('a reset empties our tables and keeps theirs, declared or not, also after a draft was made anew', async () => {
    const { db, folder, files } = await shared()
    await db.raw('create table later (n int)')
    await db.close()
    for (const file of files) rmSync(file)
    await generateMigrations({ tables, folder, name: 'again' })
    expect(await reset(db.url, folder, [reviews])).toContain(
      'stay as they are: Maker "List", later, order, readings.',
    )
    await using(db.url, async (after) => {
      expect([await after.select().from(reviews), await after.select().from(makers)]).toMatchObject([
        [],
        [{ name: 'Acme' }],
      ])
    })
  })

  test('a reset drops no table for having a name that a migration needs', async () => {
    const [db, folder] = [await theirDatabase(), scratch()]
    await db.close()
    await generateMigrations({ tables: [table('readings', { id: column.id() })], folder })
    await expect(reset(db.url, folder, [])).rejects.toThrow('already has readings')
    expect(await using(db.url, (after) => after.select().from(readings))).toEqual([])
  })

  test('an edited draft does not take back what was written to their tables', async () => {
    const { db, folder } = await shared()
    const options = { url: db.url, folder, dataDir: scratch(), warn: vi.fn() }
    const { files } = await generateMigrations({ tables, folder, empty: true })
    for (const file of files) writeFileSync(file, 'create table draft (n int)')
    await undoChangedDrafts(options)
    await migrate(db, { folder })
    await db.insert(makers).values({ name: 'Later' })
    await db.close()
    for (const file of files) writeFileSync(file, 'create table draft (m int)')
    await undoChangedDrafts(options)
    expect(await using(db.url, (after) => after.select().from(makers))).toHaveLength(2)
  })
})

describe('a copy', () => {
  const dialects = onSqlite ? ['sqlite'] : ['sqlite', 'postgres']
  const contents = (db) => Promise.all(tables.map((one) => db.select().from(one)))

  test.each(dialects)(
    'to %s fills their tables, makes those that it can, and comes back whole',
    async (dialect) => {
      const { db, folder } = await shared()
      await db.raw(
        `insert into "order" ("MakerId", "Total", "Placed At", due) values (1, 12.5, '2030-03-31T02:30:00.5', '2030-01-15')`,
      )
      const empty = await fresh({ tables: [], dialect })
      await expect(copyDatabase({ from: db.url, to: empty.url, folder, tables })).rejects.toThrow(
        /order cannot be made .* double/,
      )

      const [there, back, onStandIns] = [await theirDatabase(dialect), await theirDatabase(), vi.fn()]
      await there.raw('drop table readings')
      await copyDatabase({ from: db.url, to: there.url, folder, tables, onStandIns })
      expect(onStandIns).toHaveBeenCalledWith(['readings'])
      await copyDatabase({ from: there.url, to: back.url, folder, tables })
      expect(await contents(back)).toEqual(await contents(db))
      expect(await back.raw(`select 1 from readings where cast(at as text) like '%.000123%'`)).toHaveLength(1)
      expect(await there.insert(makers).values({ name: 'Next' }).returning()).toMatchObject([{ makerId: 2 }])
    },
  )
})
