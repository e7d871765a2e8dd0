import { eq, sql } from 'drizzle-orm'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { currentScope, withScope } from '../../../base/scope.ts'
import { type TestDatabase, testDatabase } from '../../../tooling/testing/index.ts'
import { ConstraintError, column, table } from '../index.ts'
import type { Outcome, Sent } from './observers.ts'

const words = table('words', { word: column.text().primaryKey() })

let database: TestDatabase
beforeAll(async () => {
  database = await testDatabase({ tables: [words] })
})
afterAll(() => database.close())

function observe(wantsOrigin = false) {
  const seen: (Sent & Outcome & { locale: string })[] = []
  const stop = database.db.observe({
    wantsOrigin,
    start(sent) {
      const { locale } = currentScope()
      return (outcome) => seen.push({ ...sent, ...outcome, locale })
    },
  })
  onTestFinished(stop)
  return { seen, stop }
}

test('an observer hears of each statement with its values, rows and failure, until it is removed', async () => {
  const { db } = database
  const { seen, stop } = observe()
  await db.transaction(async () => {
    await db.insert(words).values([{ word: 'a' }, { word: 'b' }])
    await db.transaction(() => db.insert(words).values({ word: 'a' })).catch(() => {})
  })
  await db.transaction(() => Promise.reject(new Error('No.'))).catch(() => {})
  await db.raw('select * from words')
  stop()
  await db.delete(words)

  expect(seen.map(({ text, params, rows, error }) => [text.split(' ')[0], params, rows ?? error])).toEqual([
    ['begin', [], undefined],
    ['insert', ['a', 'b'], 2],
    ['savepoint', [], undefined],
    ['insert', ['a'], expect.any(ConstraintError)],
    ['rollback', [], undefined],
    ['commit', [], undefined],
    ['begin', [], undefined],
    ['rollback', [], undefined],
    ['select', [], 2],
  ])
  expect(seen.filter(({ ms, origin }) => !(ms > 0) || origin)).toEqual([])
})

test('statements that run side by side are each told in the scope of their caller', async () => {
  const { db } = database
  const { seen } = observe()
  const add = (word: string) => db.transaction(() => db.insert(words).values({ word }))
  await Promise.all(['de', 'fr', 'it'].map((locale) => withScope({ locale }, () => add(locale))))
  const inserts = seen.filter(({ text }) => text.startsWith('insert'))
  expect(inserts.map(({ locale, params }) => `${locale} ${params}`).sort()).toEqual([
    'de de',
    'fr fr',
    'it it',
  ])
})

test('the origin is the code that asked, for a builder, a prepared query and raw SQL', async () => {
  const { db } = database
  const { seen } = observe(true)
  const prepared = db.prepare(
    db
      .select()
      .from(words)
      .where(eq(words.word, sql.placeholder('word'))),
  )
  async function asker() {
    await db.select().from(words)
    await prepared({ word: 'a' })
    await db.raw('select 1')
  }
  await asker()
  expect(seen.map(({ origin }) => /\basker\b/.test(origin.stack))).toEqual([true, true, true])
})

test('an observer that throws is logged, and fails no statement', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const fail = () => expect.unreachable()
  for (const start of [fail, () => fail]) onTestFinished(database.db.observe({ start }))
  expect(await database.db.raw('select 1 as one')).toEqual([{ one: 1 }])
  expect(logged).toHaveBeenCalledTimes(2)
  logged.mockRestore()
})
