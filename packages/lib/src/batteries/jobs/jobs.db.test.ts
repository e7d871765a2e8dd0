import { afterAll, beforeEach, expect, test } from 'vitest'
import { z } from 'zod'
import { eventually, queueOn, reaches } from '../../../fixtures/jobs/queue.ts'
import { currentScope, withScope } from '../../base/scope.ts'
import { testDatabase } from '../../tooling/testing/index.ts'
import { defineJob, jobTables, PermanentJobError } from './index.ts'
import { jobs as table } from './schema.ts'

const { db, close } = await testDatabase({ tables: jobTables })
afterAll(close)
beforeEach(async () => void (await db.delete(table)))

const double = defineJob({ name: 'double', payload: z.number(), result: z.number(), run: (n) => n * 2 })
const nothing = defineJob({ name: 'nothing', run() {} })
const fail = (message: string) => (): never => {
  throw new Error(message)
}

test('a job starts without waiting for a poll, and keeps its result', async () => {
  const jobs = queueOn(db, double)
  await jobs.start({ poll: 3_600_000 })
  for (const n of [1, 21]) {
    const id = await jobs.enqueue(double, n)
    await reaches(jobs, id, 'done')
    expect(await jobs.get(id, double)).toMatchObject({ payload: n, result: n * 2, attempts: 1, progress: 1 })
    expect(await jobs.get(id, nothing)).toBeUndefined()
  }
})

test('a job exists only if its transaction commits, and runs outside it', async () => {
  const write = defineJob({ name: 'write', run: (_, __, deps) => deps.db.transaction(async () => {}) })
  const jobs = queueOn(db, write)
  await jobs.start()
  const failing = db.transaction(() => jobs.enqueue(write).then(fail('no')))
  await expect(failing).rejects.toThrow('no')
  const id = await db.transaction(() => jobs.enqueue(write))
  await jobs.idle()
  expect((await jobs.list()).rows).toMatchObject([{ id, state: 'done' }])
})

test('a job runs in the scope that it was enqueued in', async () => {
  const report = defineJob({ name: 'report', result: z.unknown(), run: () => currentScope() })
  const jobs = queueOn(db, report)
  await jobs.start()
  const actor = { username: 'ann', from: 'cli' }
  const scope = { basePath: '/crm', locale: 'de', timeZone: 'Asia/Tokyo', actor }
  const id = await withScope(scope, () => jobs.enqueue(report))
  await jobs.idle()
  expect((await jobs.get(id, report))?.result).toEqual(scope)
})

test('bad input is refused at once, and nothing is stored', async () => {
  const dated = defineJob({ name: 'dated', payload: z.object({ at: z.date() }), run() {} })
  const text = defineJob({ name: 'text', payload: async () => z.string(), run() {} })
  const jobs = queueOn(db, dated, text)
  await expect(jobs.enqueue(dated, { at: new Date() })).rejects.toThrow(/"dated".*payload\.at/)
  await expect(jobs.enqueue(text, 'é'.repeat(600_000))).rejects.toThrow('over 1 MB')
  await expect(jobs.enqueue(text, '', { delay: Number.NaN })).rejects.toThrow('delay')
  await expect(jobs.enqueue(text, '', { priority: 0.5 })).rejects.toThrow('priority')
  await expect(jobs.enqueue(double, 1)).rejects.toThrow('No feature lists')
  expect((await jobs.list()).total).toBe(0)
  expect(() => queueOn(db, text, text)).toThrow('Two jobs')
  expect(() => defineJob({ name: 'a b', run() {} })).toThrow('needs a name')
  expect(() => defineJob({ ...double, cron: '* * * * *' })).toThrow('either a cron or a payload')
})

test('any text survives as a payload', async () => {
  const echo = defineJob({ name: 'echo', payload: z.string(), result: z.string(), run: (text) => text })
  const jobs = queueOn(db, echo)
  await jobs.start()
  const text = 'Zoë \0 \ud800 🎉 "\'\\'
  const id = await jobs.enqueue(echo, text)
  await jobs.idle()
  expect((await jobs.get(id, echo))?.result).toBe(text)
})

test('a stored payload or a result that does not fit is dead without retries', async () => {
  const id = await queueOn(db, double).enqueue(double, 1)
  const wrong = defineJob({ name: 'wrong', result: z.number(), run: () => 'one' })
  const jobs = queueOn(db, defineJob({ name: 'double', payload: z.string(), run() {} }), wrong)
  const other = await jobs.enqueue(wrong)
  await jobs.start()
  await jobs.idle()
  expect(await jobs.get(id)).toMatchObject({ state: 'dead', error: expect.stringContaining('payload') })
  expect(await jobs.get(other)).toMatchObject({ state: 'dead', error: expect.stringContaining('result') })
})

test('higher priority goes first, and a delayed job waits for its time', async () => {
  const order: number[] = []
  const note = defineJob({ name: 'note', payload: z.number(), run: (n) => order.push(n) })
  const jobs = queueOn(db, note)
  for (const priority of [0, -5, 9, 3]) await jobs.enqueue(note, priority, { priority })
  const later = await jobs.enqueue(note, 100, { delay: 3_600_000, priority: 100 })
  await jobs.start({ concurrency: 1, poll: 20 })
  await jobs.idle()
  expect(order).toEqual([9, 3, 0, -5])
  expect(await jobs.get(later)).toMatchObject({ state: 'waiting', priority: 100 })

  const runAt = new Date(Date.now() + 100)
  const soon = await jobs.enqueue(note, 1, { runAt })
  await reaches(jobs, soon, 'done')
  expect(Number((await jobs.get(soon))?.finishedAt)).toBeGreaterThanOrEqual(Number(runAt))
})

test('a failing job is retried, then dead, and can be given all its retries again', async () => {
  const attempts: number[] = []
  const flaky = defineJob({
    name: 'flaky',
    retries: 2,
    backoff: 0,
    run: (_, { attempt }) => attempts.push(attempt) < 6 && fail(`failure ${attempt}`)(),
  })
  const jobs = queueOn(db, flaky)
  await jobs.start()
  const id = await jobs.enqueue(flaky)
  await jobs.idle()
  expect(await jobs.get(id)).toMatchObject({ state: 'dead', attempts: 3, error: 'failure 3' })
  expect(await jobs.retry(id)).toBe(true)
  await jobs.idle()
  expect(await jobs.get(id)).toMatchObject({ state: 'done', error: null })
  expect(attempts).toEqual([1, 2, 3, 4, 5, 6])
  expect([await jobs.retry(id), await jobs.cancel(id), await jobs.retry(1e9)]).toEqual([false, false, false])
})

test('the wait before a retry doubles, up to an hour', async () => {
  const slow = defineJob({ name: 'slow', backoff: 20 * 60_000, run: fail('no') })
  const jobs = queueOn(db, slow)
  await jobs.start()
  const id = await jobs.enqueue(slow)
  for (const minutes of [20, 40, 60]) {
    await jobs.idle()
    const wait = (Number((await jobs.get(id))?.runAt) - Date.now()) / 60_000
    expect(wait).toBeGreaterThan(minutes - 1)
    expect(wait).toBeLessThanOrEqual(minutes * 1.1)
    await db.update(table).set({ runAt: new Date() })
  }
})

test('a permanent error is not retried', async () => {
  const hopeless = defineJob({ name: 'hopeless', run: () => Promise.reject(new PermanentJobError('gone')) })
  const jobs = queueOn(db, hopeless)
  await jobs.start()
  const id = await jobs.enqueue(hopeless)
  await jobs.idle()
  expect(await jobs.get(id)).toMatchObject({ state: 'dead', attempts: 1, error: 'gone' })
})

test('a cancelled job does not run until it is retried', async () => {
  const jobs = queueOn(db, nothing)
  const id = await jobs.enqueue(nothing)
  expect(await jobs.cancel(id)).toBe(true)
  await jobs.start()
  await jobs.idle()
  expect(await jobs.get(id)).toMatchObject({ state: 'cancelled', attempts: 0 })
  await jobs.retry(id)
  await reaches(jobs, id, 'done')
})

test('payloads are not listed or logged, and a secret one is erased when done', async () => {
  const secret = defineJob({
    name: 'secret',
    payload: z.string(),
    secret: true,
    backoff: 0,
    run: (_, { attempt }) => (attempt === 1 ? fail('once')() : 'token-123'),
  })
  const jobs = queueOn(db, secret)
  const id = await jobs.enqueue(secret, 'token-123')
  expect(JSON.stringify([await jobs.get(id), await jobs.list()])).not.toContain('token-123')
  await jobs.start()
  await jobs.idle()
  await eventually(() => expect(jobs.log()).toContain('job done'))
  expect(jobs.log() + JSON.stringify(await db.select().from(table))).not.toContain('token-123')
})

test('the list is paged, newest first, by state and name', async () => {
  const jobs = queueOn(db, double, nothing)
  const ids = []
  for (const n of [1, 2, 3]) ids.push(await jobs.enqueue(double, n))
  await jobs.cancel(await jobs.enqueue(nothing))
  const second = await jobs.list({ name: 'double', perPage: 2, page: 2 })
  expect(second).toMatchObject({ total: 3, pages: 2, rows: [{ id: ids[0] }] })
  expect((await jobs.list({ state: 'cancelled' })).rows).toMatchObject([{ name: 'nothing' }])
  expect(jobs.names).toEqual(['double', 'nothing'])
})
