import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { root } from '../../root.ts'
import { testPassword as password, startTestApp } from '../../testing.ts'

const folder = await mkdtemp(join(tmpdir(), 'policy-'))
const CASBIN_POLICY = join(folder, 'policy.csv')
await writeFile(CASBIN_POLICY, `${await readFile(join(root, 'policy.csv'), 'utf8')}\ng, user:carol, admin\n`)
const app = await startTestApp({ CASBIN_POLICY })
afterAll(() => app.close().then(() => rm(folder, { recursive: true })))
const { users } = app.deps
const admin = await app.signInAs('admin')

test('an admin creates a user who can sign in', async () => {
  const form = { username: 'Nina', email: 'Nina@example.com', roles: 'viewer', password }
  expect((await admin.post('/users/new', form, { follow: true })).toasts).toMatchObject([
    { message: 'Nina was created.' },
  ])
  expect((await app.client().post('/login', { username: 'nina', password })).location).toBe('/dashboard')
})

test.each([
  [{ username: 'ADMIN-1' }, 'is taken'],
  [{ email: 'ADMIN-1@example.com' }, 'Another user has the address'],
  [{ username: 'a@b' }, 'A username has'],
  [{ username: 'admin\u3164' }, 'A username has'],
  [{ password: 'short' }, 'at least 12'],
  [{ username: 'montgomery.b', password: 'montgomery.b' }, 'easy to guess'],
  [{ username: 'CAROL' }, 'is taken'],
])('creating %j is refused, with the input kept', async (values, message) => {
  const { status, text } = await admin.post('/users/new', {
    username: 'new',
    name: 'Kept Name',
    password,
    ...values,
  })
  expect([status, text.includes(message), text.includes('Kept Name')]).toEqual([422, true, true])
  expect(await users.all('Kept Name')).toEqual([])
})

test('a name that the policy mentions can be had only through the CLI', async () => {
  const { id } = await app.createUser('plain')
  expect((await admin.post(`/users/${id}`, { username: 'Carol' })).status).toBe(422)
  expect(app.deps.policy.can(await users.update(id, { username: 'carol' }, 'cli'), 'user:create')).toBe(true)
})

test('of two who create one name at once, one is told, and no hash reaches a page or the log', async () => {
  const answers = await Promise.all(
    ['twin', 'TWIN'].map((username) => admin.post('/users/new', { username, password })),
  )
  expect(answers.map(({ status }) => status).sort()).toEqual([303, 422])
  expect(app.log() + answers.map(({ text }) => text)).not.toContain('$argon2')
})

test("an edit keeps the password unless one is given, and does not overwrite someone else's", async () => {
  const other = await app.signInAs('viewer')
  const { id, username, version } = other.user
  const edit = (name: string) => admin.post(`/users/${id}`, { username, name, roles: 'viewer', version })
  expect((await edit('First')).status).toBe(303)
  expect(await edit('Second')).toMatchObject({ status: 422, text: expect.stringContaining('Someone else') })
  expect((await other.get('/dashboard')).text).toContain('Welcome, First.')
  expect((await users.findCredentials(username)).passwordHash).toMatch(/^\$argon2/)
})

test('of two tabs the second gets a conflict, which saving again resolves', async () => {
  const { id, username, email } = await app.createUser('two-tabs', 'viewer')
  const url = `/users/${id}`
  const versionIn = ({ text }) => /name="row_version" value="([^"]+)"/.exec(text)[1]
  const opened = { username, email, roles: 'viewer', row_version: versionIn(await admin.get(url)) }
  await admin.post(url, { ...opened, roles: ['admin', 'viewer'] })
  const conflict = await admin.post(url, { ...opened, name: 'Mine', password: 'quite another phrase' })
  expect([conflict.status, conflict.text]).toEqual([
    409,
    expect.stringMatching(/What they saved.*admin.*Give it again/s),
  ])
  await admin.post(url, {
    ...opened,
    name: 'Mine',
    roles: ['admin', 'viewer'],
    row_version: versionIn(conflict),
  })
  expect(await users.byId(id)).toMatchObject({ name: 'Mine', roles: ['admin', 'viewer'] })
})

test('a bulk action keeps the rules, and skips those who outrank the actor', async () => {
  const [one, two, chief] = [
    await app.signInAs('viewer'),
    await app.createUser('bulk'),
    await app.createUser('chief', 'superuser'),
  ]
  const keys = [one.user, two, chief].map(({ id }) => `key=${id}`).join('&')
  const disabled = async () => (await users.all()).filter((user) => user.disabled).map(({ id }) => id)
  expect((await admin.get(`/users/disable?${keys}`)).text).toMatch(/2 entries.*1 entry is skipped/s)
  expect(await disabled()).toEqual([])
  expect((await admin.post(`/users/disable?${keys}&view=q%3Dx`)).location).toBe('/users?q=x')
  expect(await disabled()).toEqual([two.id, one.user.id])
  expect((await one.get('/dashboard')).status).toBe(303)
  await admin.post(`/users/enable?${keys}`)
  expect(await disabled()).toEqual([])
  await admin.post(`/users/delete?${keys}`)
  expect(await Promise.all([one.user, two, chief].map(({ id }) => users.byId(id)))).toEqual([
    undefined,
    undefined,
    chief,
  ])
  await users.delete(chief.id, 'cli')
})

test.each([
  ['disabling', '/disable', {}, 303],
  ['deleting', '/delete', {}, 303],
  ['a new password', '', { roles: 'viewer', password: 'quite another phrase' }, 303],
  ['revoking the role', '', {}, 403],
])("%s counts from the user's next request", async (_, action, form, status) => {
  const other = await app.signInAs('viewer')
  expect((await other.get('/dashboard')).status).toBe(200)
  await admin.post(`/users/${other.user.id}${action}`, { username: other.user.username, ...form })
  expect((await other.get('/dashboard')).status).toBe(status)
  await admin.post(`/users/${other.user.id}/enable`)
  expect((await other.get('/dashboard')).status).toBe(status)
})

test('nobody gives a role with rights that they lack', async () => {
  await admin.post('/users/new', { username: 'climber', password, roles: 'superuser' })
  await admin.post(`/users/${admin.user.id}`, {
    username: admin.user.username,
    roles: ['admin', 'superuser'],
  })
  expect((await users.all()).filter(({ roles }) => roles.includes('superuser'))).toEqual([])
  await expect(users.create({ username: 'climber', roles: ['superuser'] }, admin.user)).rejects.toMatchObject(
    { status: 403 },
  )
})

test('nobody changes a user who outranks them', async () => {
  const boss = await app.createUser('boss', 'superuser')
  for (const action of ['', '/disable', '/enable', '/delete']) {
    expect((await admin.post(`/users/${boss.id}${action}`, { username: 'boss', password })).status).toBe(403)
  }
  expect((await admin.get('/users?q=boss')).text).not.toContain(`href="/users/${boss.id}"`)
  expect(await users.byId(boss.id)).toEqual(boss)
  await users.delete(boss.id, 'cli')
})

test('the last superuser who can sign in stays, also when two remove each other at once', async () => {
  await users.create({ username: 'no-password', roles: ['superuser'] }, 'cli')
  const pair = [await app.signInAs('superuser'), await app.signInAs('superuser')]
  const results = await Promise.allSettled(pair.map(({ user }, n) => users.delete(pair[1 - n].user.id, user)))
  expect(results.flatMap(({ reason }) => reason?.status ?? [])).toEqual([409])

  const last = pair[results.findIndex(({ status }) => status === 'fulfilled')]
  for (const action of ['', '/disable', '/delete']) {
    const { status, text } = await last.post(`/users/${last.user.id}${action}`, {
      username: last.user.username,
    })
    expect([status, text]).toEqual([409, expect.stringContaining('last superuser')])
  }
  expect(await users.byId(last.user.id)).toEqual(last.user)
})
