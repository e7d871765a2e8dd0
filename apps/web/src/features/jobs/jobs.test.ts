import { defineFeature } from '@hagg/lib/features'
import { defineJob } from '@hagg/lib/jobs'
import { afterAll, describe, expect, test } from 'vitest'
import { cliOf } from '../../cli.fixture.ts'
import { features } from '../../features.ts'
import { startTestApp } from '../../testing.ts'

let broken = true
const recorded: string[] = []
const print = defineJob({
  name: 'sample.print',
  payload: () => import('zod').then(({ z }) => z.string()),
  retries: 0,
  run() {
    if (broken) throw new Error('No <paper> \x1b[2J\0')
  },
})
features.push(
  defineFeature({
    name: 'sample',
    jobs: [print, defineJob({ name: 'sample.tidy', run() {} })],
    onActivity: async ({ action }) => void recorded.push(action),
  }),
)

const app = await startTestApp()
afterAll(app.close)
const hagg = cliOf(app)
const { jobs } = app.deps

const stateOf = async (id: number) => (await jobs.get(id))?.state
const waitingJob = () => jobs.enqueue(print, 'private words', { delay: 3_600_000 })
async function deadJob(): Promise<number> {
  broken = true
  const id = await jobs.enqueue(print, 'private words')
  await jobs.idle()
  broken = false
  return id
}

describe('the commands', () => {
  test('list filters, shows no payload, and keeps an error from steering the terminal', async () => {
    const [dead, waiting] = [await deadJob(), await waitingJob()]
    const { stdout } = await hagg('jobs list --name sample.print --json')
    expect(JSON.parse(stdout).slice(0, 2)).toMatchObject([{ id: waiting }, { id: dead, attempts: 1 }])
    expect(stdout).not.toContain('private words')
    const table = (await hagg('jobs list --state dead')).stdout
    expect(table).toContain('No <paper>')
    expect(table).not.toContain('\x1b[2J')
    expect(table).not.toContain('waiting')
  })

  test('retry and cancel reach the running server, and are recorded', async () => {
    const [dead, waiting] = [await deadJob(), await waitingJob()]
    expect((await hagg(`jobs retry ${dead} ${dead}`)).code).toBe(0)
    expect((await hagg(`jobs cancel ${waiting}`)).code).toBe(0)
    await jobs.idle()
    expect([await stateOf(dead), await stateOf(waiting)]).toEqual(['done', 'cancelled'])
    expect(recorded.slice(-2)).toEqual(['job.retry', 'job.cancel'])
  })

  test('run queues a job that takes no payload', async () => {
    expect((await hagg('jobs run sample.tidy')).code).toBe(0)
    await jobs.idle()
    expect((await jobs.list({ name: 'sample.tidy' })).rows).toMatchObject([{ state: 'done' }])
  })

  test('the log of a test has a failure as soon as the queue is idle', async () => {
    const id = await deadJob()
    expect(app.log()).toMatch(new RegExp(`"jobId":${id},.*No <paper>`))
  })

  test('one job that cannot be changed leaves the others as they were', async () => {
    const [dead, waiting] = [await deadJob(), await waitingJob()]
    const { code, stderr } = await hagg(`jobs cancel ${waiting} ${dead}`)
    expect([code, stderr]).toEqual([1, expect.stringContaining(`job ${dead}: it is dead`)])
    expect(await stateOf(waiting)).toBe('waiting')
  })

  test.each([
    ['retry 999999', 1, 'There is no job 999999'],
    ['run sample.print', 1, 'sample.tidy'],
    ['retry abc', 2, 'not a whole number'],
    ['cancel 99999999999999999999', 2, 'not a whole number'],
    ['list --page 0', 2, 'not a whole number'],
    ['list --state lost', 2, 'waiting, running'],
  ])('"jobs %s" says what is wrong', async (line, code, reason) => {
    expect(await hagg(`jobs ${line}`)).toEqual({ code, stdout: '', stderr: expect.stringContaining(reason) })
  })
})

describe.runIf(features.some(({ name }) => name === 'admin'))('the admin page', () => {
  test('lists and filters in the reader’s words, and no page or export has a payload', async () => {
    const admin = await app.signInAs('admin')
    const [dead, waiting] = [await deadJob(), await waitingJob()]
    const { text } = await admin.get('/admin/jobs?is_state=dead')
    expect(text).toContain(`"/admin/jobs/${dead}"`)
    expect(text).not.toContain(`"/admin/jobs/${waiting}"`)
    expect(text).toMatch(/>Cancelled<\/option>.*"danger" class="tag">Failed<.*No &lt;paper&gt;/s)
    for (const url of ['', `/${dead}`, '/export.csv', `/do/retry?key=${dead}`]) {
      const page = await admin.get(`/admin/jobs${url}`)
      expect(page.text).toContain('sample.print')
      expect(page.text).not.toContain('private words')
    }
    expect((await admin.get('/admin/jobs?q=private')).text).toContain('Nothing matches')
  })

  test('retries and cancels those that it can, and skips the rest', async () => {
    const admin = await app.signInAs('admin')
    const [dead, waiting] = [await deadJob(), await waitingJob()]
    const { toasts } = await admin.post(
      `/admin/jobs/do/cancel?key=${dead}&key=${waiting}`,
      {},
      { follow: true },
    )
    expect(toasts).toMatchObject([{ level: 'success' }, { level: 'warning' }])
    await admin.post(`/admin/jobs/do/retry?key=${dead}`)
    await jobs.idle()
    expect([await stateOf(dead), await stateOf(waiting)]).toEqual(['done', 'cancelled'])
    expect(recorded.slice(-2)).toEqual(['admin.jobs.cancel', 'admin.jobs.retry'])
  })

  test('has a permission for each operation', () => {
    const routes = app.routes.filter(({ pattern }) => pattern.startsWith('/admin/jobs'))
    expect(new Set(routes.flatMap(({ access }) => access.map(({ name }) => name)))).toEqual(
      new Set(['admin:view', 'job:list', 'job:show', 'job:export', 'job:retry', 'job:cancel']),
    )
  })
})
