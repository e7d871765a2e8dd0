import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { canBackUp } from '../../../fixtures/db/process.ts'
import { spawnWorker, wait } from '../../../fixtures/jobs/process.ts'
import { eventually, queueOn, reaches } from '../../../fixtures/jobs/queue.ts'
import { type Database, migrate, openDatabase } from '../../data/db/index.ts'
import {
  backupDatabase,
  copyDatabase,
  generateMigrations,
  restoreDatabase,
} from '../../data/db/tools/index.ts'
import { testDialect } from '../../tooling/testing/index.ts'
import { startPostgres, type TestPostgres } from '../../tooling/testing/postgres.ts'
import { defineJob, jobTables } from './index.ts'

describe.runIf(testDialect() === 'postgres')('on PostgreSQL', { timeout: 90_000 }, () => {
  const nothing = defineJob({ name: 'nothing', run() {} })
  let server: TestPostgres
  let folder: string
  beforeAll(async () => {
    server = await startPostgres()
    folder = await mkdtemp(join(tmpdir(), 'hagg-jobs-'))
    await generateMigrations({ tables: jobTables, folder })
  })
  afterAll(async () => {
    await server.close()
    await rm(folder, { recursive: true })
  })

  async function newDatabase(name: string): Promise<string> {
    const db = await openDatabase(server.url)
    await db.raw(`create database ${name}`).finally(db.close)
    return new URL(name, server.url).href
  }
  async function open(url: string): Promise<Database> {
    const db = await openDatabase(url)
    onTestFinished(db.close)
    await migrate(db, { folder })
    return db
  }
  /** Works off all that is due, adds one job that waits, and closes the database. */
  async function workThenEnqueue(url: string): Promise<string[]> {
    const db = await open(url)
    const jobs = queueOn(db, nothing)
    await jobs.start()
    await jobs.idle()
    await jobs.stop(1000)
    const states = (await jobs.list()).rows.map(({ state }) => state)
    await jobs.enqueue(nothing)
    await db.close()
    return states
  }

  test('a restart loses no job and repeats none', async () => {
    const url = await newDatabase('restarted')
    const jobs = queueOn(await open(url), wait)
    await using worker = await spawnWorker(url)
    const running = await jobs.enqueue(wait, 3000)
    await eventually(() => expect(worker.started()).toEqual([running]))
    const waiting = await jobs.enqueue(wait, 0, { delay: 3000 })
    await server.stop()
    await eventually(() => expect(worker.lines.join()).toContain('could not be recorded yet'))
    await server.start()
    const fresh = await jobs.enqueue(wait, 0)
    for (const id of [running, waiting, fresh]) await reaches(jobs, id, 'done')
    expect(worker.started().sort()).toEqual([running, waiting, fresh])
    expect(worker.lines.join()).not.toContain(new URL(url).password)
  })

  test('waiting jobs survive a copy in both directions', async () => {
    const [from, back] = ['from', 'back'].map((name) => `sqlite:${join(folder, name)}.db`)
    const to = await newDatabase('copied')
    await workThenEnqueue(from)
    await copyDatabase({ from, to, folder })
    expect(await workThenEnqueue(to)).toEqual(['done'])
    await copyDatabase({ from: to, to: back, folder })
    expect(await workThenEnqueue(back)).toEqual(['done', 'done'])
  })

  test.runIf(canBackUp)(
    'waiting jobs survive a restore, from before the first job and after it',
    async () => {
      const url = await newDatabase('restored')
      const [early, late] = [join(folder, 'early.dump'), join(folder, 'late.dump')]
      await workThenEnqueue(url)
      await backupDatabase({ url, file: early })
      await workThenEnqueue(url)
      await backupDatabase({ url, file: late })
      await restoreDatabase({ url, file: early })
      expect(await workThenEnqueue(url)).toEqual(['done'])
      // As a newer pg-boss would leave it.
      const db = await open(url)
      await db
        .raw("create function hagg_pgboss.newer() returns int language sql as 'select 1'")
        .finally(db.close)
      await restoreDatabase({ url, file: late })
      expect(await workThenEnqueue(url)).toEqual(['done', 'done'])
    },
  )
})
