import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { promisify } from 'node:util'
import type { Worker } from 'node:worker_threads'
import Sqlite from 'better-sqlite3'
import { eq, sql } from 'drizzle-orm'
import * as fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { extremes, failure, fresh, people, scratch } from '../../../../fixtures/db/schema.ts'
import { type Database, DatabaseUnavailableError, openDatabase, plainKey, QueryError } from '../index.ts'
import { planOf } from './sqlite-plan.ts'
import { logLimit, patience } from './sqlite-threads.ts'

const numbers = (most: number) =>
  `with recursive n(x) as (select 1 union all select x + 1 from n limit ${most})`
const schema = [
  'create table items (id integer primary key, name text collate nocase unique, team int)',
  'create index items_team on items (team)',
  'create table tags (item int, tag text, primary key (item, tag))',
  'create view everything as select * from items',
  "create virtual table words using fts5(name, content = '')",
  `${numbers(1000)} insert into items select x, 'Item ' || x, x % 10 from n`,
  "insert into tags select id, 'tag ' || (id % 7) from items",
  'insert into words (rowid, name) select id, name from items',
]

/** A million pairs with a number of 10 or more, and none with 0. */
const pairs = 'select count(*) as n from items a, items b where a.team < ? and a.name || b.name <> a.id'
const endless = 'select count(*) from items a, items b, items c, items d where a.id + b.id + c.id + d.id'
/** Nothing bounds a recursion, so this goes to a thread however quick it is. */
const onThread = sql`(${sql.raw(numbers(1))} select x from n)`

/** The threads that start from now on. */
function watchThreads(): Worker[] {
  const threads: Worker[] = []
  const add = (thread: Worker) => threads.push(thread)
  process.on('worker', add)
  onTestFinished(() => void process.off('worker', add))
  return threads
}

async function items(path = join(scratch(), 'app.sqlite')) {
  const db = await openDatabase(`sqlite:${path}`)
  onTestFinished(db.close)
  for (const statement of schema) await db.raw(statement)
  return { db, path, threads: watchThreads() }
}

/** Whether other work gets a turn before the read ends. */
async function givesWay(db: Database, text: string, ...params: unknown[]): Promise<boolean> {
  const read = db.raw(text, params).then(() => false)
  const gave = await Promise.race([read, nextTurn(true)])
  await read
  return gave
}

test('a read is on the main thread with a quick value, and on another from its first run with a slow one', async () => {
  const { db, threads } = await items()
  expect(await givesWay(db, pairs, 0)).toBe(false)
  expect(threads).toHaveLength(0)
  expect(await givesWay(db, pairs, 10)).toBe(true)
  expect(await givesWay(db, pairs, 0)).toBe(false)
  expect(await db.raw(pairs, [10])).toEqual([{ n: 1_000_000 }])
  expect(threads).toHaveLength(1)
})

test('what cannot be stopped midway leaves the main thread once its table has grown', async () => {
  const { db } = await items()
  const reads = [
    'select count(*) from items',
    'select * from everything limit 1',
    "select rowid from words where words match '7'",
  ]
  for (const text of reads) expect(await givesWay(db, text), text).toBe(false)
  await db.raw("insert into items values (1000000, 'last', 0)")
  await db.raw("insert into words (rowid, name) values (1000000, 'last')")
  await expect.poll(() => givesWay(db, 'select count(*) from items'), { timeout: 5000 }).toBe(true)
  for (const text of reads) await expect.poll(() => givesWay(db, text), { timeout: 5000 }).toBe(true)
  expect(await givesWay(db, 'select * from items order by name limit 25')).toBe(false)
  expect(await givesWay(db, 'select * from items where id = 7')).toBe(false)
  const capped = 'select coalesce((select 101 from items limit 1 offset 100), (select count(*) from items))'
  expect(await givesWay(db, capped)).toBe(false)
})

test('a read that stalls with no table to blame is on a thread the next time', async () => {
  const { db } = await items()
  const crossed = 'select count(*) from json_each(?) a, json_each(?) b where a.value || b.value'
  const list = JSON.stringify(Array.from({ length: 1200 }, (_, at) => at))
  await db.raw(crossed, [list, list])
  expect(await givesWay(db, crossed, list, list)).toBe(true)
})

test('watching a read changes neither its rows nor their names', async () => {
  const sqlite = new Sqlite(':memory:').function('in_time', () => 1).exec(schema.join(';'))
  onTestFinished(() => void sqlite.close())
  const parts = [
    ['select', 'select distinct', 'with few as (select * from items limit 9) select', '/* why */ select'],
    [
      '*',
      'items.name',
      'count(*)',
      'items.rowid',
      'items.oid',
      'max(team)',
      '(select count(*) from tags where item = items.rowid)',
    ],
    ['from items', 'from items indexed by items_team', 'from everything items', 'from main.items'],
    [
      '',
      'left join tags on item = id and tag > "tag 3"',
      'full join tags on item = id + 5',
      'natural join items same',
    ],
    [
      '',
      'where items.team = "3"',
      'where items.name = "ITEM 5" or items.team = 2',
      'where items.id in (select rowid from words("7"))',
    ],
    ['', 'group by items.team', 'order by items.name desc limit 5 offset 2'],
  ]
  let watched = 0
  const rowsOf = (text: string) => JSON.stringify(sqlite.prepare(text).all())
  await fc.assert(
    fc.property(fc.tuple(...parts.map((choices) => fc.constantFrom(...choices))), (chosen) => {
      const text = chosen.join(' ').replaceAll('"', "'")
      fc.pre(!/everything/.test(text) || !/items\.(row|o)id/.test(text))
      const { sql = text } = planOf(sqlite, text) ?? {}
      if (sql !== text) watched++
      expect(rowsOf(sql)).toBe(rowsOf(text))
    }),
    { seed: 1, numRuns: 300 },
  )
  expect(watched).toBeGreaterThan(50)
})

test('a thread gives the same values, keys and errors, and sees the latest write', async () => {
  const db = await fresh({ dialect: 'sqlite' })
  const threads = watchThreads()
  for (const person of extremes) {
    const written = await db.insert(people).values(person).returning()
    const same = sql`${eq(people.nameKey, person.nameKey)} and ${people.photo} is ${person.photo ?? null}`
    expect(await db.select().from(people).where(sql`${same} and ${onThread}`)).toStrictEqual(written)
  }
  const text = 'Æon STRAẞE İ é'
  expect(
    await db.raw(`${numbers(1)} select plain_key(?) as a, search_key(?) as b, x'00' as c from n`, [
      text,
      text,
    ]),
  ).toStrictEqual([{ a: plainKey(text), b: 'æon strasse i é', c: Buffer.from([0]) }])
  const broken = `${numbers(1)} select json_extract('{}', ?) from n`
  const error = await failure(db.raw(broken, ['secret']))
  expect(error).toBeInstanceOf(QueryError)
  expect(error).toMatchObject({ code: 'SQLITE_ERROR', sql: broken, message: "bad JSON path: '…'" })
  expect(threads).toHaveLength(1)
})

test('a large result comes whole and in order', async () => {
  const db = await fresh({ dialect: 'sqlite' })
  const rows = await db.select({ x: sql<number>`x` }).from(sql`(${sql.raw(numbers(50_000))} select x from n)`)
  expect(rows).toHaveLength(50_000)
  expect(rows.every(({ x }, at) => x === at + 1)).toBe(true)
})

test("a read stays on the connection that alone can answer it: after a transaction's write, or of a temporary table", async () => {
  const { db } = await items()
  const counted = `${numbers(1)} select count(*) as n from items, n`
  await db.transaction(async () => {
    expect(await givesWay(db, counted)).toBe(true)
    await db.raw('delete from items where id > 5')
    expect(await db.raw(counted)).toEqual([{ n: 5 }])
  })
  await db.raw('create temp table scrap as select 7 as seven')
  expect(await db.raw(`${numbers(1)} select seven from scrap, n`)).toEqual([{ seven: 7 }])
  await db.raw('insert into items (id) values (77)')
  expect(await db.raw(`${numbers(1)} select last_insert_rowid() as id from n`)).toEqual([{ id: 77 }])
  const memory = await items(':memory:')
  expect(await memory.db.raw(counted)).toEqual([{ n: 1000 }])
})

test('a flood of one read leaves a thread for others, and closing stops it and leaves no log', async () => {
  const { db, path, threads } = await items()
  const flood = Array.from({ length: 8 }, () => failure(db.raw(endless)))
  expect(await db.raw(`${numbers(1)} select x from n`)).toEqual([{ x: 1 }])
  expect(threads).toHaveLength(3)
  await db.close()
  for (const error of await Promise.all(flood)) expect(String(error)).toContain('has been closed')
  expect(existsSync(`${path}-wal`)).toBe(false)
})

test('a thread that dies fails its read and is replaced, and all idle ones but the last end', async () => {
  const { db, threads } = await items()
  await db.raw(`${numbers(1)} select x from n`)
  const doomed = failure(db.raw(endless))
  await threads[0]?.terminate()
  expect(await doomed).toBeInstanceOf(DatabaseUnavailableError)

  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => void vi.useRealTimers())
  const read = () => db.raw(`${numbers(1)} select x from n`)
  expect(await Promise.all([read(), read()])).toEqual([[{ x: 1 }], [{ x: 1 }]])
  vi.advanceTimersByTime(patience)
  await Promise.race(threads.slice(1).map((thread) => once(thread, 'exit')))
  await read()
  expect(threads).toHaveLength(3)
})

test('reads that overlap pause for a long log to be emptied', async () => {
  const { db, path } = await items()
  await db.raw(pairs, [10])
  const first = db.raw(pairs, [10])
  await db.raw(`create table ballast as select zeroblob(${logLimit})`)
  expect(statSync(`${path}-wal`).size).toBeGreaterThan(logLimit)
  await Promise.all([first, db.raw(pairs, [10])])
  expect(statSync(`${path}-wal`).size).toBe(0)
})

test.each([
  ['by itself while a thread is idle', ''],
  ['when told to while a thread reads', `db.raw('${endless}'); setTimeout(process.exit, 100)`],
])('a process exits %s', async (_, last) => {
  const { path } = await items()
  const program = `import { openDatabase } from '${new URL('../index.ts', import.meta.url)}'
    const db = await openDatabase(process.argv[1])
    console.log(await db.raw("${numbers(1)} select plain_key('É') as key from n"))
    ${last}`
  const args = ['--import', 'tsx', '--input-type=module', '-e', program, `sqlite:${path}`]
  const { stdout } = await promisify(execFile)(process.execPath, args, {
    timeout: 25_000,
    killSignal: 'SIGKILL',
  })
  expect(stdout).toMatch(/key: \S*'e'/)
})
