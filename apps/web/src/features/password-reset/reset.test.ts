import { tokensTable } from '@hagg/lib/auth'
import { startSmtp } from '@hagg/lib/testing/smtp'
import { afterAll, describe, expect, test } from 'vitest'
import { startTestApp, testPassword } from '../../testing.ts'

const smtp = await startSmtp()
const app = await startTestApp({
  ...smtp.settings,
  SERVER_BASE_PATH: '/crm',
  SERVER_TRUSTED_PROXIES: '127.0.0.1',
})
afterAll(() => app.close().then(smtp.close))
const { db, users, passwordReset } = app.deps
const password = 'pebble meadow trumpet'
const signsIn = async (username: string, password: string) =>
  (await app.client().post('/login', { username, password })).status === 303

test('opening a link changes nothing; using it sets the password and ends every session and link', async () => {
  const before = await app.signInAs('viewer')
  const { username } = before.user
  const [link, other] = [await passwordReset.issue(username), await passwordReset.issue(username)]
  const token = new URL(link).searchParams.get('token')
  const client = app.client()
  expect((await client.get(link)).status).toBe(200)
  expect((await client.post(link, { password: `${username}@example.com` })).status).toBe(422)
  expect((await before.get('/dashboard')).status).toBe(200)
  expect(JSON.stringify(await db.select().from(tokensTable)) + app.log()).not.toContain(token)

  const { toasts } = await client.post(link, { password }, { follow: true })
  expect(toasts).toMatchObject([{ message: 'Your new password is set.' }])
  expect([(await client.get('/dashboard')).status, (await before.get('/dashboard')).status]).toEqual([
    200, 303,
  ])
  expect([await signsIn(username, testPassword), await signsIn(username, password)]).toEqual([false, true])
  for (const used of [link, other]) expect((await app.client().get(used)).status).toBe(404)
})

test('of those who race with one link, one sets the password', async () => {
  await app.createUser('racer')
  const link = await passwordReset.issue('racer')
  const answers = await Promise.all([0, 1, 2].map((n) => app.client().post(link, { password: password + n })))
  const statuses = answers.map(({ status }) => status)
  expect(statuses.toSorted()).toEqual([303, 404, 404])
  expect(await signsIn('racer', password + statuses.indexOf(303))).toBe(true)
})

test('a link dies with its time, with a new address and with disabling', async () => {
  const { id } = await app.createUser('changing')
  for (const change of [
    () => db.update(tokensTable).set({ expiresAt: new Date(Date.now() - 1) }),
    () => users.update(id, { email: 'moved@example.com' }, 'cli'),
    () => users.update(id, { disabled: true }, 'cli'),
  ]) {
    const link = await passwordReset.issue('changing')
    await change()
    expect((await app.client().post(link, { password })).status).toBe(404)
  }
})

test('without mail the form is hidden, and a printed link works', async () => {
  await using plain = await startTestApp()
  await plain.deps.users.create({ username: 'imported' }, 'cli')
  expect((await plain.client().get('/login')).text).not.toContain('/password-reset')
  expect((await plain.client().post('/password-reset', { login: 'imported' })).status).toBe(404)
  expect(
    (await plain.client().post(await plain.deps.passwordReset.issue('imported'), { password })).status,
  ).toBe(303)
})

describe.runIf('mail' in app.deps)('with mail', () => {
  let addresses = 0
  const ask = (login: string, headers = {}) =>
    app
      .client()
      .post(
        '/password-reset',
        { login },
        { headers: { 'x-forwarded-for': `192.0.2.${++addresses}`, ...headers } },
      )

  test('a user without a password gets one, by a link that never comes from the Host header', async () => {
    await users.create({ username: 'imported', email: 'imported@example.com' }, 'cli')
    await ask('IMPORTED@example.com', { 'x-forwarded-host': 'other.example', 'accept-language': 'de' })
    const { links, subject } = await smtp.next('imported@example.com')
    expect(links).toEqual([expect.stringContaining(`${app.url}/password-reset/choose?token=`)])
    expect(subject).toBe('language' in app.deps ? 'Passwort wählen' : 'Choose a password')
    await app.client().post(links[0], { password })
    expect(await signsIn('imported', password)).toBe(true)
  })

  test('known, unknown, disabled and addressless accounts get the same answers, also from the throttle', async () => {
    await app.createUser('known')
    await users.update((await app.createUser('disabled')).id, { disabled: true }, 'cli')
    await users.create({ username: 'addressless' }, 'cli')
    for (const login of ['known', 'unknown', 'disabled', 'addressless']) {
      const answers = []
      for (const typed of [login, login.toUpperCase(), ` ${login}`, login]) answers.push(await ask(typed))
      expect(answers.map(({ status, location }) => location ?? status)).toEqual([
        ...Array(3).fill('/crm/password-reset/sent'),
        429,
      ])
    }
    await app.deps.jobs.idle()
    const mailsTo = (name: string) =>
      smtp.mails.filter(({ recipients }) => recipients[0].startsWith(name)).length
    expect(['known', 'unknown', 'disabled'].map(mailsTo)).toEqual([3, 0, 0])
  })

  test('one address cannot ask for ever', async () => {
    const from = { 'x-forwarded-for': '198.51.100.1' }
    const answers = await Promise.all(Array.from({ length: 31 }, (_, n) => ask(`name${n}`, from)))
    expect(answers.filter(({ status }) => status === 429)).toHaveLength(1)
  })
})

test('a dead link says where to get another', async () => {
  const { status, text } = await app.client().get('/password-reset/choose?token=used')
  expect([status, /class="btn btn-primary" href="(.*?)"/.exec(text)[1]]).toEqual([
    404,
    app.deps.mail ? '/crm/password-reset' : '/crm/login',
  ])
})
