import { apiClient } from '@hagg/lib/testing/api'
import { afterAll, expect, test } from 'vitest'
import { startTestApp, testPassword } from '../../testing.ts'

const app = await startTestApp()
afterAll(app.close)
const [admin, root] = [await app.createUser('ada', 'admin'), await app.createUser('root', 'superuser')]
const client = await apiClient(app, admin)
const audit = app.deps.features.list.find(({ name }) => name === 'audit')

test('a user is created, can sign in, is found, changed and deleted', async () => {
  const made = await client.post('/api/v1/users', {
    username: 'zoe',
    name: 'Zoë',
    roles: ['viewer'],
    password: testPassword,
  })
  expect(Object.keys(made.body)).toEqual([
    'id',
    'username',
    'name',
    'email',
    'roles',
    'disabled',
    'createdAt',
  ])
  const url = made.headers.get('location')
  const browser = app.client()
  await browser.post('/login', { username: 'zoe', password: testPassword })
  expect((await browser.get('/users')).status).toBe(200)
  expect((await client.get('/api/v1/users?q=ZOE&is_roles=viewer')).body).toEqual({
    items: [made.body],
    next: null,
    previous: null,
  })

  expect((await client.patch(url, { disabled: true, name: null })).body).toEqual({
    ...made.body,
    disabled: true,
    name: null,
  })
  expect((await browser.get('/users')).status).toBe(303)
  expect([(await client.delete(url)).status, (await client.get(url)).status]).toEqual([204, 404])
})

test('the list is in the order of the page, across its slices', async () => {
  for (const username of ['Émile', 'bob', 'Eve']) await app.deps.users.create({ username }, 'cli')
  const first = (await client.get('/api/v1/users?limit=3')).body
  const rest = (await client.get(`/api/v1/users?after=${first.next}`)).body
  expect([...first.items, ...rest.items].map(({ username }) => username)).toEqual([
    'ada',
    'bob',
    'Émile',
    'Eve',
    'root',
  ])
})

test("the rules are the pages' own, and a token changes neither a password nor an address", async () => {
  const values = { username: 'new', password: testPassword }
  for (const [changes, field] of [
    [{ username: 'ADA' }, 'username'],
    [{ username: 'a b' }, 'username'],
    [{ name: 7 }, 'name'],
    [{ roles: ['boss'] }, 'roles'],
    [{ password: 'short' }, 'password'],
    [{ passwordHash: 'x' }, 'passwordHash'],
  ])
    expect(Object.keys((await client.post('/api/v1/users', { ...values, ...changes })).body.errors)).toEqual([
      field,
    ])
  const own = await client.patch(`/api/v1/users/${admin.id}`, {
    email: 'new@example.com',
    password: testPassword,
  })
  expect(Object.keys(own.body.errors)).toEqual(['email', 'password'])
  const { id } = (await client.post('/api/v1/users', { username: 'passwordless' })).body
  const other = await client.patch(`/api/v1/users/${id}`, { email: 'new@example.com' })
  expect([Object.keys(other.body.errors), await app.deps.users.hasPassword(id)]).toEqual([['email'], false])

  const above = [
    await client.post('/api/v1/users', { ...values, roles: ['superuser'] }),
    await client.patch(`/api/v1/users/${admin.id}`, { roles: ['superuser'] }),
    await client.patch(`/api/v1/users/${root.id}`, { name: 'Mine' }),
    await client.delete(`/api/v1/users/${root.id}`),
    await (await apiClient(app, root)).delete(`/api/v1/users/${root.id}`),
  ]
  expect(above.map(({ status }) => status)).toEqual([403, 403, 403, 403, 409])
})

test.runIf(audit)('the audit log says which token acted', async () => {
  const { id, secret } = await app.deps.api.issue(admin, {
    name: 'Staff sync',
    scopes: ['user:*'],
    lifetime: 60_000,
  })
  await client.patch(`/api/v1/users/${admin.id}`, { name: 'Ada' }, { authorization: `Bearer ${secret}` })
  await app.deps.api.revoke(id)
  const [log] = audit.tables
  expect((await app.deps.db.select().from(log).orderBy(log.id)).slice(-3)).toMatchObject([
    { action: 'token.create', subject: 'ada', details: expect.stringContaining('user:*') },
    { action: 'user.update', actor: 'ada', source: expect.stringContaining(`, token ${id} (Staff sync)`) },
    { action: 'token.revoke', subject: 'ada' },
  ])
})
