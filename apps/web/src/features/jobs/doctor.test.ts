import { defineFeature } from '@hagg/lib/features'
import { defineJob } from '@hagg/lib/jobs'
import { expect, onTestFinished, test } from 'vitest'
import { doctorOf } from '../../cli.fixture.ts'
import { features } from '../../features.ts'
import { startTestApp } from '../../testing.ts'

const tidy = defineJob({ name: 'tidy', run: async () => {} })
const tidying = defineFeature({ name: 'tidying', jobs: [tidy] })

function listOnly(list: typeof features): void {
  const before = features.splice(0, features.length, ...list)
  onTestFinished(() => void features.splice(0, features.length, ...before))
}

test('doctor fails on jobs that no worker runs', async () => {
  listOnly([...features, tidying])
  const env = { JOBS_IN_SERVER: 'false' }
  await using app = await startTestApp(env)
  const { jobs } = app.deps
  const state = async () => (await doctorOf(app, 'jobs', 'tidying')(env)).results[0]
  expect(await state()).toMatch(/^warning .*hagg jobs work/)
  await jobs.enqueue(tidy, undefined, { runAt: new Date(Date.now() - 3600_000) })
  expect(await state()).toMatch(/^error .*hagg jobs work/)
  // A server that is down now runs them when it starts.
  expect((await doctorOf(app, 'jobs', 'tidying')()).errors).toEqual([])
  await jobs.start()
  await jobs.idle()
  expect(await state()).toMatch(/^ok /)
})

test('doctor fails on a feature with jobs in an app without the queue', async () => {
  await using app = await startTestApp()
  // Any other feature may need the queue, or one that does.
  listOnly([
    ...features.filter(({ name }) =>
      ['system', 'layout', 'home', 'users', 'auth', 'dashboard'].includes(name),
    ),
    tidying,
  ])
  expect((await doctorOf(app, 'jobs', 'tidying')()).errors).toEqual([
    expect.stringContaining('tidying It has jobs'),
  ])
})
