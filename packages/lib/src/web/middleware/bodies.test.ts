import { once } from 'node:events'
import { request } from 'node:http'
import { connect } from 'node:net'
import { buffer, text } from 'node:stream/consumers'
import { setTimeout as wait } from 'node:timers/promises'
import { promisify } from 'node:util'
import { brotliDecompressSync, gunzipSync, zstdDecompressSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { echoApp, rawRequest, serve } from '../../../fixtures/middleware.ts'
import { serveForTest } from '../../tooling/testing/index.ts'
import { middleware } from '../context/index.ts'
import { anyone } from '../routing/index.ts'
import { bodyLimit, compression, requestTimeout } from './index.ts'

describe.each(['declared', 'chunked'])('a body of %s length', (kind) => {
  const body = (size: number) =>
    kind === 'chunked' ? new Blob(['x'.repeat(size)]).stream() : 'x'.repeat(size)

  test("passes at the limit and not past it, and a route's higher limit holds for its types alone", async () => {
    const length = async (ctx) => ctx.json((await ctx.request.text()).length)
    const server = await serve([bodyLimit(1024)], (route) => {
      route.post('/upload', anyone, length, { bodyLimit: 4096 })
      route.post('/hook', anyone, length, { bodyLimit: 4096, bodyTypes: ['application/json'] })
      route.post('/small', anyone, length, { bodyLimit: 10 })
    })
    for (const [path, type, limit] of [
      ['/echo', 'text/plain', 1024],
      ['/upload', 'Multipart/Form-Data ; boundary=x', 4096],
      ['/upload', 'application/x-www-form-urlencoded', 1024],
      ['/upload', 'application/json; x=multipart/form-data', 1024],
      ['/upload', '', 1024],
      ['/hook', 'application/json; charset=utf-8', 4096],
      ['/hook', 'application/xml', 1024],
      ['/small', 'text/plain', 10],
    ] as const) {
      const headers = { 'content-type': type }
      const send = async (size) =>
        (await server.client().request('POST', path, { body: body(size), headers })).status
      expect([await send(limit), await send(limit + 1)], `${path} ${type}`).toEqual([200, 413])
    }
  })

  test('gets its 413 while the client is still sending', async () => {
    const { origin } = await serve([bodyLimit(1024)])
    const headers = kind === 'declared' ? { 'content-length': 50_000_000 } : {}
    const sending = request(`${origin}/echo`, { method: 'POST', headers })
    sending.write(Buffer.alloc(200_000))
    const [response] = await once(sending, 'response')
    expect([response.statusCode, await text(response)]).toEqual([
      413,
      expect.stringContaining('The limit is 1'),
    ])
    sending.destroy()
  })

  test.concurrent.for([
    ['/echo', 'keep-alive'],
    ['/echo', 'close'],
    ['/cancels', 'keep-alive'],
  ])(
    'to %s (%s) gets its 413 when the client reads only after it has sent all',
    async ([path, connection], { onTestFinished }) => {
      async function cancel(ctx) {
        const reader = ctx.request.body.getReader()
        await reader.read().then(() => reader.cancel())
        return ctx.json('too large', { status: 413 })
      }
      const app = echoApp([bodyLimit(1024)], (route) =>
        route.post('/cancels', anyone, cancel, { bodyLimit: 1e9, bodyTypes: [''] }),
      )
      const { origin, close } = await serveForTest(() => app)
      onTestFinished(close)
      const socket = connect(Number(new URL(origin).port), '127.0.0.1')
      const send = promisify(socket.write.bind(socket))
      const half = Buffer.alloc(6_000_000)
      const framing =
        kind === 'chunked'
          ? `Transfer-Encoding: chunked\r\n\r\n${(12_000_000).toString(16)}`
          : 'Content-Length: 12000000\r\n'
      await send(`POST ${path} HTTP/1.1\r\nHost: localhost\r\nConnection: ${connection}\r\n${framing}\r\n`)
      await send(half)
      // A slow line: longer than the adapter would wait by itself.
      await wait(600)
      await send(half)
      expect(String((await once(socket, 'data'))[0])).toMatch(/^HTTP\/1.1 413/)
      socket.destroy()
    },
  )
})

describe('compression', () => {
  const long = 'Zoë '.repeat(1000)

  const unpack = { gzip: gunzipSync, br: brotliDecompressSync, zstd: zstdDecompressSync }

  test.each([
    ['gzip, deflate, br, zstd', long, 'zstd', 'gzip'],
    ['zstd', long.repeat(30), 'zstd', undefined],
    ['gzip, br, zstd;q=0', long, 'br', 'gzip'],
    ['gzip;q=0, BR', long.repeat(30), 'br', undefined],
    ['gzip;q=0.5', long.repeat(30), 'gzip', 'gzip'],
    ['identity, *', long, undefined, undefined],
    ['gzip', 'short', undefined, undefined],
  ])('for Accept-Encoding %s (%#)', async (accepted, value, own, foreign) => {
    const { origin } = await serve([compression()], (route) => {
      route.get('/own', anyone, (ctx) => ctx.json(value))
      route.get('/hono', anyone, (ctx) => ctx.hono.json(value))
    })
    for (const path of value === 'short' ? ['/own'] : ['/own', '/hono']) {
      const response = await rawRequest(origin + path, { headers: { 'accept-encoding': accepted } })
      const bytes = await buffer(response)
      const encoding = path === '/own' ? own : foreign
      expect(response.headers['content-encoding']).toBe(encoding)
      expect(JSON.parse(encoding ? unpack[encoding](bytes) : bytes)).toBe(value)
      if (encoding) expect(response.headers.vary).toMatch(/accept-encoding/i)
    }
  })

  test.each([
    ['nothing', () => {}, {}],
    ['the context', (ctx) => ctx.setHeader('x-late', '1'), { 'x-late': '1' }],
    ['the response', (ctx) => ctx.hono.res.headers.set('vary', 'X'), { vary: 'X, Accept-Encoding' }],
    ['a cookie', (ctx) => ctx.setCookie('late', '1'), { 'set-cookie': [expect.stringContaining('late=1')] }],
  ])('keeps the headers, with what %s has added to a finished answer', async (_, change, added) => {
    const late = middleware((ctx, next) => next().then(() => change(ctx)))
    const { origin } = await serve([compression(), late], (route) =>
      route.get('/own', anyone, (ctx) => ctx.json(long, { status: 201, headers: { 'x-own': '1' } })),
    )
    const response = await rawRequest(`${origin}/own`, { headers: { 'accept-encoding': 'zstd' } })
    expect([response.statusCode, response.headers]).toMatchObject([201, { 'x-own': '1', ...added }])
    expect(JSON.parse(zstdDecompressSync(await buffer(response)))).toBe(long)
  })
})

test.each([
  ['text/event-stream', 'ctx.respond'],
  ['text/event-stream', 'new Response'],
  ['text/plain', 'ctx.respond'],
  ['text/plain', 'new Response'],
])(
  'a %s stream from %s arrives piece by piece, and outlasts the timeout',
  async (type, way) => {
    let source: ReadableStreamDefaultController
    const body = new ReadableStream({ start: (controller) => (source = controller) })
    const init = { headers: { 'content-type': type } }
    const { origin } = await serve([compression(), requestTimeout(20)], (route) =>
      route.get('/stream', anyone, (ctx) =>
        way === 'new Response' ? new Response(body, init) : ctx.respond(body, init),
      ),
    )
    source.enqueue(Buffer.from('first'))
    const reader = (await fetch(`${origin}/stream`)).body.pipeThrough(new TextDecoderStream()).getReader()
    expect((await reader.read()).value).toBe('first')
    await wait(40)
    source.enqueue(Buffer.from('second'))
    expect((await reader.read()).value).toBe('second')
    await reader.cancel()
  },
  5000,
)

test('a handler that is too slow gets a 504, unless its route lifts the limit or takes uploads', async () => {
  const slow = (ctx) => wait(60).then(() => ctx.json('late'))
  const server = await serve([requestTimeout(10)], (route) => {
    route.get('/stuck', anyone, () => new Promise(() => {}))
    route.get('/free', anyone, slow, { timeout: false })
    route.get('/upload', anyone, slow, { bodyLimit: 1 })
  })
  const responses = await Promise.all(['/stuck', '/free', '/upload'].map((path) => server.client().get(path)))
  expect(responses.map(({ status }) => status)).toEqual([504, 200, 200])
})

test.each([{}, { 'content-length': 13 }])(
  'after a 504, a handler never gets half a body for the whole (%j)',
  async (headers) => {
    const outcome = Promise.withResolvers()
    const { origin } = await serve([requestTimeout(30), bodyLimit(1024)], (route) =>
      route.post('/save', anyone, async (ctx) =>
        ctx.json(outcome.resolve(await ctx.request.text().catch(() => 'failed')) ?? 0),
      ),
    )
    const sending = request(`${origin}/save`, { method: 'POST', headers })
    sending.write('amount=1')
    const [response] = await once(sending, 'response')
    sending.end('00000')
    expect([response.resume().statusCode, await outcome.promise]).toEqual([504, 'failed'])
  },
)
