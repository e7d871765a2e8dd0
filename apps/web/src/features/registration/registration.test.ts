import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { tokensTable } from '@hagg/lib/auth'
import { startSmtp } from '@hagg/lib/testing/smtp'
import { afterAll, describe, expect, test } from 'vitest'
import { root } from '../../root.ts'
import { testPassword as password, startTestApp } from '../../testing.ts'
import { registration } from './index.tsx'
import { invite, openInvitations } from './invitations.tsx'

const folder = await mkdtemp(join(tmpdir(), 'registration-'))
const policy = join(folder, 'policy.csv')
await writeFile(policy, `${await readFile(join(root, 'policy.csv'))}\ng, user:boss, superuser\n`)
const smtp = await startSmtp()
const app = await startTestApp({
  ...smtp.settings,
  CASBIN_POLICY: policy,
  REGISTRATION: 'open',
  REGISTRATION_ROLES: 'viewer',
})
afterAll(async () => {
  await app.close()
  await smtp.close()
  await rm(folder, { recursive: true })
})
const { db, users, features } = app.deps
const deps = features.depsOf(registration)
const hasPanel = features.list.some(({ name }) => name === 'admin')
const linkFor = (email: string, roles: string[] = [], by = 'cli') =>
  invite(deps, { email, roles, send: false }, by)
const statusOf = async (link: string) => (await app.client().get(link)).status

test('an invitation makes one account with its address and roles, also in a race', async () => {
  const link = await linkFor('ann@example.com', ['admin'])
  expect(await statusOf(link)).toBe(200)
  const forged = { password, email: 'other@example.com', roles: 'superuser' }
  const answers = await Promise.all(
    [1, 2, 3].map((n) => app.client().post(link, { username: `ann${n}`, ...forged })),
  )
  expect(answers.map(({ status }) => status).sort()).toEqual([303, 404, 404])
  const created = await users.all('ann')
  expect(created).toMatchObject([{ email: 'ann@example.com', roles: ['admin'] }])
  await users.delete(created[0].id, 'cli')
  expect(await statusOf(link)).toBe(404)
})

test('a name that the policy mentions is as taken as any, and only ten names can be tried', async () => {
  await app.createUser('held')
  const link = await linkFor('bob@example.com')
  for (const username of ['BOSS', 'held']) {
    const { status, text } = await app.client().post(link, { username, password })
    expect([status, text.includes(`“${username}” is taken`)]).toEqual([422, true])
  }
  for (let tries = 2; tries < 10; tries++) await app.client().post(link, { username: 'held', password })
  expect((await app.client().post(link, { username: 'bob', password })).status).toBe(429)
})

test('nobody invites to rights that they lack, or replaces such an invitation', async () => {
  const admin = await app.createUser('inviter', 'admin')
  await expect(linkFor('cy@example.com', ['superuser'], admin)).rejects.toMatchObject({ status: 403 })
  const link = await linkFor('cy@example.com', ['superuser'])
  await expect(linkFor('CY@example.com', [], admin)).rejects.toMatchObject({ status: 403 })
  expect(await statusOf(link)).toBe(200)
  await expect(linkFor('cy@example.com', ['wizard'])).rejects.toThrow('There is no role “wizard”')
  await expect(linkFor('a@example.com, b@example.com')).rejects.toThrow('is not an email address')
  await expect(linkFor(admin.email)).rejects.toThrow('has an account already')
})

test("an invitation dies with its time, with a newer one, and with its inviter's rights", async () => {
  const admin = await app.createUser('leaver', 'admin')
  for (const change of [
    () => db.update(tokensTable).set({ expiresAt: new Date(Date.now() - 1) }),
    () => linkFor('DEE@example.com'),
    () => users.update(admin.id, { roles: ['viewer'] }, 'cli'),
    () => users.update(admin.id, { disabled: true }, 'cli'),
    () => users.delete(admin.id, 'cli'),
  ]) {
    const link = await linkFor(
      'dee@example.com',
      ['viewer'],
      await users.update(admin.id, { roles: ['admin'], disabled: false }, 'cli'),
    )
    expect(await statusOf(link)).toBe(200)
    await change()
    expect(await statusOf(link)).toBe(404)
  }
})

test('closed, nobody is invited or registers, and earlier links are dead', async () => {
  await using closed = await startTestApp({ ...smtp.settings, REGISTRATION: 'closed' })
  const its = closed.deps.features.depsOf(registration)
  const values = { email: 'eve@example.com', roles: [], send: false }
  await expect(invite(its, values, 'cli')).rejects.toThrow('REGISTRATION=invite')
  const link = await invite({ ...its, settings: deps.settings }, values, 'cli')
  expect((await closed.client().get(link)).status).toBe(404)
  expect((await closed.client().post('/register', values)).status).toBe(404)
  expect((await closed.client().get('/login')).text).not.toContain('/register')
})

test.runIf(hasPanel)('without mail the panel shows the link once, and revokes it', async () => {
  await using plain = await startTestApp({ REGISTRATION: 'open', SERVER_BASE_PATH: '/crm' })
  expect((await plain.client().get('/register')).status).toBe(404)
  const [admin, superuser] = [await plain.signInAs('admin'), await plain.signInAs('superuser')]
  const form = { email: 'fay@example.com', roles: 'superuser' }
  expect((await admin.post('/admin/invitations', form)).status).toBe(422)
  const [link] = /http:[^<]+token=[\w-]+/.exec((await superuser.post('/admin/invitations', form)).text)
  const { text } = await superuser.get('/admin/invitations')
  expect([text.includes('fay@example.com'), text.includes(link)]).toEqual([true, false])
  const [revoke] = /\/crm\/admin\/invitations\/\d+\/revoke/.exec(text)
  expect([(await admin.post(revoke)).status, (await admin.get(link)).status]).toEqual([403, 200])
  expect([(await superuser.post(revoke)).status, (await admin.get(link)).status]).toEqual([303, 404])
})

test('the list leaves out an address that has got an account in another way', async () => {
  const listed = async () => (await openInvitations(deps, 1)).rows.map(({ email }) => email)
  await linkFor('gus@example.com')
  expect(await listed()).toContain('gus@example.com')
  await app.createUser('gus')
  expect(await listed()).not.toContain('gus@example.com')
})

describe.runIf('mail' in app.deps)('open registration', () => {
  const register = (email: string) => app.client().post('/register', { email })

  test('an account exists only once its address is confirmed', async () => {
    await register('hal@example.com')
    const [link] = (await smtp.next('hal@example.com')).links
    expect([await statusOf(link), await users.byLogin('hal@example.com')]).toEqual([200, undefined])
    expect((await app.client().post(link, { username: 'hal', password })).location).toBe('/dashboard')
    expect(await users.byLogin('hal')).toMatchObject({ email: 'hal@example.com', roles: ['viewer'] })
  })

  test('only its owner learns that an address has an account, and both kinds are throttled', async () => {
    await app.createUser('ida')
    for (const email of ['ida@example.com', 'jo@example.com']) {
      const answers = []
      for (let n = 0; n < 4; n++) answers.push(await register(email))
      expect(answers.map(({ status, location }) => location ?? status)).toEqual([
        ...Array(3).fill('/register/sent'),
        429,
      ])
    }
    expect((await smtp.next('ida@example.com')).links).toEqual([`${app.url}/login`])
    const flood = await Promise.all(Array.from({ length: 21 }, (_, n) => register(`n${n}@example.com`)))
    expect(flood.map(({ status }) => status)).toContain(429)
  })
})
