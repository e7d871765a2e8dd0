import { Hono } from 'hono'
import { expect, test } from 'vitest'
import { mainOf, serveSite } from '../../../fixtures/site.tsx'
import { type Context, contextOf, type Layout, middleware } from '../context/index.ts'
import { requestTimeout } from '../middleware/index.ts'
import { anyone, can, createApp, guests, load, path, type Router, signedIn } from './index.ts'

const say = (text: string) => (ctx: Context) => ctx.render(text)
const never = () => new Promise<never>(() => {})
const wrap =
  (name: string): Layout =>
  ({ children }) => [name, '(', children, ')']

test('groups nest their prefixes, layouts, middleware and access rules', async () => {
  const passed: string[] = []
  const mark = (name: string) => [middleware((_, next) => (passed.push(name) ? next() : never()))]
  const { guest, signIn } = await serveSite((route) =>
    route.group({ prefix: '/a', access: signedIn, layout: wrap('a'), middleware: mark('a') }, (route) => {
      route.get('/', say('top'))
      route.get('/bare', say('bare'), { layout: false })
      route.get('/open', anyone, say('open'))
      route.group({ prefix: '/b', layout: wrap('b'), middleware: mark('b') }, (route) => {
        route.get('/c', can('read'), say('c'), { middleware: mark('c') })
        route.get('/d', can('write'), say('d'))
      })
    }),
  )
  const user = await signIn()
  expect((await guest.get('/a/open')).status).toBe(303)
  const denied = await user.get('/a/b/d')
  expect(denied).toMatchObject({ status: 403, events: [{ payload: { permission: 'write' } }] })
  expect(denied.text).not.toContain('a(')
  expect(mainOf((await user.get('/a/b/c')).text)).toBe('a(b(c))')
  expect(passed).toEqual(['a', 'b', 'c'])
  expect(mainOf((await user.get('/a/')).text)).toBe('a(top)')
  expect((await user.get('/a/bare')).text).toBe('bare')
})

test('a guest is sent to sign in, and from there to a page rather than to a fragment or a POST', async () => {
  const { guest, origin } = await serveSite(
    (route) => {
      route.get('/x', signedIn, say('x'))
      route.post('/x', signedIn, say('x'))
    },
    { basePath: '/crm' },
  )
  const login = (next: string) => `/crm/login?next=${encodeURIComponent(next)}`
  expect((await guest.get('/x?q=1')).location).toBe(login('/crm/x?q=1'))
  expect(await guest.get('/x', { htmx: { page: '/list' } })).toMatchObject({
    status: 204,
    location: login('/crm/list'),
  })
  expect(await guest.get('/x', { htmx: { boosted: true } })).toMatchObject({
    status: 204,
    location: login('/crm/x'),
  })
  expect((await guest.post('/x', {}, { headers: { referer: `${origin}/crm/form` } })).location).toBe(
    login('/crm/form'),
  )
  expect((await guest.get('/x', { headers: { accept: 'application/json' } })).status).toBe(401)
})

test('a route for guests sends a user on, but never to another site', async () => {
  const user = await (await serveSite((route) => route.get('/login', guests, say('x')))).signIn()
  expect((await user.get('/login?next=/a')).location).toBe('/a')
  expect((await user.get('/login?next=//example.com')).location).toBe('/')
})

test('a literal segment wins over a parameter, whichever came first', async () => {
  const { guest } = await serveSite((route) => {
    route.get('/n/*', anyone, say('rest'))
    route.get('/n/:id', anyone, say('one'))
    route.get('/n/new', signedIn, say('new'))
  })
  expect((await guest.get('/n/new')).status).toBe(303)
  expect((await guest.get('/n/7', { htmx: true })).text).toBe('one')
  expect((await guest.get('/n/7/8', { htmx: true })).text).toBe('rest')
})

test('HEAD has no body, and a wrong method is a 405 with Allow', async () => {
  const { guest } = await serveSite((route) => {
    route.get('/n/:id', anyone, say('x'))
    route.delete('/n/:id', anyone, say('x'))
  })
  expect(await guest.request('HEAD', '/n/1')).toMatchObject({ status: 200, text: '' })
  const { status, headers } = await guest.post('/n/1')
  expect([status, headers.get('allow')]).toEqual([405, 'GET, HEAD, DELETE'])
  expect((await guest.post('/missing')).status).toBe(404)
})

test('an ETag gives a 304 until the page changes, and only to those admitted', async () => {
  let text = 'one'
  const { guest, signIn } = await serveSite((route) =>
    route.get('/x', signedIn, (ctx) => ctx.render(text), { etag: true }),
  )
  const user = await signIn()
  const headers = { 'if-none-match': (await user.get('/x')).headers.get('etag') }
  expect(await user.get('/x', { headers })).toMatchObject({ status: 304, text: '' })
  expect((await guest.get('/x', { headers })).status).toBe(303)
  text = 'two'
  expect((await user.get('/x', { headers })).status).toBe(200)
})

test('a handler or a loader that never ends is a 504, and loaders are told to stop', async () => {
  const signals: AbortSignal[] = []
  const slow = (signal: AbortSignal) => signals.push(signal) && never()
  const { guest, log } = await serveSite(
    (route) => {
      route.get('/handler', anyone, never, { timeout: 1 })
      route.get('/loader', anyone, async (ctx) =>
        ctx.json(await load({ quick: () => 1, slow }, { timeout: 1 })),
      )
    },
    { middleware: [requestTimeout(60_000)] },
  )
  expect((await guest.get('/handler')).status).toBe(504)
  expect((await guest.get('/loader')).status).toBe(504)
  expect(signals[0].aborted).toBe(true)
  await expect.poll(log).toContain('Loading slow took over 1 ms')
  expect(await load({ a: () => 1, b: async () => 2 })).toEqual({ a: 1, b: 2 })
})

test('a mounted Hono app stands behind its access rule and the base path', async () => {
  const api = new Hono().get('/me', (c) => c.text(contextOf(c).user.username))
  const { guest, signIn } = await serveSite((route) => route.mount('/api', signedIn, api), {
    basePath: '/crm',
  })
  expect((await guest.get('/api/me')).status).toBe(303)
  const user = await signIn()
  expect((await user.get('/api/me')).text).toBe('sample')
  expect((await user.get('/api/missing')).status).toBe(404)
})

test.each<[string, (route: Router) => void]>([
  [
    'GET /n/:key of the feature "b" clashes with GET /n/:id of the feature "a"',
    (r) => r.get('/n/:key', anyone, never),
  ],
  // @ts-expect-error The types ask for an access rule too.
  ['GET /x of the feature "b" does not say who may reach it', (r) => r.get('/x', never)],
  [
    'does not begin with it',
    (r) => r.group({ prefix: '/p' }, (inner) => inner.get(path('/px'), anyone, never)),
  ],
  ['"b" links to /gone, which has no GET route', (r) => r.linksTo(path('/gone'))],
])('the start stops with: %s', (message, b) => {
  expect(() => createApp({ routes: { a: (route) => route.get('/n/:id', anyone, never), b } })).toThrow(
    message,
  )
})
