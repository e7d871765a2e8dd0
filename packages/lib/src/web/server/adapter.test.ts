import { once } from 'node:events'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { gzipSync } from 'node:zlib'
import * as fc from 'fast-check'
import { afterAll, describe, expect, test } from 'vitest'
import { HttpError } from '../../base/errors.ts'
import { createLogger } from '../../base/log/index.ts'
import type { Context } from '../context/index.ts'
import { defineForm, field } from '../forms/index.ts'
import { bodyLimit, csrf, requestLog } from '../middleware/index.ts'
import { anyone, createApp } from '../routing/index.ts'
import { listen } from './index.ts'

type Answer = (ctx: Context) => Response | Promise<Response>
type Case = [name: string, expected: object, answer: Answer, request?: () => RequestInit]

const streamOf = (content: string) => new Blob(content ? [content] : []).stream()
const urlencoded = { 'content-type': 'application/x-www-form-urlencoded' }
const plain = { status: 200, body: 'Hi', headers: { 'content-type': 'text/plain;charset=UTF-8' } }
const binary = { status: 200, body: 'Hi', headers: { 'content-type': 'application/octet-stream' } }
const errorPage = { status: 500, body: expect.stringContaining('<h1>') }
const bound: Answer = async (ctx) => ctx.json((await defineForm({ id: field.integer() }).bind(ctx)).data)
const sending = (method: string, body?: () => BodyInit, headers?: HeadersInit) => () => ({
  method,
  headers,
  body: body?.(),
})

const packed = createServer((_, response) => {
  response.setHeader('content-encoding', 'gzip').end(gzipSync('Hi'))
}).listen(0, '127.0.0.1')
await once(packed, 'listening')

/** Each way in which a header gets onto a response. */
const withHeader: Record<string, (value: string) => Answer> = {
  respond: (x) => (ctx) => ctx.respond('Hi', { headers: { x } }),
  render: (x) => (ctx) => ctx.render('Hi', { headers: { x } }),
  'a new Response': (x) => () => new Response('Hi', { headers: { x } }),
  setHeader: (x) => (ctx) => {
    ctx.setHeader('x', x)
    return ctx.respond('Hi')
  },
  "Hono's header": (x) => (ctx) => {
    ctx.hono.header('x', x)
    return ctx.respond('Hi')
  },
  'an HttpError': (x) => () => {
    throw new HttpError(409, '', { headers: { x } })
  },
}
const headerValues = await fc.sample(
  fc.string({ unit: fc.constantFrom(...'aaa  \t\n\0\x7féÿ€'), maxLength: 3 }),
  {
    seed: 1,
    numRuns: 25,
  },
)
const disposition = { 'content-disposition': 'attachment; filename="é"' }

const cases: Case[] = [
  ['DELETE with a query', { body: '{"id":7}' }, bound, sending('DELETE')],
  ['DELETE with a type, as of htmx 2', { body: '{"id":7}' }, bound, sending('DELETE', undefined, urlencoded)],
  ['DELETE with an empty body', { body: '{"id":7}' }, bound, sending('DELETE', () => '')],
  ['DELETE with an empty stream', { body: '{"id":7}' }, bound, sending('DELETE', () => streamOf(''))],
  ['DELETE with a body', { body: '{"id":8}' }, bound, sending('DELETE', () => 'id=8', urlencoded)],
  [
    'DELETE with a stream',
    { body: '{"id":8}' },
    bound,
    sending('DELETE', () => streamOf('id=8'), urlencoded),
  ],
  ['DELETE with too much', { status: 413 }, bound, sending('DELETE', () => streamOf('a'.repeat(2000)))],
  ['POST with nothing', { body: '{"id":null}' }, bound, sending('POST')],
  ['POST with too much', { status: 413 }, bound, sending('POST', () => 'a'.repeat(2000), urlencoded)],
  ['a missing body', { body: 'true' }, (ctx) => ctx.json(ctx.request.body === null), sending('PUT')],
  ['the host', { body: '"127.0.0.1"' }, (ctx) => ctx.json(ctx.host.split(':')[0])],
  ['HEAD', { ...plain, body: '' }, (ctx) => ctx.respond('Hi'), sending('HEAD')],

  ['text', plain, (ctx) => ctx.respond('Hi')],
  ['long text', { headers: plain.headers }, (ctx) => ctx.respond('€'.repeat(3000))],
  ['bytes', binary, (ctx) => ctx.respond(Buffer.from('Hi'))],
  ['a buffer', binary, (ctx) => ctx.respond(new Uint8Array([72, 105]).buffer)],
  ['a stream', binary, (ctx) => ctx.respond(streamOf('Hi'))],
  ['a blob', binary, (ctx) => ctx.respond(new Blob(['Hi']))],
  [
    'a typed blob',
    { headers: { 'content-type': 'a/b' } },
    (ctx) => ctx.respond(new Blob([], { type: 'a/b' })),
  ],
  ['nothing', { status: 200, body: '' }, (ctx) => ctx.respond(null)],
  ['a body with 204', { status: 204, body: '' }, (ctx) => ctx.json({}, { status: 204 })],
  ['no status of HTTP', errorPage, (ctx) => ctx.respond('Hi', { status: 42 })],
  ['a wrong length', { body: 'Hé' }, (ctx) => ctx.respond('Hé', { headers: { 'content-length': '2' } })],
  ['no name of a header', errorPage, (ctx) => ctx.respond('Hi', { headers: { 'a b': 'c' } })],
  ['a file name in Latin-1', { headers: disposition }, (ctx) => ctx.respond('Hi', { headers: disposition })],
  ['a Response of text', plain, () => new Response('Hi')],
  ['a Response of bytes', binary, () => new Response(Buffer.from('Hi'))],
  ['a Response with no status of HTTP', errorPage, () => new Response('Hi', { status: 42 })],
  ['a fetched Response', { body: 'Hi' }, () => fetch(`http://127.0.0.1:${packed.address().port}`)],
  ...Object.entries(withHeader).flatMap(([way, answer]): Case[] => [
    [`€ by ${way}`, errorPage, answer('€')],
    [`a control character by ${way}`, errorPage, answer('a\x01')],
    [`é by ${way}`, { headers: { x: 'é' } }, answer('é')],
    ...headerValues.map((value): Case => [`${JSON.stringify(value)} by ${way}`, {}, answer(value)]),
  ]),
]

let logged = ''
const log = createLogger({ output: { write: (line) => (logged += line) } })
const app = createApp({
  log,
  middleware: [requestLog(), csrf(), bodyLimit(1000)],
  routes: {
    cases(route) {
      route.get('/readyz', anyone, (ctx) => ctx.json({ host: ctx.host }))
      for (const [index, [, , answer]] of cases.entries()) {
        for (const method of ['get', 'post', 'put', 'delete']) route[method](`/${index}`, anyone, answer)
      }
    },
  },
})

const ofTheConnection = ['connection', 'content-length', 'date', 'keep-alive', 'transfer-encoding']

async function ask(send: (request: Request) => Response | Promise<Response>, origin: string, index: number) {
  const request = new Request(`${origin}/${index}?id=7`, { ...cases[index][3]?.(), duplex: 'half' })
  request.headers.set('x-request-id', `request-${index}`)
  request.headers.set('origin', origin)
  const response = await send(request)
  const headers = [...response.headers].filter(([name]) => !ofTheConnection.includes(name))
  return { status: response.status, headers: Object.fromEntries(headers), body: await response.text() }
}

// Before anything listens, since the adapter then puts its own Request and Response in place of Node's.
const direct = await Promise.all(
  cases.map((_, index) => ask(app.fetch, 'http://127.0.0.1', index).catch(String)),
)
const server = await listen({ log })
server.serve(app)
afterAll(async () => {
  packed.close()
  await server.close()
})

describe('app.fetch and a socket agree on', () => {
  test.each(cases.map(([name, expected], index) => [name, expected, index]))(
    '%s',
    async (_, expected, index) => {
      const served = await ask(fetch, `http://127.0.0.1:${server.port}`, index)
      expect(served).toEqual(direct[index])
      expect(served).toMatchObject(expected)
      expect(served.headers['x-request-id']).toBe(`request-${index}`)
    },
  )
})

async function exchange(head: string): Promise<{ answer: string; log: string }> {
  log.flush()
  logged = ''
  const socket = connect(server.port, '127.0.0.1')
  socket.write(`${head}\r\nConnection: close\r\n\r\n`)
  const answer = await text(socket)
  log.flush()
  return { answer, log: logged }
}

test('HTTP/1.0 needs no Host, as a load balancer checks', async () => {
  expect(await exchange('GET /readyz HTTP/1.0')).toEqual({
    answer: expect.stringMatching(/^HTTP\/1.1 200 .*"host":"localhost"/s),
    log: expect.stringContaining('"path":"/readyz"'),
  })
})

test.each([
  ['GET /readyz HTTP/1.1', 400, 'Missing host header'],
  ['GET /readyz HTTP/1.1\r\nHost: a/b', 400, 'Invalid host header'],
  ['GET /a\\b?token=secret HTTP/1.1\r\nHost: a', 400, 'Backslash'],
  ['GET /readyz?token=secret HTTP/9', 400, 'HPE_INVALID_VERSION'],
  [`GET /readyz HTTP/1.1\r\nCookie: ${'secret'.repeat(3000)}`, 431, 'HPE_HEADER_OVERFLOW'],
])('a request that never reaches the app is logged with the reason (%#)', async (head, status, reason) => {
  const { answer, log } = await exchange(head)
  expect(answer).toMatch(`HTTP/1.1 ${status} `)
  expect(log).toContain(reason)
  expect(log).not.toContain('secret')
})
