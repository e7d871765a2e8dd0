import { statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inspect } from 'node:util'
import { count, max } from 'drizzle-orm'
import { describe, expect, onTestFinished, test } from 'vitest'
import { counter, countUp, receipts } from '../../../fixtures/db/counter.ts'
import { canBackUp, startWorker } from '../../../fixtures/db/process.ts'
import { failure, fresh, scratch } from '../../../fixtures/db/schema.ts'
import { testDialect } from '../../tooling/testing/database.ts'
import { startPostgres } from '../../tooling/testing/postgres.ts'
import { type Database, DatabaseUnavailableError, openDatabase } from './index.ts'
import { backupDatabase, restoreDatabase } from './tools/index.ts'

async function counting() {
  const db = await fresh({ tables: [counter, receipts] })
  await db.insert(counter).values({ value: 0 })
  return db
}

/** The count, after checking that no transaction is there in part. */
async function wholeCount(db: Database) {
  const [{ value }] = await db.select().from(counter)
  expect(await db.select({ rows: count(), last: max(receipts.value) }).from(receipts)).toEqual([
    { rows: value, last: value },
  ])
  return value
}

async function writing(url: string) {
  const worker = await startWorker(url, 'count', 'Infinity')
  worker.go()
  await expect.poll(() => worker.lines.length, { timeout: 20_000 }).toBeGreaterThan(20)
  return worker
}

test('processes that write at once all succeed and lose no update', async () => {
  const db = await counting()
  const workers = await Promise.all([1, 2].map(() => startWorker(db.url, 'count', '100')))
  for (const worker of workers) worker.go()
  await Promise.all(Array.from({ length: 100 }, () => countUp(db)))
  expect(await Promise.all(workers.map((worker) => worker.exited))).toEqual([0, 0])
  expect(await wholeCount(db)).toBe(300)
})

test('kill -9 during writes loses none that was acknowledged', async () => {
  const db = await counting()
  await db.close()
  for (let round = 0; round < 2; round++) {
    const worker = await writing(db.url)
    await worker.kill()
    const after = await openDatabase(db.url)
    const survived = await after.transaction(() => after.lock('counter').then(() => wholeCount(after)))
    expect(survived).toBeGreaterThanOrEqual(Number(worker.lines.at(-1)))
    await after.close()
  }
})

test.runIf(canBackUp)(
  'a backup under load is one moment, and restoring waits for the server to be gone',
  async () => {
    const db = await counting()
    await db.close()
    const options = { url: db.url, file: join(scratch(), 'backup') }
    const server = await startWorker(db.url, 'idle')
    const worker = await writing(db.url)
    const acknowledged = Number(worker.lines.at(-1))
    await backupDatabase(options)
    await worker.kill()

    await expect(restoreDatabase(options)).rejects.toThrow('in use')
    await server.kill()
    await restoreDatabase(options)
    const restored = await openDatabase(db.url)
    onTestFinished(restored.close)
    expect(await wholeCount(restored)).toBeGreaterThanOrEqual(acknowledged)
  },
)

test.runIf(testDialect() === 'postgres')(
  'a restart of PostgreSQL fails calls for a while, then all is well',
  async () => {
    const server = await startPostgres()
    onTestFinished(server.close)
    const db = await openDatabase(server.url)
    onTestFinished(db.close)
    await db.raw('create table kept (n int)')
    await Promise.all([db.ping(), db.ping(), db.raw('insert into kept values (1)')])

    const interrupted = db.transaction(async () => {
      await db.raw('insert into kept values (2)')
      await server.stop()
    })
    expect(await failure(interrupted)).toBeInstanceOf(DatabaseUnavailableError)
    for (const error of [await failure(db.ping()), await failure(openDatabase(server.url))]) {
      expect(error).toBeInstanceOf(DatabaseUnavailableError)
      expect(inspect(error)).not.toContain(new URL(server.url).password)
    }
    await server.start()
    expect(await db.raw('select n from kept')).toEqual([{ n: 1 }])
  },
)

describe.runIf(testDialect() === 'sqlite')('a SQLite file', () => {
  test('is made private, in WAL mode, as durable as the URL asks', async () => {
    const folder = join(scratch(), 'new')
    const db = await openDatabase(`sqlite:${folder}/a.sqlite?synchronous=full`)
    onTestFinished(db.close)
    expect(
      await db.raw('select * from pragma_journal_mode, pragma_synchronous, pragma_foreign_keys'),
    ).toEqual([{ journal_mode: 'wal', synchronous: 2, foreign_keys: 1 }])
    if (process.platform === 'win32') return
    expect([folder, `${folder}/a.sqlite`].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600])
  })

  test('that is full refuses writes as unavailable and keeps what it has', async () => {
    const db = await counting()
    await db.raw('pragma max_page_count = 1')
    const flood = db.transaction(() =>
      db.insert(receipts).values(Array.from({ length: 2000 }, (_, value) => ({ value: -value }))),
    )
    expect(await failure(flood)).toBeInstanceOf(DatabaseUnavailableError)
    await countUp(db)
    expect(await wholeCount(db)).toBe(1)
  })

  test('that is something else, or a bad URL, gets a plain message without the password', async () => {
    const file = join(scratch(), 'notes.txt')
    writeFileSync(file, 'Not a database. '.repeat(20))
    await expect(openDatabase(`sqlite:${file}`)).rejects.toThrow(`Cannot open the database ${file}`)
    for (const url of [
      'mysql://u:hunter2@127.0.0.1/x',
      'postgres://127.0.0.1:1/hunter2@127.0.0.1/x',
      'sqlite:',
    ]) {
      expect(String(await failure(openDatabase(url)))).toMatch(/^UserError: A database URL is(?!.*hunter2)/)
    }
  })
})
