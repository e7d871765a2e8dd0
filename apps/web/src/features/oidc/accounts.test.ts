import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { startSmtp } from '@hagg/lib/testing/smtp'
import { afterAll, describe, expect, test } from 'vitest'
import { cliOf, doctorOf } from '../../cli.fixture.ts'
import { root } from '../../root.ts'
import { testPassword as password } from '../../testing.ts'
import { startWithProvider } from './app.fixture.ts'

const folder = await mkdtemp(join(tmpdir(), 'oidc-'))
const CASBIN_POLICY = join(folder, 'policy.csv')
await writeFile(CASBIN_POLICY, `${await readFile(join(root, 'policy.csv'))}\ng, user:boss, superuser\n`)
const smtp = await startSmtp()
const open = await startWithProvider({
  ...smtp.settings,
  CASBIN_POLICY,
  OIDC_SIGNUP: 'true',
  OIDC_DEFAULT_ROLE: 'viewer',
  OIDC_ROLES: 'it=admin, cn=owners=superuser, staff=viewer',
})
const closed = await startWithProvider({
  ...smtp.settings,
  OIDC_TRUST_EMAIL: 'verified',
  REGISTRATION: 'invite',
})
afterAll(() => Promise.all([open.close(), closed.close(), rm(folder, { recursive: true })]).then(smtp.close))
const { app, provider, enter, userOf } = open
const { users, oidc, sessions } = app.deps
const hagg = cliOf(app)

async function link(client, subject: string, claims = {}) {
  const { location } = await provider.signIn(client, provider.person(subject, claims), '?to=link')
  return client.post(location, {}, { follow: true })
}
async function unlink(client) {
  const [{ id }] = await oidc.of(client.user.id)
  return (await client.post(`/account/identities/${id}/remove`, {}, { follow: true })).toasts[0].message
}

describe('signing up', () => {
  test('gives one account for a subject, whatever else changes, and ends the set-up link', async () => {
    const setup = await app.deps.tokens.issue('setup', { lifetime: 60_000 })
    const both = await Promise.all(
      [1, 2].map(() => enter('s1', { name: 'Zoë <b>', preferred_username: 'Zoe@corp' })),
    )
    expect(both[0].user).toMatchObject({ username: 'zoe', name: 'Zoë <b>', roles: ['viewer'] })
    const later = await enter('s1', { email: 'married@example.com' })
    expect([both[1].user, later.user]).toEqual([both[0].user, both[0].user])
    expect(await app.deps.tokens.peek('setup', setup)).toBeUndefined()
    expect((await app.client().get('/login')).text).not.toContain('There is no account yet')
  })

  test('hands out no name that is taken or in the policy, and keeps no unverified address', async () => {
    await app.createUser('taken')
    expect((await enter('s2', { preferred_username: 'TAKEN' })).user.username).toBe('taken2')
    const { user } = await enter('s3', { preferred_username: 'Boss', email_verified: false })
    expect(user).toMatchObject({ username: 'boss2', email: null })
  })

  test.runIf(app.deps.registration)(
    'gives the default role also to someone who was invited with none',
    async () => {
      const env = { REGISTRATION: 'invite' }
      await using own = await startWithProvider({
        ...env,
        OIDC_SIGNUP: 'true',
        OIDC_DEFAULT_ROLE: 'viewer',
        OIDC_TRUST_EMAIL: 'verified',
      })
      expect((await cliOf(own.app)('user invite plain@example.com --no-mail', { env })).code).toBe(0)
      expect((await own.enter('plain')).user.roles).toEqual(['viewer'])
    },
  )

  test('at listed domains takes a verified address at exactly one of them', async () => {
    await using own = await startWithProvider({ OIDC_SIGNUP: 'true', OIDC_SIGNUP_DOMAINS: 'Strasse.example' })
    const statusFor = async (email, more = {}) =>
      (await own.enter(`sub of ${email}`, { email, ...more })).status
    for (const email of [
      'a@other.example',
      'a@sub.strasse.example',
      'a@xstrasse.example',
      'a@straße.example',
      undefined,
    ])
      expect(await statusFor(email)).toBe(403)
    for (const email_verified of [false, 'false', undefined])
      expect(await statusFor('a@strasse.example', { email_verified })).toBe(403)
    expect(await own.app.deps.users.all()).toEqual([])
    expect(await statusFor('a@STRASSE.example')).toBe(303)
    expect(await statusFor('b@strasse.example', { email_verified: undefined, xms_edov: true })).toBe(303)
  })
})

describe('an address', () => {
  const waiting = (username: string, more = {}) =>
    closed.app.deps.users.create(
      { username, email: `${username}@example.com`, roles: ['admin'], ...more },
      'cli',
    )

  test('opens no account unless the provider is trusted', async () => {
    expect((await hagg('user create imported --email imported@example.com --no-password')).code).toBe(0)
    await app.createUser('known')
    for (const subject of ['imported', 'known'])
      expect(await enter(subject)).toMatchObject({ status: 403, user: undefined })
  })

  test('that is verified claims an unused account, once', async () => {
    const { id } = await waiting('sasse')
    for (const claims of [
      { email_verified: false },
      { email_verified: undefined },
      { email: 'saße@example.com' },
    ])
      expect((await closed.enter('sasse', claims)).status).toBe(403)
    expect((await closed.enter('sasse', { email: 'Sasse@Example.com' })).user).toMatchObject({
      id,
      roles: ['admin'],
    })
    expect((await closed.enter('second', { email: 'sasse@example.com' })).status).toBe(403)
  })

  test('claims none that was entered by a link, until the CLI releases it', async () => {
    await waiting('spare')
    const hagg = (line: string) => cliOf(closed.app)(line, { env: { SERVER_BASE_URL: closed.app.url } })
    await closed.app.client().post((await hagg('user login-link spare')).stdout.trim())
    expect((await closed.enter('spare')).status).toBe(403)
    await hagg('user unlink spare')
    expect((await closed.enter('spare')).user.username).toBe('spare')
  })

  test('claims none that has a password or is disabled, and a stranger hears the same', async () => {
    await closed.app.createUser('careful')
    const { id } = await waiting('left', { disabled: true })
    const [careful, nobody] = [await closed.enter('careful'), await closed.enter('nobody')]
    const said = ({ text }) => /<p>\w+(@example.com at Acme is linked to no account.*?)<\/p>/.exec(text)[1]
    expect([careful.status, careful.user, said(careful)]).toEqual([403, undefined, said(nobody)])
    expect([(await closed.enter('left')).text, await closed.app.deps.oidc.of(id)]).toEqual([
      expect.stringContaining('is disabled'),
      [],
    ])
  })

  test.runIf(closed.app.deps.registration)('uses an invitation up, with its roles', async () => {
    const env = { REGISTRATION: 'invite' }
    const { stdout } = await cliOf(closed.app)('user invite masse@example.com --role admin --no-mail', {
      env,
    })
    const link = stdout.trim().replace(/.*(?=\/register)/, '')
    expect((await closed.app.client().get(link)).text).toContain('Sign in with Acme')
    for (const claims of [{ email_verified: false }, { email: 'maße@example.com' }])
      expect((await closed.enter('masse', claims)).status).toBe(403)
    const { user } = await closed.enter('masse', {})
    expect(user).toMatchObject({ username: 'masse', roles: ['admin'] })
    await closed.app.deps.users.delete(user.id, 'cli')
    expect((await closed.app.client().get(link)).status).toBe(404)
  })

  test.runIf(app.deps.registration)(
    'that is invited is not sent to a provider that is not trusted',
    async () => {
      const env = { REGISTRATION: 'invite' }
      await using own = await startWithProvider(env)
      const { stdout } = await cliOf(own.app)('user invite new@example.com --no-mail', { env })
      const { text } = await own.app.client().get(stdout.trim().replace(/.*(?=\/register)/, ''))
      expect([text.includes('Create your account'), text.includes('Sign in with Acme')]).toEqual([
        true,
        false,
      ])
    },
  )

  test.runIf(['teams', 'mail', 'registration'].every((name) => name in app.deps))(
    'that a team has invited gets an account, and joins',
    async () => {
      const owner = await closed.app.signInAs('viewer')
      const team = await closed.app.deps.teams.create({ name: 'Sales' }, owner.user)
      await owner.post('/t/sales/members/invitations', { email: 'newcomer@example.com', role: 'member' })
      const [invitation] = (await smtp.next('newcomer@example.com')).links
      const { text } = await closed.app.client().get(invitation)
      expect(text).toContain('Sign in with Acme')
      expect(text).not.toMatch(/Use a passkey|Forgot your password/)
      const client = await closed.enter('newcomer')
      await client.post(invitation)
      expect([
        client.user.roles,
        (await closed.app.deps.teams.membership(client.user, team.id)).role,
      ]).toEqual([[], 'member'])
    },
  )
})

describe('linking', () => {
  test('takes the user’s word, and then signs them in', async () => {
    const client = await app.signInAs('viewer')
    const { location } = await provider.signIn(
      client,
      provider.person('l1', { email: 'other@example.org' }),
      '?to=link',
    )
    expect((await client.get(location)).text).toContain('Whoever signs in as other@example.org at Acme')
    expect(await oidc.of(client.user.id)).toEqual([])
    await client.post(location)
    expect((await enter('l1')).user).toEqual(client.user)
    if (app.deps.mail) expect((await smtp.next(client.user.email)).text).toContain('now opens your account')
  })

  test('never moves an identity, and nobody removes another’s', async () => {
    const [owner, client] = [await enter('l2'), await app.signInAs('viewer')]
    expect((await link(client, 'l2')).toasts[0].message).toContain('linked to an account already')
    const [{ id }] = await oidc.of(owner.user.id)
    expect((await client.post(`/account/identities/${id}/remove`)).status).toBe(404)
    expect((await enter('l2')).user.id).toBe(owner.user.id)
  })

  test('leaves the last way in, also in a race, until there is a password', async () => {
    const client = await enter('l3')
    await link(client, 'l3 again')
    await Promise.all(
      (await oidc.of(client.user.id)).map(({ id }) => client.post(`/account/identities/${id}/remove`)),
    )
    await client.get('/account')
    expect(await unlink(client)).toContain('your last way in')
    expect((await client.get('/account/password')).text).not.toContain('Current password')
    await client.post('/account/password', { password })
    expect((await client.post('/account/password', { password: `${password} again` })).status).toBe(422)
    await client.get('/account')
    expect(await unlink(client)).toBe('The link was removed.')
    expect((await app.client().post('/login', { username: 'l3', password })).status).toBe(303)
  })
})

describe('groups', () => {
  const rolesAt = async (subject: string, groups?) => (await enter(subject, { groups })).user.roles

  test('give and take roles at each sign-in, but none that was granted by hand', async () => {
    expect(await rolesAt('g1', ['it', 'staff', 'admin', 'IT'])).toEqual(['admin', 'viewer'])
    expect(await rolesAt('g1')).toEqual(['viewer'])
    expect(await rolesAt('g1', 'it')).toEqual(['admin', 'viewer'])
    await hagg('user grant g1 admin')
    expect([await rolesAt('g1', ['it']), await rolesAt('g1', [])]).toEqual([
      ['admin', 'viewer'],
      ['admin', 'viewer'],
    ])

    const { id } = (await enter('g2', { groups: ['it'] })).user
    await users.update(id, { roles: [] }, 'cli')
    await users.update(id, { roles: ['admin'] }, 'cli')
    expect(await rolesAt('g2', [])).toEqual(['admin'])
  })

  test('go with their identity, and not with another', async () => {
    const client = await app.signInAs()
    await link(client, 'g3', { groups: ['it', 'staff'] })
    await link(client, 'g4', { groups: ['staff'] })
    expect(await rolesAt('g4', ['staff'])).toEqual(['admin', 'viewer'])
    await unlink(client)
    expect((await userOf(client)).roles).toEqual(['viewer'])
  })

  test('go with a provider that is no longer set up', async () => {
    const client = await app.signInAs()
    await link(client, 'g7', { groups: ['it'] })
    await app.deps.db.raw("update identities set issuer = 'https://gone.example/' where subject = 'g7'")
    await link(client, 'g8', { groups: ['staff'] })
    expect((await userOf(client)).roles).toEqual(['viewer'])
  })

  test('that overflow give no roles, and say so', async () => {
    await enter('g5', { groups: ['it'] })
    provider.forge = ({ claims }) => (claims._claim_names = { groups: 'src1' })
    const client = await enter('g5', {})
    provider.forge = undefined
    expect([client.user.roles, (await client.get(client.location)).toasts[0].message]).toEqual([
      ['viewer'],
      expect.stringContaining('left out your groups'),
    ])
  })

  test('may make the last superuser, who counts as one, and unmake them', async () => {
    const client = await enter('g6', { groups: ['cn=owners'] })
    expect((await client.post('/account/delete', { username: 'g6' })).text).toContain('the last superuser')
    expect(await rolesAt('g6', [])).toEqual(['viewer'])
  })
})

describe('someone without a password', () => {
  test('is kept out while disabled', async () => {
    const { user } = await enter('d1')
    await users.update(user.id, { disabled: true }, 'cli')
    expect(await enter('d1')).toMatchObject({
      status: 403,
      user: undefined,
      text: expect.stringContaining('is disabled'),
    })
  })

  test('confirms through their own identity, and no other', async () => {
    const client = await enter('c1')
    const [{ id }] = await sessions.listFor(client.user.id)
    await sessions.store.update(id, () => ({ signedInAt: 0 }))
    const { text } = await client.get('/account/delete', { follow: true })
    expect(text).not.toContain('type="password"')
    const query = /\/login\/oidc(\?[^"]+)/.exec(text)[1].replaceAll('&amp;', '&')
    for (const other of ['s1', 'never seen'])
      expect((await provider.signIn(client, provider.person(other), query)).status).toBe(403)
    expect([(await userOf(client)).id, (await client.get('/account/delete')).status]).toEqual([
      client.user.id,
      303,
    ])
    expect((await provider.signIn(client, 'c1', query)).location).toBe('/account/delete')
    expect((await client.get('/account/delete')).status).toBe(200)
  })
})

test('with OIDC_ONLY no password or passkey opens anything, and the CLI is the way back in', async () => {
  await using own = await startWithProvider({
    ...smtp.settings,
    OIDC_ONLY: 'true',
    OIDC_TRUST_EMAIL: 'always',
    REGISTRATION: 'open',
  })
  const { app } = own
  const env = { ...own.provider.settings, OIDC_ONLY: 'true', SERVER_BASE_URL: app.url }
  const hagg = (line: string) => cliOf(app)(line, { env })
  await app.createUser('root', 'superuser')
  const client = app.client()
  expect((await client.get('/login')).text).not.toMatch(/type="password"|passkey"|password-reset|\/register/)
  const shut = app.routes.filter(
    ({ method, pattern }) =>
      method === 'POST' && /^\/(login(\/passkey.*)?|register.*|password-reset.*)$/.test(pattern),
  )
  expect(shut.map(({ pattern }) => pattern)).toContain('/login')
  for (const { pattern } of shut)
    expect([pattern, (await client.post(pattern, { username: 'root', password })).status]).toEqual([
      pattern,
      403,
    ])

  expect((await doctorOf(app, 'oidc')(env)).results.at(-1)).toContain('only a password (1)')
  const link = (await hagg('user login-link root')).stdout.trim()
  expect([(await client.get(link)).status, await own.userOf(client)]).toEqual([200, undefined])
  expect([(await client.post(link)).location, (await app.client().post(link)).status]).toEqual([
    '/dashboard',
    404,
  ])
  expect((await client.get('/dashboard')).toasts).toMatchObject([
    { message: expect.stringContaining('To come back') },
  ])
  expect([
    (await client.get('/account/password')).status,
    (await client.post('/account/confirm', { password })).status,
  ]).toEqual([403, 422])
  const { location } = await own.provider.signIn(client, own.provider.person('root'), '?to=link')
  await client.post(location)
  expect((await client.post('/account/identities/1/remove', {}, { follow: true })).text).toContain(
    'your last way in',
  )

  await app.createUser('shut-out', 'superuser')
  expect((await client.post('/account/delete', { username: 'root' })).text).toContain('the last superuser')

  await client.post('/users/new', { username: 'page', email: 'page@example.com' })
  await hagg('user create shell --email shell@example.com')
  for (const name of ['page', 'shell'])
    expect((await own.enter(name, { email_verified: undefined })).user.username).toBe(name)
  const before = await own.enter('shell')
  expect((await before.get('/account')).toasts).toEqual([])
  expect((await hagg('user unlink shell')).stderr).toContain('Unlinked shell@example.com')
  expect(await own.userOf(before)).toBeUndefined()
  expect((await own.enter('new subject', { email: 'shell@example.com' })).user.username).toBe('shell')
})
