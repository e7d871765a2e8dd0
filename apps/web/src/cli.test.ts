import { afterAll, expect, test } from 'vitest'
import { cliOf } from './cli.fixture.ts'
import { startTestApp, testPassword } from './testing.ts'

const app = await startTestApp()
afterAll(app.close)
const hagg = cliOf(app)
const json = async (line: string, options = {}) => JSON.parse((await hagg(`${line} --json`, options)).stdout)

test('a created user signs in, and is listed and shown without their hash', async () => {
  const line =
    'user create Ada --email ada@example.org --name Ada --role admin --role viewer --password-stdin'
  expect(await hagg(line, { input: `${testPassword}\r\n` })).toMatchObject({ code: 0, stdout: '' })
  expect((await app.client().post('/login', { username: 'ada', password: testPassword })).status).toBe(303)
  expect(await json('user list ADA@')).toMatchObject([{ username: 'Ada', roles: ['admin', 'viewer'] }])
  const shown = await json('user show ada@example.org')
  expect(shown).toMatchObject({ sessions: 1, permissions: expect.arrayContaining(['user:*']) })
  expect(JSON.stringify(shown)).not.toContain('argon2')
})

test.each([
  ['disable $', 303],
  ['delete $ --yes', 303],
  ['passwd $ --password-stdin', 303],
  ['logout $', 303],
  ['revoke $ viewer', 403],
])('"user %s" counts from the next request to the running server', async (line, status) => {
  const viewer = await app.signInAs('viewer')
  expect((await viewer.get('/dashboard')).status).toBe(200)
  const result = await hagg(`user ${line.replace('$', viewer.user.username)}`, {
    input: 'quite another phrase',
  })
  expect([result.code, (await viewer.get('/dashboard')).status]).toEqual([0, status])
})

test('roles are granted, and shown with where they come from', async () => {
  await app.createUser('grace')
  for (const line of ['grant grace admin', 'grant grace admin', 'disable grace', 'enable grace']) {
    expect((await hagg(`user ${line}`)).code).toBe(0)
  }
  expect(await json('user show grace')).toMatchObject({ roles: ['admin'], disabled: false })
  expect(await json('user roles grace')).toContainEqual({ role: 'viewer', source: 'inherited' })
  expect(await json('user permissions grace')).toContainEqual({ permission: 'user:list', role: 'viewer' })
  expect((await hagg('user permissions grace --tree')).stdout).toMatch(
    /^grace\n└─ admin \(role\)\n.*─ viewer \(role\)/s,
  )
  expect(await hagg('user revoke grace viewer')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('still has'),
  })
})

await app.createUser('taken')
test.each([
  ['user show nobody', 1, 'There is no user "nobody"'],
  ['user show \x1b[2J', 1, String.raw`\u{1b}[2J`],
  ['user create TAKEN --password-stdin', 1, 'is taken'],
  ['user create new --role boss --password-stdin', 1, 'The roles are: '],
  ['user create new --email nope --password-stdin', 1, 'not an email address'],
  ['user create new --password-stdin', 1, 'at least 12'],
  ['user grant taken boss', 1, 'There is no role'],
  ['user revoke taken boss', 1, 'There is no role'],
  ['user create new', 2, '--password-stdin'],
  ['user delete taken', 2, '--yes'],
  ['user grant taken', 2, 'missing required argument'],
  ['user lsit', 2, 'Did you mean list?'],
])('%j exits with %i, a plain message and no change', async (line, code, message) => {
  const before = await app.deps.users.all()
  const result = await hagg(line)
  expect(result).toEqual({ code, stdout: '', stderr: expect.stringContaining(message) })
  expect(result.stderr).not.toMatch(/\n\s+at /)
  expect(await app.deps.users.all()).toEqual(before)
})

test('config gives a value exactly in JSON, and lets none steer a terminal', async () => {
  const env = { APP_NAME: 'Lab 👩‍🔬 \x1b[2J' }
  expect(await json('config', { env })).toContainEqual({
    name: 'APP_NAME',
    value: env.APP_NAME,
    source: 'environment',
  })
  expect((await hagg('config', { env })).stdout).not.toContain('\x1b')
})

test('config, routes and policy check need no database, and show no secret', async () => {
  const env = { DB_URL: 'postgres://app:hunter2@localhost/app?host=/no/such/folder', SERVER_PORT: '81' }
  const config = await json('config', { env })
  expect(config).toContainEqual({ name: 'SERVER_PORT', value: '81', source: 'environment' })
  expect(JSON.stringify(config)).not.toContain('hunter2')
  expect(await json('routes', { env })).toContainEqual({
    method: 'GET',
    path: '/users',
    access: 'user:list',
    feature: 'users',
  })
  expect((await hagg('policy check', { env })).code).toBe(0)
})

test('policy check fails on a file that is no policy, and names the line', async () => {
  const { code, stdout } = await hagg('policy check --json', { env: { CASBIN_POLICY: 'LICENSE' } })
  expect([code, JSON.parse(stdout)[0]]).toMatchObject([1, { severity: 'error', line: 1 }])
})
