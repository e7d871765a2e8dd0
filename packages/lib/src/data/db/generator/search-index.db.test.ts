import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { sql } from 'drizzle-orm'
import * as fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { canBackUp } from '../../../../fixtures/db/process.ts'
import { project } from '../../../../fixtures/db/project.ts'
import { ask, fresh, scratch } from '../../../../fixtures/db/schema.ts'
import { testDialect } from '../../../tooling/testing/database.ts'
import { check, column, type Database, migrate, openDatabase, type Table, table } from '../index.ts'
import { idsInIndex } from '../query/trigrams.ts'
import { searchIndexOf } from '../schema/search-index.ts'
import { backupDatabase, copyDatabase, generateMigrations, restoreDatabase } from '../tools/index.ts'
import { auditDatabase } from './audit.ts'

const indexed = () => column.text().searchable()
const songsWith = (columns, name = 'songs', extras = (_) => []) =>
  table(name, { id: column.id(), ...columns }, extras)
const songs = songsWith({ title: indexed(), text: indexed() })

async function candidatesFor(db: Database, of: Table, word: string): Promise<number[]> {
  const found = sql`(${idsInIndex(searchIndexOf(of), [word])}) as found`
  return (await db.select({ id: sql<number>`id` }).from(found).orderBy(sql`id`)).map(({ id }) => id)
}

/** What the index alone says. SQLite's first takes in the newest rows, for a row that comes out of turn. */
async function idsWith(db: Database, of: Table, word: string): Promise<number[]> {
  await db.insert(of).values({ id: -1, title: '' })
  await db.delete(of).where(sql`id = -1`)
  return candidatesFor(db, of, word)
}

async function withSongs() {
  const made = await project()
  await made.evolve([songs])
  await made.db.insert(songs).values([{ title: 'Motörhead' }, { title: 'Other', text: 'Ace of Spades' }])
  return made
}

test('an index is added over the rows that are there, changed, renamed, rebuilt and dropped', async () => {
  const { db, folder, evolve } = await project()
  const bare = songsWith({ title: column.text(), text: column.text() })
  await evolve([bare])
  await db.insert(bare).values([{ title: 'Motörhead' }, { title: 'Other', text: 'Motor' }])

  const positive = (t) => [check('tunes_id', sql`${t.id} <> 0`)]
  const steps = [
    [songsWith({ title: indexed(), text: column.text() }), [1]],
    [songs, [1, 2]],
    [songsWith({ title: indexed(), words: indexed() }), [1, 2], 'songs.text=words'],
    [songsWith({ title: indexed(), words: indexed() }, 'tunes'), [1, 2], 'songs=tunes'],
    [songsWith({ title: indexed(), words: indexed() }, 'tunes', positive), [1, 2]],
    [songsWith({ title: indexed().notNull(), words: indexed() }, 'tunes'), [1, 2]],
    [songsWith({ title: indexed().notNull(), words: indexed() }, 'tunes'), [1], 'tunes.words.Motor=Engine'],
    [songsWith({ title: indexed().notNull() }, 'tunes'), [1]],
  ] as const
  for (const [at, [next, ids, ...renames]] of steps.entries()) {
    await evolve([next], { renames })
    const [added] = await db
      .insert(next)
      .values({ title: `Stép${at}` })
      .returning()
    expect([await idsWith(db, next, 'motor'), await idsWith(db, next, `step${at}`)]).toEqual([
      ids,
      [added.id],
    ])
    expect(await auditDatabase(db, { tables: [next], folder })).toEqual({
      unmigrated: [],
      deviations: [],
      existing: [],
    })
  }

  const { changes } = await evolve([songsWith({ title: column.text().notNull() }, 'tunes')])
  expect(changes).toEqual(['drop index tunes.tunes_search'])
  await evolve([songsWith({ title: indexed().notNull() }, 'tunes')])
  await evolve([])
  if (db.dialect === 'sqlite')
    expect(await db.raw("select name from sqlite_schema where name like '%search%'")).toEqual([])
})

test('it follows any series of writes, and on SQLite lags by less than a batch', async () => {
  const db = await fresh({ tables: [songs] })
  const write = fc.tuple(
    fc.constantFrom('add', 'add', 'put', 'set', 'move', 'delete'),
    fc.integer({ min: -3, max: 90 }),
    fc.boolean(),
  )
  for (const [verb, id, hit] of await fc.sample(write, { seed: 20, numRuns: 100 })) {
    const [title, row] = [hit ? 'Motör' : 'Other', sql`id = ${id}`]
    const writes = {
      add: () => db.insert(songs).values([{ title }, { title }]).onConflictDoNothing(),
      put: () =>
        db.insert(songs).values({ id, title }).onConflictDoUpdate({ target: songs.id, set: { title } }),
      set: () => db.update(songs).set({ title }).where(sql`id >= ${id}`),
      move: () =>
        db
          .update(songs)
          .set({ id: -100 - id })
          .where(sql`${row} and -100 - id not in (select id from songs)`),
      delete: () => db.delete(songs).where(hit ? row : sql`id > ${id}`),
    }
    await writes[verb]()
    const expected = await db
      .select({ id: songs.id })
      .from(songs)
      .where(sql`title = 'Motör'`)
      .orderBy(songs.id)
    expect(await candidatesFor(db, songs, 'motor')).toEqual(expected.map(({ id }) => id))
    if (db.dialect === 'postgres') continue
    const waiting = await db.raw('select id from songs except select rowid from songs_search')
    expect(waiting.length).toBeLessThan(16)
  }
})

test('only the text of a table with an id is searchable', async () => {
  const generate = (one: Table) => generateMigrations({ tables: [one], folder: scratch() })
  await expect(generate(table('songs', { title: indexed() }))).rejects.toThrow('songs needs a column.id()')
  await expect(generate(songsWith({ playCount: column.integer().searchable() }))).rejects.toThrow(
    'songs.playCount is no text',
  )
})

test('an index that is not migrated, or not whole, is a fault', async () => {
  const { db, folder, evolve } = await project()
  const audit = () => auditDatabase(db, { tables: [songs], folder })
  await evolve([songsWith({ title: column.text(), text: column.text() })])
  expect((await audit()).unmigrated).toEqual([{ text: 'add index songs.songs_search', harmless: false }])
  await evolve([songs])
  await db.raw(db.dialect === 'sqlite' ? 'drop trigger hagg_songs_search_update' : 'drop index songs_search')
  expect((await audit()).deviations).toEqual([
    { text: expect.stringContaining('songs_search'), harmless: false },
  ])
})

test.runIf(canBackUp)('it is whole after a backup and a restore', async () => {
  const { db } = await withSongs()
  const file = join(scratch(), 'backup')
  await backupDatabase({ url: db.url, file })
  await db.delete(songs)
  await db.close()
  await restoreDatabase({ url: db.url, file })
  await expectWhole(db.url)
})

async function expectWhole(url: string): Promise<void> {
  const db = await openDatabase(url)
  try {
    const [{ id }] = await db.insert(songs).values({ title: 'Spades' }).returning()
    expect([await idsWith(db, songs, 'motor'), await idsWith(db, songs, 'spades')]).toEqual([[1], [2, id]])
    await db.delete(songs).where(sql`id = ${id}`)
  } finally {
    await db.close()
  }
}

test.runIf(testDialect() === 'postgres')('it is whole after a copy to SQLite and back', async () => {
  const { db, folder } = await withSongs()
  const [there, back] = [`sqlite:${scratch()}/there.sqlite`, (await fresh({ tables: [] })).url]
  await copyDatabase({ from: db.url, to: there, folder })
  await copyDatabase({ from: there, to: back, folder })
  for (const url of [there, back]) await expectWhole(url)
})

test.runIf(testDialect() === 'postgres')(
  'a role that may only create in its schema can make it',
  async () => {
    const [{ url }, folder] = [await fresh({ tables: [] }), scratch()]
    const role = new URL(url).pathname.slice(1)
    await ask(url, `create role ${role} login password 'plain'`, `create schema authorization ${role}`)
    const db = await openDatabase(Object.assign(new URL(url), { username: role, password: 'plain' }).href)
    onTestFinished(db.close)
    await generateMigrations({ tables: [songs], folder })
    await migrate(db, { folder })
    await db.insert(songs).values({ title: 'Привет' })
    expect(await idsWith(db, songs, 'привет')).toEqual([1])
  },
)

test.runIf(testDialect() === 'sqlite')(
  'another program can write, and a row that it cannot fold is never missed',
  async () => {
    const { db } = await withSongs()
    const other = new Sqlite(db.url.slice('sqlite:'.length))
    other.exec(`insert into songs (title) values ('MOTOR'), ('Björk'); delete from songs where id = 1;
    update or ignore songs set text = 'Bomber' where id = 2; replace into songs (id, title) values (3, 'Motors');
    update songs set text = '' where id = 4`)
    other.close()
    const found = () =>
      Array.fromAsync(['motor', 'bjork', 'bomber', 'spades'], (word) => idsWith(db, songs, word))
    expect(await found()).toEqual([[3, 4], [4], [2, 4], [4]])
    await db.raw('update songs set title = title')
    expect(await found()).toEqual([[3], [4], [2], []])
  },
)
