// Receiving and sending, each against the library of the Standard Webhooks project.
import { createHmac, randomBytes } from 'node:crypto'
import { column, table } from '@hagg/lib/db'
import { HttpError } from '@hagg/lib/errors'
import { defineFeature } from '@hagg/lib/features'
import { sameSecret } from '@hagg/lib/secrets'
import { serveForTest } from '@hagg/lib/testing'
import { sendWebhook, signedWebhook } from '@hagg/lib/webhooks'
import * as fc from 'fast-check'
import { Webhook } from 'standardwebhooks'
import { afterAll, beforeEach, expect, onTestFinished, test } from 'vitest'
import { startWith } from './extended.fixture.ts'

const newSecret = (bytes = 32) => `whsec_${randomBytes(bytes).toString('base64')}`
const [current, older] = [newSecret(), newSecret(24)]
const heard = table('heard', { id: column.id(), body: column.bytes().notNull() })
let failWith = 0

const hexScheme = ({ header, body }, secret) => {
  const right = createHmac('sha256', secret).update(body).digest('hex')
  return sameSecret(header('x-signature') ?? '', right) && { id: right }
}

const hooks = defineFeature({
  name: 'hooks',
  tables: [heard],
  routes(route, deps) {
    async function keep(ctx) {
      await deps.db.insert(heard).values({ body: new Uint8Array(await ctx.request.arrayBuffer()) })
      if (failWith) throw failWith === 500 ? new Error('Broken') : new HttpError(failWith)
      return ctx.json({ user: ctx.user })
    }
    const rule = signedWebhook(deps, { secrets: [current, older] })
    route.post('/hooks/billing', rule, keep)
    route.post('/hooks/json', rule, async (ctx) => ctx.json(await ctx.request.json()))
    route.post('/hooks/unset', signedWebhook(deps, { secrets: undefined }), keep)
    route.post('/hooks/hex', signedWebhook(deps, { secrets: 'any text', scheme: hexScheme }), keep)
    route.group({ middleware: [async () => new Response('Too early')] }, (route) =>
      route.post('/hooks/grouped', rule, keep),
    )
  },
})

const app = await startWith([hooks], [], { CSRF_TOKENS: 'true' })
afterAll(app.close)
const bodies = async () =>
  (await app.deps.db.select().from(heard).orderBy(heard.id)).map(({ body }) => Buffer.from(body))
beforeEach(async () => {
  failWith = 0
  await app.deps.db.delete(heard)
})

function signed(body, { secret = current, id = `msg_${crypto.randomUUID()}`, age = 0 } = {}) {
  const at = new Date(Date.now() - age)
  const headers = {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(at.getTime() / 1000)),
    'webhook-signature': new Webhook(secret).sign(id, at, body),
  }
  return { headers, body }
}
const post = (request, path = '/hooks/billing') => app.client().request('POST', path, request)
const withHeader = (request, name, value) => ({ ...request, headers: { ...request.headers, [name]: value } })

test('what the library signs reaches the handler byte for byte (seed 17)', async () => {
  const sent = (await fc.sample(fc.uint8Array({ maxLength: 300 }), { seed: 17, numRuns: 30 })).map((bytes) =>
    Buffer.from(bytes),
  )
  for (const [at, body] of sent.entries())
    expect((await post(signed(body, { secret: at % 2 ? current : older }))).status).toBe(200)
  expect(await bodies()).toEqual(sent)
})

test('one right signature among others is enough, from any site, and no session counts', async () => {
  const request = signed('{}', { age: 290_000 })
  const several = withHeader(
    request,
    'webhook-signature',
    `v1a,AAAA v1,BBBB ${request.headers['webhook-signature']}`,
  )
  const answer = await (await app.signInAs('admin')).request(
    'POST',
    '/hooks/billing',
    withHeader(several, 'origin', 'https://other.example'),
  )
  expect(answer).toMatchObject({ status: 200, text: '{"user":null}' })
})

test('all else is a 401 in JSON', async () => {
  const right = signed('{"a":1}')
  for (const [request, path] of [
    [{ body: right.body }],
    [{ ...right, body: '{"a": 1}' }],
    [signed('{}', { secret: newSecret() })],
    [signed('{}', { age: 310_000 })],
    [signed('{}', { age: -310_000 })],
    [signed('{}', { id: 'with.dot' })],
    [withHeader(right, 'webhook-id', 'another')],
    [withHeader(right, 'webhook-timestamp', String(Number(right.headers['webhook-timestamp']) + 1))],
    [withHeader(right, 'webhook-signature', right.headers['webhook-signature'].replace('v1,', 'v2,'))],
    [right, '/hooks/unset'],
    [right, '/hooks/hex'],
    [{ body: '{}' }, '/hooks/grouped'],
  ]) {
    const { status, headers } = await post(request, path)
    expect([status, headers.get('content-type')]).toEqual([401, 'application/problem+json'])
  }
  expect(await bodies()).toEqual([])
  expect((await post(signed('x'.repeat(2_000_000)))).status).toBe(413)
  expect(() => signedWebhook(app.deps, { secrets: 'whsec_short' })).toThrow('24 to 64')
})

test('a repeat is dropped, also at the same moment, when it is signed anew or its address is spelt otherwise', async () => {
  const request = signed('{}', { id: 'once' })
  const answers = await Promise.all([1, 2, 3, 4].map(() => post(request)))
  answers.push(
    await post(signed('{}', { id: 'once', age: 5000 })),
    await post(request, '/hooks/%62illing/?again'),
  )
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 204, 204, 204, 204, 204])
  expect(await bodies()).toHaveLength(1)
})

test.each([500, 422])('after a %i nothing is kept, and the retry is handled', async (status) => {
  const request = signed('{}')
  failWith = status
  expect([(await post(request)).status, await bodies()]).toEqual([status, []])
  failWith = 0
  expect((await post(request)).status).toBe(200)
})

test('a signed body that is no JSON is a 400', async () => {
  for (const body of ['{', '']) expect((await post(signed(body), '/hooks/json')).status).toBe(400)
})

test("another sender's scheme is a function", async () => {
  const request = {
    body: 'Hi',
    headers: { 'x-signature': createHmac('sha256', 'any text').update('Hi').digest('hex') },
  }
  expect([(await post(request, '/hooks/hex')).status, (await post(request, '/hooks/hex')).status]).toEqual([
    200, 204,
  ])
})

test('the library accepts what is sent, with either secret and no other (seed 17)', async () => {
  const seen = []
  const receiver = await serveForTest(() => ({
    async fetch(request) {
      seen.push([await request.text(), Object.fromEntries(request.headers)])
      return new Response(null, { status: 204 })
    },
  }))
  onTestFinished(receiver.close)
  for (const text of await fc.sample(fc.string({ unit: 'binary' }), { seed: 17, numRuns: 20 })) {
    const message = { id: 'msg_1', body: JSON.stringify({ text }) }
    expect(await sendWebhook({ url: receiver.origin, secrets: [current, older] }, message)).toEqual({
      status: 204,
    })
    for (const secret of [current, older])
      expect(new Webhook(secret).verify(...seen.at(-1))).toEqual({ text })
    expect(() => new Webhook(newSecret()).verify(...seen.at(-1))).toThrow('No matching signature')
  }
})
