import { once } from 'node:events'
import { copyFile, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { get } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { defineFeature } from '@hagg/lib/features'
import { can, signedIn } from '@hagg/lib/routing'
import { topic } from '@hagg/lib/sse'
import { testDialect } from '@hagg/lib/testing'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { openDeps } from '../../deps.ts'
import { features } from '../../features.ts'
import { root } from '../../root.ts'
import { createServer } from '../../server.ts'
import { startTestApp, type TestApp } from '../../testing.ts'
import { cookieOf, listen, until } from './listen.fixture.ts'

const news = topic('news', can('user:list'))
const desk = topic('desk', signedIn, (user, id) => user.id === id)
features.push(defineFeature({ name: 'newsroom', topics: [news, desk] }))

let app: TestApp
/** Stands for the CLI or a worker: connections of its own, and no feature started. */
let elsewhere: TestApp['deps']
let folder: string
const usualPolicy = () => copyFile(join(root, 'policy.csv'), join(folder, 'policy.csv'))

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'live-'))
  await usualPolicy()
  app = await startTestApp({
    CASBIN_POLICY: join(folder, 'policy.csv'),
    LIVE_HEARTBEAT: '30s',
    LIVE_STREAMS_PER_USER: '2',
  })
  elsewhere = await openDeps(app.deps.config, { log: app.deps.log })
})
afterAll(async () => {
  await elsewhere.db.close()
  await app.close()
  await rm(folder, { recursive: true })
})

const fragment = (html: string) => ({ kind: 'swap', html })
const noStreams = () => until(() => expect(app.deps.live.streamCount()).toBe(0))
async function reader(query = 'channel=news') {
  const client = await app.signInAs('viewer')
  return { client, user: client.user, stream: await listen(app.url, client, query) }
}

describe('sending', () => {
  test('carries fragments, toasts and events in order, neither compressed nor buffered', async () => {
    const { stream } = await reader()
    const pages = app.deps.live.to(news())
    await pages.swap(<p id="a">{'<b>\n\ndata: Zoë 🎉'}</p>)
    await pages.swap(<li>x</li>, { target: '#list', swap: 'beforeend' })
    await pages.toast('Done').warning()
    await pages.event('auth-changed')
    await pages.refresh()
    await until(() =>
      expect(stream.messages()).toMatchObject([
        fragment('<p id="a">&lt;b&gt;\n\ndata: Zoë 🎉</p>'),
        { html: '<li>x</li>', target: '#list', swap: 'beforeend' },
        { name: 'toast', payload: { message: 'Done', level: 'warning' } },
        { name: 'auth-changed', payload: {} },
        { kind: 'refresh' },
      ]),
    )
    expect(stream.response.headers.get('content-encoding')).toBeNull()
    expect(stream.response.headers.get('x-accel-buffering')).toBe('no')
  })

  test('reaches only the user or the channel that it names', async () => {
    const [one, other] = [await reader(), await reader()]
    await app.deps.live.toUser(one.user.id).swap('yours')
    await app.deps.live.to(desk(other.user.id)).swap('not asked for')
    await app.deps.live.to(news()).swap('all')
    await until(() => expect(one.stream.messages()).toEqual([fragment('yours'), fragment('all')]))
    await until(() => expect(other.stream.messages()).toEqual([fragment('all')]))
  })

  test('waits for the commit, and never follows a rollback', async () => {
    const { stream } = await reader()
    const { db, live } = app.deps
    const failing = db.transaction(async () => {
      await live.to(news()).swap('undone')
      throw new Error('no')
    })
    await expect(failing).rejects.toThrow('no')
    await db.transaction(() => live.to(news()).swap('kept'))
    await until(() => expect(stream.messages()).toEqual([fragment('kept')]))
  })

  test('works from another process, far past 8,000 bytes, up to a stated limit', async () => {
    const { stream } = await reader()
    await elsewhere.live.to(news()).swap('ü'.repeat(100_000))
    await until(() => expect(stream.messages()).toEqual([fragment('ü'.repeat(100_000))]))
    await expect(elsewhere.live.to(news()).swap('x'.repeat(256_000))).rejects.toThrow('refresh()')
  })

  test('loses nothing when processes send at once', async () => {
    const { stream } = await reader()
    const texts = Array.from({ length: 120 }, (_, n) => String(n))
    await Promise.all(texts.map((text, n) => (n % 2 ? elsewhere : app.deps).live.to(news()).swap(text)))
    await until(() => expect(stream.messages()).toHaveLength(120))
    expect(new Set(stream.messages().map(({ html }) => html))).toEqual(new Set(texts))
  })

  test.runIf(testDialect() === 'postgres')('goes on after the listener is dropped', async () => {
    await noStreams()
    const { stream } = await reader()
    const drop = `select pg_terminate_backend(pid) from pg_stat_activity
      where datname = current_database() and query like 'listen %'`
    await until(async () => expect(await app.deps.db.raw(drop)).not.toEqual([]))
    await elsewhere.live.to(news()).swap('meanwhile')
    await until(() => expect(stream.messages()).toEqual([fragment('meanwhile')]))
  })
})

describe('catching up', () => {
  test('replays what came after the given id', async () => {
    const { client, stream } = await reader()
    await app.deps.live.to(news()).swap('seen')
    await until(() => expect(stream.frames()).toHaveLength(1))
    stream.close()
    await app.deps.live.to(news()).swap('missed')
    await app.deps.live.toUser((await app.createUser('someone')).id).swap('for someone else')
    const again = await listen(app.url, client, `channel=news&after=${stream.frames()[0].id}`)
    await app.deps.live.to(news()).swap('new')
    await until(() => expect(again.messages()).toEqual([fragment('missed'), fragment('new')]))
  })

  test('says so when it is too long ago, or too much', async () => {
    const { client, stream } = await reader('after=1')
    await until(() => expect(stream.frames()).toMatchObject([{ missed: true }]))
    const before = Date.now() * 1000 - 1
    for (let n = 0; n < 3; n++) await app.deps.live.toUser(client.user.id).swap('x'.repeat(200_000))
    const again = await listen(app.url, client, `after=${before}`)
    await until(() => expect(again.frames()).toEqual([{ id: expect.any(Number), missed: true }]))
  })
})

describe('access', () => {
  test('refuses guests, missing permissions, other ids and unknown channels', async () => {
    expect((await app.client().get('/live')).status).toBe(401)
    const client = await app.signInAs()
    const { id } = client.user
    for (const channel of ['news', `desk:${id + 1}`, `desk:0${id}`, 'desk', 'me:1', '!admin', 'x', '\0']) {
      const response = await client.get(`/live?channel=desk:${id}&channel=${encodeURIComponent(channel)}`)
      expect([response.status, JSON.parse(response.text)]).toEqual([403, { refused: [channel] }])
    }
    for (const after of ['x', '-1', '9'.repeat(16)]) {
      expect((await client.get(`/live?after=${after}`)).status).toBe(400)
    }
  })

  type Reader = Awaited<ReturnType<typeof reader>>
  test.each<[string, (reader: Reader) => Promise<unknown>]>([
    ['signing out', ({ client }) => client.post('/logout')],
    ['disabling from the CLI', ({ user }) => elsewhere.users.update(user.id, { disabled: true }, 'cli')],
    ['losing the role', ({ user }) => elsewhere.users.update(user.id, { roles: [] }, 'cli')],
    ['deleting the user', ({ user }) => elsewhere.users.delete(user.id, 'cli')],
  ])('%s ends the stream without waiting for a message', async (_, revoke) => {
    const one = await reader()
    await revoke(one)
    await until(() => expect(one.stream.ended).toBe(true))
  })

  test('nothing gets through after a session has ended unannounced', async () => {
    const [gone, staying] = [await reader(), await reader()]
    await elsewhere.sessions.endFor(gone.user.id)
    await app.deps.live.to(news()).swap('secret')
    await until(() => expect([gone.stream.ended, staying.stream.messages().length]).toEqual([true, 1]))
    expect(gone.stream.messages()).toEqual([])
  })

  test('nothing gets through after the policy has taken the permission', async () => {
    const { stream } = await reader()
    onTestFinished(() => usualPolicy().then(app.deps.policy.reload))
    await writeFile(join(folder, 'policy.csv'), 'p, viewer, dashboard:view\n')
    await app.deps.policy.reload()
    await app.deps.live.to(news()).swap('secret')
    await until(() => expect(stream.ended).toBe(true))
    expect(stream.messages()).toEqual([])
  })

  test('neither opening a stream nor its heartbeats keep an idle session alive', async () => {
    await using quick = await startTestApp({ LIVE_HEARTBEAT: '100ms' })
    const client = await quick.signInAs('viewer')
    const { sessions } = quick.deps
    const [{ id }] = await sessions.listFor(client.user.id)
    const seenAt = new Date(Date.now() - 3_600_000)
    await sessions.store.touch(id, seenAt)
    const stream = await listen(quick.url, client)
    await until(() => expect(stream.frames().length).toBeGreaterThan(2))
    expect((await sessions.store.get(id))?.seenAt).toEqual(seenAt)
    await sessions.store.touch(id, new Date(Date.now() - sessions.idleTimeout))
    await until(() => expect(stream.ended).toBe(true))
  })
})

describe('limits', () => {
  test('a client that leaves, and a HEAD, leave no subscriber', async () => {
    const { client, stream } = await reader()
    stream.close()
    await noStreams()
    expect((await client.request('HEAD', '/live')).status).toBe(200)
    expect(app.deps.live.streamCount()).toBe(0)
  })

  test('one stream too many ends the oldest of that user', async () => {
    const { client, stream } = await reader()
    const later = [await listen(app.url, client), await listen(app.url, client)]
    await until(() => expect([stream, ...later].map(({ ended }) => ended)).toEqual([true, false, false]))
  })

  test('a client that does not read is cut off', async () => {
    await noStreams()
    const client = await app.signInAs('viewer')
    const request = get(`${app.url}/live`, { headers: { cookie: cookieOf(client) } }).on('error', () => {})
    onTestFinished(() => void request.destroy())
    await once(request, 'response')
    await until(() => expect(app.deps.live.streamCount()).toBe(1))
    for (let n = 0; n < 200 && app.deps.live.streamCount() > 0; n++) {
      await app.deps.live.toUser(client.user.id).swap('x'.repeat(250_000))
      await new Promise(setImmediate)
    }
    await noStreams()
  })

  test('streams end when the server begins to stop', async () => {
    const stopping = new AbortController()
    const deps = await openDeps(app.deps.config, { log: app.deps.log, stopping: stopping.signal })
    const headers = { cookie: cookieOf(await app.signInAs('viewer')) }
    const response = await createServer(deps).fetch(new Request(`${app.url}/live`, { headers }))
    const ended = vi.fn()
    void response.text().then(ended)
    await until(() => expect(deps.live.streamCount()).toBe(1))
    stopping.abort()
    await until(() => expect(ended).toHaveBeenCalled())
    await deps.db.close()
  })
})

test('a topic needs a plain name', () => {
  for (const name of ['me', 'a:b', 'a"', ''])
    expect(() => topic(name, signedIn)).toThrow('cannot name a topic')
})
