import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import * as fc from 'fast-check'
import { HTTPException } from 'hono/http-exception'
import { describe, expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { echoApp, rawRequest } from '../../../fixtures/middleware.ts'
import { serveSite } from '../../../fixtures/site.tsx'
import { createLimiter, memoryLimitStore } from '../../access/limits/index.ts'
import { found, HttpError, InvalidInput } from '../../base/errors.ts'
import { currentScope } from '../../base/scope.ts'
import { openSocket } from '../../tooling/testing/index.ts'
import { OutOfBand } from '../../view/htmx/index.ts'
import { middleware } from '../../web/context/index.ts'
import { clientAddress, csrf, rateLimit, requestLog } from '../../web/middleware/index.ts'
import { anyone, can, createApp, param, path, signedIn } from '../../web/routing/index.ts'
import { listen } from '../../web/server/index.ts'
import { selfSignedFiles } from '../../web/server/self-signed.ts'
import { type Socket, type SocketOptions, websocket } from './index.ts'
import { messageOf } from './message.ts'
import { openSockets } from './open-sockets.ts'

const echo: SocketOptions = { message: (socket, { data }) => socket.send(data) }
const handshake = {
  connection: 'Upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': '13',
  'sec-websocket-key': `${'a'.repeat(22)}==`,
}

/** One socket for anyone, at `url`. */
async function serveSocket(options: SocketOptions, site: Parameters<typeof serveSite>[1] = {}) {
  const served = await serveSite((route) => route.get('/socket', anyone, websocket(options)), site)
  return { ...served, url: `${served.origin}/socket` }
}

const statusOf = (...given: Parameters<typeof openSocket>) =>
  openSocket(...given).then(
    (socket) => socket.close().then(() => 101),
    (error) => error.status,
  )

async function rawSocket(url: string, options = {}, protocols: string[] = []) {
  const wire = new WebSocket(url, protocols, options)
  const closed = new Promise((resolve) => wire.on('close', resolve))
  onTestFinished(() => wire.terminate())
  await once(wire, 'open')
  return { wire, closed }
}

describe('the handshake', () => {
  test('meets the rules, the parameters, the rate limit and the log, and no recheck counts', async () => {
    const room = path('/rooms/:id', { params: { id: param.id }, query: { page: param.page } })
    const limiter = createLimiter(memoryLimitStore(), { name: 'all', limit: 7, window: 60_000 })
    const { origin, signIn, log } = await serveSite(
      (route) => {
        route.get('/closed', can('write'), websocket({}))
        route.get(
          room,
          can('read'),
          websocket({
            load: (ctx) => found(ctx.params.id === 7 ? 'Lobby' : undefined),
            message: ({ ctx, loaded }) =>
              ctx.toast(`${ctx.user.username} ${loaded} ${room({ id: 7, ...ctx.query })}`),
          }),
        )
      },
      { basePath: '/crm', middleware: [requestLog(), rateLimit(limiter)] },
    )
    const user = await signIn()
    await using socket = await openSocket(`${origin}/crm/rooms/7?page=2`, user)
    for (let count = 0; count < 10; count++) {
      socket.send('')
      expect(await socket.next()).toContain('sample Lobby /crm/rooms/7?page=2')
    }
    expect(await statusOf(`${origin}/crm/rooms/7`)).toBe(303)
    const statuses = []
    for (const to of ['closed', 'rooms/x', 'rooms/8', 'rooms/7?page=x', 'rooms/7', 'rooms/7'])
      statuses.push(await statusOf(`${origin}/crm/${to}`, user))
    expect(statuses).toEqual([403, 404, 404, 400, 101, 429])
    await expect.poll(() => log().match(/"msg":"request"/g)).toHaveLength(8)
    expect(log().match(/"status":101/g)).toHaveLength(2)
    await expect
      .poll(log)
      .toMatch(/"path":"\/crm\/rooms\/7","code":1000,.*"user":"sample","msg":"socket closed"/)
  })

  test('is for our own origin and the trusted ones, also behind a proxy and without csrf()', async () => {
    const [partner, other] = ['https://partner.example', 'https://other.example']
    const bare = await serveSocket({})
    expect(await statusOf(bare.url, undefined, { origin: bare.origin })).toBe(101)
    expect(await statusOf(bare.url, undefined, { origin: other })).toBe(403)

    const { url } = await serveSocket(
      {},
      { middleware: [clientAddress(['127.0.0.1']), csrf({ trustedOrigins: [partner] })] },
    )
    const proxied = { 'x-forwarded-host': 'app.example', 'x-forwarded-proto': 'https' }
    const origins = ['https://app.example', partner, 'http://app.example', other, 'null']
    expect(
      await Promise.all(origins.map((origin) => statusOf(url, undefined, { ...proxied, origin }))),
    ).toEqual([101, 101, 403, 403, 403])
  })

  test("carries the app's cookies and a protocol that both speak, unless middleware answers in its place", async () => {
    const stamp = middleware(async (ctx, next) => {
      ctx.setCookie('seen', 'yes')
      await next()
      if (ctx.header('x-late')) throw new HttpError(409)
    })
    const { url } = await serveSocket({ protocols: ['b', 'a'] }, { middleware: [stamp] })
    const wire = new WebSocket(url, ['c', 'a', 'b'])
    const [{ headers }] = await once(wire, 'upgrade')
    wire.terminate()
    expect(headers).toMatchObject({
      'set-cookie': [expect.stringMatching(/^seen=yes/)],
      'sec-websocket-protocol': 'b',
    })
    expect(await statusOf(url, undefined, { 'x-late': 'yes' })).toBe(409)
  })

  test('is all that a socket answers, and an Upgrade header changes no other answer', async () => {
    const long = 'x'.repeat(3_000_000)
    const { origin } = await serveSite((route) => {
      route.get('/socket', anyone, websocket({}))
      route.get('/long', anyone, (ctx) => ctx.respond(new Blob(Array(2).fill(long)).stream()))
      route.post('/echo', anyone, async (ctx) => ctx.respond(await ctx.request.text()))
    })
    for (const headers of [
      {},
      { ...handshake, upgrade: 'h2c' },
      { ...handshake, 'sec-websocket-version': '8' },
    ]) {
      const answer = await rawRequest(`${origin}/socket`, { headers })
      expect([answer.statusCode, answer.headers.upgrade]).toEqual([426, 'websocket'])
      expect(await text(answer)).toContain('This address is for a WebSocket.')
    }
    const badKey = await rawRequest(`${origin}/socket`, {
      headers: { ...handshake, 'sec-websocket-key': 'x' },
    })
    expect(badKey.resume().statusCode).toBe(400)
    expect(await text(await rawRequest(`${origin}/long`, { headers: handshake }))).toHaveLength(
      2 * long.length,
    )

    const lines = Object.entries({ host: 'localhost', ...handshake }).map((pair) => `${pair.join(': ')}\r\n`)
    const raw = (requests: string) => {
      const socket = connect(Number(new URL(origin).port), '127.0.0.1')
      socket.write(requests)
      return text(socket)
    }
    const last = `${lines.join('')}connection: close\r\n`
    expect(await raw(`POST /echo HTTP/1.1\r\n${last}content-length: 5\r\n\r\nhello`)).toMatch(
      / 200 .*hello$/s,
    )
    expect(await raw(`GET / HTTP/1.1\r\nhost: localhost\r\n\r\nGET /socket HTTP/1.1\r\n${last}\r\n`)).toMatch(
      / 200 .*HTTP\/1.1 426 /s,
    )
  })

  test('a mistake in the route stops the start', () => {
    expect(() => websocket({ maxMessage: 0 })).toThrow('The maxMessage of a websocket is 0.')
    expect(() => createApp({ routes: { a: (route) => route.post('/x', anyone, websocket({})) } })).toThrow(
      'POST /x of the feature "a" is a WebSocket',
    )
  })
})

describe('an open socket', () => {
  test('handles in turn, and sends in order: markup in its own scope, JSON and bytes', async () => {
    const sockets: Socket[] = []
    const steps: unknown[] = []
    const Slow = async () => <b>{await sleep(5, currentScope().locale)}</b>
    const speak = middleware((ctx, next) => {
      ctx.scope.locale = ctx.header('accept-language') ?? 'en'
      return next()
    })
    const { url } = await serveSocket(
      {
        open: async (socket) => sockets.push(await sleep(5, socket)),
        async message(socket, { data }) {
          steps.push(await sleep(data === 'first' ? 10 : 0, data))
          if (data !== 'all') return
          for (const one of sockets) one.render(() => <Slow />)
          socket.render(<OutOfBand target="#a">{'<i>'}</OutOfBand>)
          socket.render(42)
          socket.json({ a: 1 })
          const bytes = Buffer.from('bytes')
          socket.send(bytes)
          bytes.fill(0)
          socket.close(4000)
          socket.send('too late')
        },
        close: (_, code) => steps.push(code),
      },
      { middleware: [speak] },
    )
    const german = await openSocket(url, undefined, { 'accept-language': 'de' })
    const english = await openSocket(url)
    english.send('all')
    expect(await german.next()).toBe('<b>de</b>')
    for (const wanted of [
      '<b>en</b>',
      '<hx-partial hx-target="#a" hx-swap="outerHTML">&lt;i&gt;</hx-partial>',
      '{"content":"42"}',
      '{"a":1}',
      'bytes',
    ])
      expect(await english.next()).toBe(wanted)
    await expect(english.next()).rejects.toThrow('closed with 4000')
    await expect.poll(() => steps).toEqual(['all', 4000])

    // What a client has sent before it left is not lost.
    for (const word of ['first', 'second']) german.send(word)
    await german.close()
    await expect.poll(() => steps.slice(2)).toEqual(['first', 'second', 1000])
    expect(sockets.filter((socket) => openSockets.has(socket) || !socket.signal.aborted)).toEqual([])
  })

  test.each(['permission', 'row', 'load', 'session'])(
    'nothing passes either way once the %s is gone',
    async (lost) => {
      const has = { permission: true, row: true, load: true, session: true }
      const [sockets, heard] = [[], []]
      const rows = [{ table: {}, isRow: () => true, find: async () => ({}), allows: () => has.row }]
      const options: SocketOptions = {
        load: () => found(has.load || undefined),
        open: (socket) => sockets.push(socket),
        message: (_, { data }) => heard.push(data),
      }
      const rule = lost === 'session' ? anyone : { ...can('read'), rows }
      const { origin, signIn } = await serveSite(
        (route) => {
          route.get('/:id', rule, websocket(options))
          route.get('/:id/idle', rule, websocket({ ...options, heartbeat: 100 }))
          route.post('/out', signedIn, (ctx) => ctx.session.destroy().then(() => ctx.noContent()))
        },
        { policy: { can: () => has.permission } },
      )
      const user = await signIn()
      const [writer, reader] = [await openSocket(`${origin}/1`, user), await openSocket(`${origin}/1`, user)]
      const idle = await openSocket(`${origin}/1/idle`, user)
      writer.send('before')
      await expect.poll(() => heard, { interval: 5 }).toEqual(['before'])
      has[lost] = false
      if (!has.session) await user.post('/out')
      writer.send('after')
      sockets[1].send('secret')
      await expect(reader.next()).rejects.toThrow('closed with 1008')
      expect([await writer.closed, await idle.closed, heard]).toEqual([1008, 1008, ['before']])
    },
  )

  test('a check that fails asks the client to come back, and trustFor spares checks', async () => {
    for (const trustFor of [0, 60_000]) {
      let checks = 0
      const load = () => checks++ > 0 && Promise.reject(new Error('No database'))
      const { url, log } = await serveSocket({ ...echo, load, trustFor })
      await using socket = await openSocket(url)
      socket.send('hello')
      expect(await socket.next().catch(() => socket.closed)).toBe(trustFor ? 'hello' : 1013)
      expect(log().includes('No database')).toBe(!trustFor)
    }
  })

  test('a refusal is told, and a fault is logged and closes that socket alone', async () => {
    const Broken = () => Promise.reject(new Error('Broken markup'))
    const { url, log } = await serveSocket({
      open: ({ ctx }) => found(ctx.header('x-missing') ? undefined : 1),
      message(socket, message) {
        socket.ctx.toast('Saved').success()
        const word = message.fields().get('do')
        if (word === 'refuse') throw new InvalidInput('do', 'Not that.')
        if (word === 'clash') throw new HTTPException(409, { message: 'Too late.' })
        if (word === 'draw') return socket.render(<Broken />)
        if (word === 'close') return socket.close(1)
        throw new Error('Secret detail')
      },
      close: () => Promise.reject(new Error('Broken close')),
    })
    const socket = await openSocket(url)
    for (const message of ['{', '[]', { do: 'refuse' }, { do: 'clash' }, {}]) socket.send(message)
    const told = []
    while (told.length < 5) told.push(JSON.parse(await socket.next()))
    expect(told).toMatchObject([
      { status: 400 },
      { status: 400 },
      { status: 422, errors: { do: ['Not that.'] } },
      { status: 409, message: 'Too late.' },
      { status: 500 },
    ])
    expect(told[2]['hagg:events']).toMatchObject([{ payload: { message: 'Not that.', level: 'error' } }])
    expect(JSON.stringify(told)).not.toContain('Secret')
    expect(await socket.closed).toBe(1011)
    for (const word of ['draw', 'close']) {
      const another = await openSocket(url)
      another.send({ do: word })
      expect(await another.closed).toBe(1011)
    }
    expect(await (await openSocket(url, undefined, { 'x-missing': 'yes' })).closed).toBe(1008)
    for (const cause of ['Secret detail', 'Broken markup', 'valid error code', 'Broken close'])
      await expect.poll(log).toMatch(new RegExp(`"level":"error".*"err":.*${cause}.*"socket failed"`))
  })

  test("htmx's message becomes the fields that a browser would post (seed 5)", () => {
    const name = fc.oneof(fc.constantFrom('__proto__', 'a.b', 'rows[0]'), fc.string({ unit: 'grapheme' }))
    const value = fc.oneof(fc.string({ unit: 'grapheme' }), fc.integer(), fc.boolean())
    const form = fc.dictionary(
      name.filter((one) => one !== 'headers'),
      fc.oneof(value, fc.array(value)),
    )
    return fc.assert(
      fc.property(form, (values) => {
        const sent = JSON.stringify({ ...values, headers: { 'HX-Request': 'true' } })
        const fields = messageOf(Buffer.from(sent), false).fields()
        for (const [key, given] of Object.entries(values))
          expect(fields.getAll(key)).toEqual([given].flat().map(String))
        expect(fields.has('headers')).toBe(false)
      }),
      { seed: 5 },
    )
  })
})

describe('limits', () => {
  test('a message that is too large closes the socket, as does one that nobody takes', async () => {
    const codes = []
    const socket = await openSocket(
      (await serveSocket({ ...echo, close: (_, code) => codes.push(code) })).url,
    )
    socket.send('x'.repeat(64_000))
    expect(await socket.next()).toHaveLength(64_000)
    socket.send('x'.repeat(64_001))
    expect(await socket.closed).toBe(1009)
    await expect.poll(() => codes).toEqual([1009])
    const deaf = await openSocket((await serveSocket({})).url)
    deaf.send('')
    expect(await deaf.closed).toBe(1003)
  })

  test('a slow reader is cut off, unless the sender waits for it', async () => {
    const sockets: Socket[] = []
    const { url } = await serveSocket({ open: (socket) => sockets.push(socket) })
    const [slow, patient] = [await rawSocket(url), await rawSocket(url)]
    const piece = Buffer.alloc(200_000)
    slow.wire.pause()
    for (let count = 0; count < 500 && !sockets[0].signal.aborted; count++)
      await sleep(0, sockets[0].send(piece))
    slow.wire.resume()
    expect(await slow.closed).toBe(1013)

    let received = 0
    patient.wire.on('message', () => received++)
    for (let count = 0; count < 50; count++) {
      sockets[1].send(piece)
      await sockets[1].drained()
    }
    sockets[1].close()
    expect([await patient.closed, received]).toEqual([1000, 50])
  })

  test('a fast writer is not read while its messages wait, and loses none', async () => {
    const gate = Promise.withResolvers<void>()
    let [handled, read] = [0, () => 0]
    const { url } = await serveSocket({
      async message({ ctx }) {
        read = () => ctx.hono.env.incoming.socket.bytesRead
        await gate.promise
        handled++
      },
    })
    await using socket = await openSocket(url)
    for (let count = 0; count < 100; count++) socket.send(Buffer.alloc(60_000))
    await expect.poll(() => read()).toBeGreaterThan(120_000)
    await sleep(100)
    expect(read()).toBeLessThan(500_000)
    gate.resolve()
    await expect.poll(() => handled).toBe(100)
  })

  test("one more socket closes that user's or that address's oldest", async () => {
    const { url, signIn } = await serveSocket(
      { ...echo, perUser: 2, perAddress: 1 },
      { middleware: [clientAddress(['127.0.0.1'])] },
    )
    const user = await signIn()
    const from = (ip: string) => openSocket(url, undefined, { 'x-forwarded-for': ip })
    const [oldest, guest, elsewhere] = [
      await openSocket(url, user),
      await from('192.0.2.1'),
      await from('192.0.2.2'),
    ]
    await (await openSocket(url, user)).close()
    const staying = [
      await openSocket(url, user),
      await openSocket(url, user),
      await from('192.0.2.1'),
      elsewhere,
    ]
    expect([await oldest.closed, await guest.closed]).toEqual([1008, 1008])
    for (const socket of staying) {
      socket.send('here')
      expect(await socket.next()).toBe('here')
    }
  })

  test('a peer that answers no ping is dropped, and one that does stays', async () => {
    const { url } = await serveSocket({ heartbeat: 100 })
    const living = await rawSocket(url)
    expect(await (await rawSocket(url, { autoPong: false })).closed).toBe(1006)
    await once(living.wire, 'ping')
  })
})

describe('at shutdown', () => {
  async function start(options: SocketOptions, place = {}) {
    const server = await listen(place)
    server.serve(echoApp([], (route) => route.get('/socket', anyone, websocket(options))))
    onTestFinished(() => server.close())
    return server
  }

  test.each(['a port', 'TLS', 'a Unix socket'])(
    'on %s, a message is finished, and then all get 1001',
    async (kind) => {
      const folder = mkdtempSync(join(tmpdir(), 'socket-'))
      onTestFinished(() => rmSync(folder, { recursive: true }))
      const tls = kind === 'TLS' ? selfSignedFiles(folder, ['localhost']) : undefined
      const socket = kind === 'a Unix socket' ? join(folder, 'app.sock') : undefined
      const [begun, steps] = [Promise.withResolvers<void>(), []]
      const server = await start(
        {
          message: async (socket) => socket.send(await sleep(300, 'done', begun.resolve())),
          close: async (_, code) => steps.push(await sleep(10, code)),
        },
        { tls, socket },
      )
      const url = socket
        ? `ws+unix:${socket}:/socket`
        : `${tls ? 'wss' : 'ws'}://localhost:${server.port}/socket`
      const trust = { ca: tls && readFileSync(tls.cert) }
      const [busy, idle] = [await rawSocket(url, trust), await rawSocket(url, trust)]
      const answer = once(busy.wire, 'message')
      busy.wire.send('')
      await begun.promise
      await server.close(60_000)
      expect(steps).toEqual([1001, 1001])
      expect([String((await answer)[0]), await busy.closed, await idle.closed]).toEqual(['done', 1001, 1001])
    },
  )

  test('neither a handler that hangs nor a peer that is silent outlasts the deadline', async () => {
    const begun = Promise.withResolvers<void>()
    const server = await start({ message: () => new Promise(() => begun.resolve()) })
    const url = `ws://localhost:${server.port}/socket`
    const [stuck, silent] = [await rawSocket(url), await rawSocket(url)]
    silent.wire.pause()
    stuck.wire.send('')
    await begun.promise
    await server.close(200)
    expect(await stuck.closed).toBe(1001)
  })
})
