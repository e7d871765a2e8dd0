import { expect, onTestFinished, test } from 'vitest'
import { spawnWorker, wait } from '../../../fixtures/jobs/process.ts'
import { eventually, queueOn, reaches } from '../../../fixtures/jobs/queue.ts'
import { testDatabase, testDialect } from '../../tooling/testing/index.ts'
import { jobTables } from './index.ts'

// The shortest that pg-boss allows, and one that a busy machine can still renew in time.
const lease = testDialect() === 'postgres' ? 10_000 : 4000

async function setUp() {
  const { db, url, close } = await testDatabase({ tables: jobTables })
  onTestFinished(close)
  return { url, jobs: queueOn(db, wait) }
}

test('three workers share the jobs, and run each job and each tick once', { timeout: 90_000 }, async () => {
  const { url, jobs } = await setUp()
  const workers = await Promise.all([1, 2, 3].map(() => spawnWorker(url, { cron: '* * * * * *' })))
  onTestFinished(() => Promise.all(workers.map(({ kill }) => kill())))
  const ids = []
  for (let n = 0; n < 100; n++) ids.push(await jobs.enqueue(wait, 30))
  const done = async (name: string) => (await jobs.list({ name, state: 'done' })).total
  await eventually(async () => expect([await done('wait'), (await done('tick')) > 2]).toEqual([100, true]))
  for (const { kill } of workers) await kill()

  expect(workers.flatMap(({ started }) => started()).sort((a, b) => a - b)).toEqual(ids)
  expect(workers.filter(({ started }) => started().length > 0).length).toBeGreaterThan(1)
  // A row is stamped a moment after its tick, so ticks are counted rather than compared.
  const ticks = (await jobs.list({ name: 'tick', perPage: 100 })).rows.map((row) => Number(row.createdAt))
  expect(ticks.length).toBeLessThanOrEqual(Math.ceil((Math.max(...ticks) - Math.min(...ticks)) / 1000) + 2)
  expect(workers.flatMap(({ lines }) => lines.filter((line) => line.includes('"level"')))).toEqual([])
})

test('a killed worker’s job runs again, and a healthy one outlasts its lease', {
  timeout: 90_000,
}, async () => {
  const { url, jobs } = await setUp()
  const orphan = await jobs.enqueue(wait, 3_600_000)
  await using doomed = await spawnWorker(url, { lease })
  await eventually(() => expect(doomed.started()).toEqual([orphan]))
  await doomed.kill()

  const long = await jobs.enqueue(wait, lease * 1.5)
  await using first = await spawnWorker(url, { lease })
  await using second = await spawnWorker(url, { lease })
  await reaches(jobs, orphan, 'done')
  await reaches(jobs, long, 'done')
  expect([...first.started(), ...second.started()].sort()).toEqual([orphan, long])
  expect([(await jobs.get(orphan))?.attempts, (await jobs.get(long))?.attempts]).toEqual([2, 1])
})
