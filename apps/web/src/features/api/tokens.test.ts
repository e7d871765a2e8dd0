import { allOwners } from '@hagg/lib/db'
import { apiClient } from '@hagg/lib/testing/api'
import { afterAll, afterEach, expect, test, vi } from 'vitest'
import { cliOf } from '../../cli.fixture.ts'
import { startTestApp } from '../../testing.ts'

const app = await startTestApp({ API_RATE_LIMIT: '6', API_RATE_BURST: '8', LOG_LEVEL: 'trace' })
afterAll(app.close)
afterEach(() => void vi.useRealTimers())
const { api, db, users, features } = app.deps
const cli = cliOf(app)

const me = (token: string, path = '/api/v1/me') =>
  app.client().get(path, { headers: { authorization: `Bearer ${token}` } })
const tokenIn = (text: string) => /hagg_[\da-f]{64}/.exec(text)?.[0]
const everythingStored = async () =>
  JSON.stringify(
    await Promise.all(
      features.list.flatMap(({ tables = [] }) =>
        tables.map((table) => db.select().from(table).where(allOwners)),
      ),
    ),
  )

/** The server runs in this process, so its clock moves too. */
function later(milliseconds: number): void {
  const now = Date.now()
  vi.useFakeTimers({ toFake: ['Date'], now: now + milliseconds })
}

test('a token is made on the account page, shown once, kept nowhere, and revoked', async () => {
  const [viewer, other] = [await app.signInAs('viewer'), await app.signInAs('admin')]
  const offered = (await viewer.get('/account/tokens/new')).text
  expect([offered.includes('value="user:list"'), offered.includes('value="user:delete"')]).toEqual([
    true,
    false,
  ])
  const values = { name: '<i>Export</i>', scopes: 'user:list', days: 7 }
  for (const wrong of [{ scopes: [] }, { scopes: 'user:delete' }, { days: 9999 }, { name: 'a\u202eb' }])
    expect((await viewer.post('/account/tokens/new', { ...values, ...wrong })).status).toBe(422)

  const shown = await viewer.post('/account/tokens/new', values)
  const token = tokenIn(shown.text)
  expect(shown.headers.get('cache-control')).toContain('no-store')
  expect((await viewer.get('/account')).text).toMatch(/&lt;i&gt;Export.*user:list.*Never used/s)
  expect(JSON.parse((await me(token)).text).username).toBe(viewer.user.username)
  await me(token, `/api/v1/users?access_token=${token}`)
  const { text } = await viewer.get('/account')
  expect(text).toMatch(new RegExp(`${token.slice(0, 9)}….*Last used`, 's'))
  for (const place of [text, app.log(), await everythingStored()]) expect(place).not.toContain(token.slice(9))

  const [{ id }] = await api.tokens.list(viewer.user.id)
  expect(app.log()).toContain(`"user":"${viewer.user.username}","token":${id}`)
  expect((await other.post(`/account/tokens/${id}/revoke`)).status).toBe(404)
  await viewer.post(`/account/tokens/${id}/revoke`)
  later(20 * 60_000)
  expect((await viewer.post('/account/tokens/new', values)).location).toContain('/account/confirm')
  expect([(await me(token)).status, await api.tokens.list(viewer.user.id)]).toEqual([401, []])
})

test('the commands make, list and revoke tokens', async () => {
  await app.createUser('ada', 'admin')
  const made = await cli('token create ada --name deploy --scope user:list --scope user:up* --expires 36h')
  expect(made.stdout).toMatch(/^hagg_[\da-f]{64}\n$/)
  await cli('token create ada --name all')
  const listed = JSON.parse((await cli('token list ada --json')).stdout)
  const hours = listed.map(({ createdAt, expiresAt }) =>
    Math.round((Date.parse(expiresAt) - Date.parse(createdAt)) / 3_600_000),
  )
  expect(hours).toEqual([36, 90 * 24])
  expect(listed).toMatchObject([
    { username: 'ada', scopes: ['user:list', 'user:up*'], usedAt: null },
    { scopes: ['*'] },
  ])
  const token = made.stdout.trim()
  for (const [line, code, message] of [
    ['token create nobody --name x', 1, 'There is no user'],
    ['token create ada --name x --scope users:list', 1, 'user:create, user:delete'],
    ['token create ada --name x --expires 90', 2, 'a duration with a unit'],
    ['token create ada --name a\tb', 1, 'one line'],
    ['token revoke 99999', 1, 'There is no token 99999'],
    [`token revoke ${token}`, 2, 'Give the number'],
  ]) {
    const result = await cli(line)
    expect(result).toEqual({ code, stdout: '', stderr: expect.stringContaining(message) })
    expect(result.stderr).not.toContain(token)
  }
  expect((await me(token)).status).toBe(200)
  await cli(`token revoke ${listed[0].id}`)
  expect((await me(token)).status).toBe(401)
})

test('a lost role, a disabled user and the expiry count from the next request', async () => {
  const user = await app.createUser('bo', 'viewer')
  const client = await apiClient(app, user)
  const list = async () => (await client.get('/api/v1/users')).body
  expect((await list()).items.length).toBeGreaterThan(0)
  await users.update(user.id, { roles: [] }, 'cli')
  expect((await list()).status).toBe(403)
  await users.update(user.id, { roles: ['viewer'], disabled: true }, 'cli')
  expect(await list()).toMatchObject({ status: 401, detail: expect.stringContaining('cannot sign in') })
  await users.update(user.id, { disabled: false }, 'cli')
  expect((await list()).items.length).toBeGreaterThan(0)
  later(3_600_000)
  expect(await list()).toMatchObject({ status: 401, detail: 'This token has expired.' })
  await users.delete(user.id, 'cli')
  expect(await api.tokens.list(user.id)).toEqual([])
})

test('a refusal says what is missing', async () => {
  const client = await apiClient(app, await app.createUser('cy', 'admin'), ['user:list'])
  const [scoped, none] = [
    await client.post('/api/v1/users', {}),
    await client.get('/api/v1/me', { authorization: 'Basic eDp5' }),
  ]
  expect([scoped.body.detail, scoped.headers.get('www-authenticate')]).toEqual([
    'This token lacks the scope "user:create".',
    'Bearer error="insufficient_scope"',
  ])
  expect([none.status, none.headers.get('www-authenticate'), none.headers.get('set-cookie')]).toEqual([
    401,
    'Bearer',
    null,
  ])
})

test('a token has its burst, then its rate, and no other token pays for it', async () => {
  const user = await app.createUser('di')
  const [{ token }, other] = [await apiClient(app, user), await apiClient(app, user)]
  const admitted = async () =>
    (await Promise.all(Array.from({ length: 12 }, () => me(token)))).filter(({ status }) => status === 200)
      .length
  later(0)
  expect(await admitted()).toBe(8)
  const { status, headers } = await me(token)
  expect([status, (await me(other.token)).status]).toEqual([429, 200])
  later(Number(headers.get('retry-after')) * 1000 - 1000)
  expect(await admitted()).toBe(0)
  later(1000)
  expect(await admitted()).toBe(1)
  later(30_000)
  expect(await admitted()).toBe(3)
  later(600_000)
  expect(await admitted()).toBe(8)
})

test('a user has at most 50 tokens', async () => {
  const user = await app.createUser('ed')
  const results = await Promise.allSettled(Array.from({ length: 52 }, () => apiClient(app, user)))
  expect(results.flatMap(({ reason }) => reason?.message ?? [])).toEqual(
    Array(2).fill(expect.stringContaining('at most 50')),
  )
})

test('wrong tokens from one address are throttled, and a right one still works', async () => {
  await using fresh = await startTestApp()
  const client = await apiClient(fresh, await fresh.createUser('fay'))
  const answers = []
  for (let n = 0; n < 22; n++)
    answers.push(await client.get('/api/v1/me', { authorization: `Bearer ${client.token.slice(0, -n - 1)}` }))
  expect(answers.map(({ status }) => status)).toEqual([...Array(20).fill(401), 429, 429])
  expect(Number(answers[21].headers.get('retry-after'))).toBeGreaterThan(0)
  expect((await client.get('/api/v1/me')).status).toBe(200)
  expect(fresh.log()).not.toContain(client.token.slice(5, 30))
})

test.runIf(app.deps.totp)('a user who lacks a required second factor has no use of a token', async () => {
  await using strict = await startTestApp({ TOTP_REQUIRED: 'true' })
  expect((await (await apiClient(strict, await strict.createUser('gil'))).get('/api/v1/me')).status).toBe(401)
})

test('scripts of a listed origin may call the API with a token, and nothing with a cookie', async () => {
  const origin = 'https://app.example.com'
  await using open = await startTestApp({
    API_CORS_ORIGINS: origin,
    SERVER_CORS_ORIGINS: 'https://own.example.com',
  })
  const user = await open.signInAs()
  const authorization = `Bearer ${(await apiClient(open, user.user)).token}`
  async function allowed(method: string, path: string, headers = {}) {
    const answer = await user.request(method, path, { headers: { origin, ...headers } })
    return [
      answer.status,
      ...['origin', 'credentials'].map((name) => answer.headers.get(`access-control-allow-${name}`)),
    ]
  }
  expect(await allowed('OPTIONS', '/api/v1/me', { 'access-control-request-method': 'GET' })).toEqual([
    204,
    origin,
    null,
  ])
  expect(await allowed('GET', '/api/v1/me', { authorization })).toEqual([200, origin, null])
  expect(await allowed('GET', '/api/v1/me', { authorization: 'Bearer wrong' })).toEqual([401, origin, null])
  expect(
    (await allowed('GET', '/api/v1/me', { authorization, origin: 'https://other.example.com' }))[1],
  ).toBeNull()
  expect((await allowed('POST', '/account/tokens/new')).slice(0, 2)).toEqual([403, null])
})
