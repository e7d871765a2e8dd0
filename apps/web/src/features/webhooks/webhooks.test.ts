import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { cliOf } from '../../cli.fixture.ts'
import { startTestApp } from '../../testing.ts'
import { endpointsOf } from './endpoints.ts'
import { webhooks as feature } from './index.ts'
import { deliveries } from './schema.ts'

let heard = []
let answer = (_response) => {}
const receiver = createServer(async (request, response) => {
  heard.push({ url: request.url, id: request.headers['webhook-id'], ...JSON.parse(await text(request)) })
  answer(response)
})
await once(receiver.listen(0, '127.0.0.1'), 'listening')
const [origin, secret] = [`http://127.0.0.1:${receiver.address().port}`, `whsec_${'A'.repeat(43)}=`]
const env = {
  WEBHOOK_ENDPOINTS: `crm ${origin}/crm?key=private ${secret} user.* order.paid, books ${origin}/books ${secret} user.create`,
  WEBHOOK_TIMEOUT: '1s',
}
const app = await startTestApp(env)
afterAll(async () => {
  await app.close()
  receiver.close().closeAllConnections()
})
const { db, jobs, webhooks } = app.deps

beforeEach(async () => {
  ;[heard, answer] = [[], (response) => response.end()]
  for (const { id } of (await jobs.list({ state: 'waiting' })).rows) await jobs.cancel(id)
  await db.delete(deliveries)
})

async function settled() {
  await jobs.idle()
  return db.select().from(deliveries).orderBy(deliveries.id)
}

/** Brings the next attempt forward. */
async function retry() {
  for (const { id } of (await jobs.list({ state: 'waiting' })).rows) await jobs.retry(id)
  return (await settled())[0]
}

test('what is recorded or sent goes to each endpoint that wants it, and only if the change stands', async () => {
  const undone = db.transaction(async () => {
    await app.createUser('never')
    await webhooks.send('order.paid', {})
    throw new Error('Undone')
  })
  await expect(undone).rejects.toThrow('Undone')
  await app.createUser('ada', 'viewer')
  await webhooks.send('order.paid', { serial: 2n ** 60n })
  await webhooks.send('order.paid.late', {})
  expect(await settled()).toMatchObject(
    Array(3).fill({ state: 'delivered', attempts: 1, status: 200, dueAt: null }),
  )
  const created = { type: 'user.create', data: { subject: 'ada', details: { roles: ['viewer'] } } }
  expect(heard.toSorted((a, b) => `${a.url}${a.type}`.localeCompare(`${b.url}${b.type}`))).toMatchObject([
    { url: '/books', ...created },
    { url: '/crm?key=private', type: 'order.paid', data: { serial: '1152921504606846976' } },
    { url: '/crm?key=private', ...created, timestamp: expect.stringMatching(/^\d{4}-.*Z$/) },
  ])
})

test('a failure is tried ten times over three days, always with one id', async () => {
  answer = (response) => response.writeHead(500).end()
  await webhooks.send('order.paid', {})
  let [[row], hours] = [await settled(), 0]
  while (row.state === 'waiting') {
    hours += (row.dueAt - row.triedAt) / 3_600_000
    row = await retry()
  }
  expect(row).toMatchObject({ state: 'failed', attempts: 10, error: 'It answered 500.' })
  expect([hours > 72, hours < 85, heard.map(({ id }) => id)]).toEqual([
    true,
    true,
    Array(10).fill(row.messageId),
  ])
})

test.each([
  [
    'a redirect',
    (response) => response.writeHead(307, { location: '/elsewhere' }).end(),
    'waiting',
    'not followed',
  ],
  ['no answer', () => {}, 'waiting', 'within 1 s'],
  ['a closed connection', (response) => response.destroy(), 'waiting', 'could not be reached'],
  ['410 Gone', (response) => response.writeHead(410).end(), 'failed', '410'],
  ['a body without end', (response) => response.write('Thanks'), 'delivered', 'null'],
])('after %s', async (_, given, state, error) => {
  answer = given
  await webhooks.send('order.paid', {})
  const [row] = await settled()
  expect([row.state, String(row.error), heard.length]).toEqual([state, expect.stringContaining(error), 1])
  expect(app.log()).not.toMatch(/whsec_|private/)
})

test('Retry-After is kept to, for up to a day', async () => {
  await webhooks.send('order.paid', {})
  await settled()
  for (const [asked, hours] of [
    ['7200', 2],
    [new Date(Date.now() + 3 * 3_600_000).toUTCString(), 3],
    ['9'.repeat(400), 24],
  ]) {
    answer = (response) => response.writeHead(429, { 'retry-after': asked }).end()
    await webhooks.send('order.paid', {})
    const { dueAt, triedAt } = (await settled()).at(-1)
    expect((dueAt - triedAt) / 3_600_000).toBeCloseTo(hours, 1)
  }
})

test.runIf(app.routes.some(({ pattern }) => pattern === '/admin/webhooks'))(
  'the panel shows how a delivery went but not what it held, and sends it again once',
  async () => {
    const admin = await app.signInAs('admin')
    await settled()
    answer = (response) => response.writeHead(503, { 'retry-after': '600' }).end()
    await webhooks.send('order.paid', { card: 'confidential' })
    const { id, messageId } = (await settled()).at(-1)
    for (const path of ['', `/${id}`, '/export.csv']) {
      const { text } = await admin.get(`/admin/webhooks${path}`)
      for (const part of ['order.paid', 'crm', 'It answered 503']) expect(text, path).toContain(part)
      expect(text).not.toMatch(/confidential|whsec_|key=private/)
    }
    ;[heard, answer] = [[], (response) => response.end()]
    await admin.post(`/admin/webhooks/do/resend?key=${id}`)
    await settled()
    await retry()
    expect([heard.map((one) => one.id), (await settled()).at(-1).state]).toEqual([[messageId], 'delivered'])
  },
)

test('a delivery is removed after 30 days', async () => {
  for (const days of [31, 29]) {
    const values = {
      messageId: 'msg',
      endpoint: 'crm',
      event: `${days} days`,
      body: '{}',
      state: 'delivered',
    }
    await db.insert(deliveries).values({ ...values, createdAt: new Date(Date.now() - days * 86_400_000) })
  }
  await feature.start(app.deps.features.depsOf(feature))
  expect((await settled()).map(({ event }) => event)).toEqual(['29 days'])
})

test('webhook ping says what an endpoint answers, and config shows no secret', async () => {
  const cli = cliOf(app)
  expect(await cli('webhook ping books', { env })).toMatchObject({ code: 0, stderr: 'books answered 200.\n' })
  answer = (response) => response.writeHead(401).end()
  expect(await cli('webhook ping books', { env })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('401'),
  })
  expect((await cli('webhook ping other', { env })).stderr).toContain('has: crm, books')
  const nameless = { WEBHOOK_ENDPOINTS: `${env.WEBHOOK_ENDPOINTS}, ${origin} ${secret} *` }
  expect((await cli('config', { env: nameless })).stdout).not.toMatch(/whsec_|private/)
})

test.each([
  [`https://example.com ${secret} *`, 'begin with a name'],
  [`b http://example.com ${secret} *`, 'https://'],
  [`b http://127.0.0.1.example.com ${secret} *`, 'https://'],
  [`b https://me:pw@example.com ${secret} *`, 'a password'],
  ['b https://example.com whsec_c2hvcnQ= *', '24 to 64'],
  [`b https://example.com ${secret}`, 'its events'],
  [`b https://example.com ${secret} *.create`, 'its events'],
  [`a https://example.com ${secret} *`, 'has its name'],
])('the endpoint %s is refused', (text, cause) => {
  expect(() => endpointsOf([`a https://example.com ${secret} *`, text])).toThrow(
    new RegExp(`^Endpoint 2 .*${cause}`),
  )
})
