import { localUrl } from '@hagg/lib/context'
import { withScope } from '@hagg/lib/scope'
import { sessionsTable } from '@hagg/lib/session'
import * as fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { startTestApp, testPassword } from '../../testing.ts'

const app = await startTestApp({
  SERVER_BASE_PATH: '/crm',
  SERVER_TRUSTED_PROXIES: '127.0.0.1',
  LOGIN_ACCOUNT_LIMIT: '2',
  LOGIN_ADDRESS_LIMIT: '3',
})
afterAll(app.close)
const { users, db } = app.deps
await app.createUser('Zoë', 'viewer')

let addresses = 0
function signIn(
  username: string,
  { password = testPassword, next = '', ip = '', client = app.client() } = {},
) {
  const headers = { 'x-forwarded-for': ip || `192.0.2.${++addresses}` }
  return client.post('/login', { username, password, next }, { headers })
}

test.each(['Zoë', ' ZOË ', 'zoe\u0308', 'ZOË@Example.COM'])('"%s" signs in', async (login) => {
  const client = app.client()
  expect(await signIn(login, { client })).toMatchObject({ status: 303, location: '/crm/dashboard' })
  const page = await client.get('/dashboard')
  expect(page.text).toContain('Welcome, Zoë.')
  expect(page.events).toMatchObject([{ name: 'auth-changed' }])
})

test('a wrong password, an unknown name, a disabled user and one without a password look the same', async () => {
  await app.createUser('wrong')
  await users.update((await app.createUser('disabled')).id, { disabled: true }, 'cli')
  await users.create({ username: 'invited' }, 'cli')
  const pages = new Set()
  for (const name of ['wrong', 'unknown', 'disabled', 'invited']) {
    const { status, text } = await signIn(name, name === 'wrong' ? { password: 'not this one' } : {})
    expect([status, text.includes('not this one') || text.includes(testPassword)]).toEqual([422, false])
    pages.add(text.replace(`value="${name}"`, ''))
  }
  expect([...pages]).toEqual([expect.stringContaining('The username or password is wrong.')])
})

test('failures lock one name from every address, known or not, until it gets a new password', async () => {
  const { id } = await app.createUser('target')
  for (const name of ['target', 'ghost']) {
    for (const typed of [name, name.toUpperCase()]) await signIn(typed, { password: 'a guess' })
    const refused = await signIn(name)
    expect([refused.status, refused.headers.has('retry-after')]).toEqual([429, true])
  }
  await users.update(id, { passwordHash: (await users.findCredentials('zoë')).passwordHash }, 'cli')
  expect((await signIn('target')).status).toBe(303)
})

test('a user who kept trying while disabled signs in once enabled', async () => {
  const { id } = await app.createUser('locked')
  await users.update(id, { disabled: true }, 'cli')
  for (let tries = 0; tries < 2; tries++) await signIn('locked')
  expect((await signIn('locked')).status).toBe(429)
  await users.update(id, { disabled: false }, 'cli')
  expect((await signIn('locked')).status).toBe(303)
})

test('failures lock one address for every name', async () => {
  const ip = '198.51.100.1'
  for (const name of ['one', 'two', 'three']) await signIn(name, { ip })
  expect([(await signIn('zoë', { ip })).status, (await signIn('zoë')).status]).toEqual([429, 303])
})

test('signing in returns to the page that was asked for, and never leaves the app', async () => {
  const { location } = await app.client().get('/users?q=a%20b')
  const next = new URL(location, app.url).searchParams.get('next')
  expect((await signIn('zoë', { next })).location).toBe('/crm/users?q=a%20b')
  for (const next of ['https://other.example/crm', '//other.example/crm', '/crm/../other', '/crmx']) {
    expect((await signIn('zoë', { next })).location).toBe('/crm/dashboard')
  }
})

test.each(['', '/crm'])(
  'whatever `next` is, a browser that follows it stays under "%s/"',
  async (basePath) => {
    const pieces = [
      '/',
      '/',
      '/crm',
      '\\',
      '.',
      '..',
      '%2e',
      '%2f',
      '\t',
      '\r\n',
      '@',
      ':',
      '?',
      '#',
      'a.example',
      'ë',
    ]
    const urls = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''))
    let followed = 0
    const property = fc.property(fc.constantFrom('', basePath), urls, (start, rest) => {
      const url = withScope({ basePath }, () => localUrl(start + rest))
      if (url === undefined) return
      followed++
      const { origin, pathname } = new URL(url, `https://app.example${basePath}/login`)
      expect(`${origin}${pathname}/`.startsWith(`https://app.example${basePath}/`)).toBe(true)
      expect(url).toMatch(/^[ -~]+$/)
    })
    await fc.assert(property, { seed: 1, numRuns: 3000 })
    expect(followed).toBeGreaterThan(100)
  },
)

test('signing in changes the token, and after signing out a copy of it opens nothing', async () => {
  const [client, copy] = [app.client(), app.client()]
  const { token } = await app.deps.sessions.start({})
  client.cookies.set('hagg_session', token)
  await signIn('zoë', { client })
  expect(await app.deps.sessions.resume(token)).toBeUndefined()

  copy.cookies.set('hagg_session', client.cookies.get('hagg_session'))
  expect((await copy.get('/dashboard')).headers.get('cache-control')).toContain('no-store')
  expect((await client.post('/logout', {}, { follow: true })).toasts).toMatchObject([
    { message: 'You are signed out.' },
  ])
  expect((await copy.get('/dashboard')).location).toMatch(/^\/crm\/login/)
})

test('behind a TLS proxy the form posts, the cookie is Secure and the redirect names no scheme', async () => {
  const headers = {
    'x-forwarded-proto': 'https',
    'x-forwarded-host': 'app.example',
    origin: 'https://app.example',
  }
  const response = await app.client().post('/login', { username: 'zoë', password: testPassword }, { headers })
  expect(response.location).toBe('/crm/dashboard')
  const attributes = response.headers.getSetCookie()[0].split('; ')
  expect(attributes).toEqual(expect.arrayContaining(['Secure', 'HttpOnly', 'SameSite=Lax', 'Path=/crm']))
})

test('a user whom the dashboard does not admit lands on a page that does', async () => {
  await app.createUser('roleless')
  const form = { username: 'roleless', password: testPassword }
  const { status, text } = await app.client().post('/login', form, { follow: true })
  expect([status, text.includes('Sign out')]).toEqual([200, true])
})

test('guests who only look leave no session behind', async () => {
  const before = await db.select().from(sessionsTable)
  for (const path of ['/', '/login', '/dashboard', '/missing']) await app.client().get(path, { follow: true })
  expect(await db.select().from(sessionsTable)).toHaveLength(before.length)
})

test('a password that changes while it is being checked opens no session', async () => {
  const { id } = await app.createUser('racer')
  const { findCredentials } = users
  users.findCredentials = async (login) => {
    users.findCredentials = findCredentials
    const read = await findCredentials(login)
    await users.update(id, { passwordHash: null }, 'cli')
    return read
  }
  expect((await signIn('racer')).status).toBe(409)
  expect(await app.deps.sessions.listFor(id)).toEqual([])
})

test('a ticked box gives a cookie that ends with the browser', async () => {
  const client = app.client()
  const lifetime = async (more = {}) => {
    const { headers } = await client.post('/login', { username: 'Zoë', password: testPassword, ...more })
    return /^hagg_session=[\w-]{20,}; (Max-Age=\d+)?/.exec(headers.getSetCookie()[0] ?? '')?.slice(1)
  }
  expect(await lifetime({ untilClosed: 'on' })).toEqual([undefined])
  await client.post('/logout')
  expect(await lifetime()).toEqual(['Max-Age=2592000'])
})
