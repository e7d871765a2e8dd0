import { testClient } from '@hagg/lib/testing'
import { afterAll, afterEach, expect, test } from 'vitest'
import { doctorOf } from '../../cli.fixture.ts'
import { startTestApp } from '../../testing.ts'
import { startWithProvider } from './app.fixture.ts'
import { newKey } from './provider.fixture.ts'

const { app, provider, enter, userOf, close } = await startWithProvider({
  SERVER_BASE_PATH: '/crm',
  OIDC_SIGNUP: 'true',
})
afterAll(close)
afterEach(() => void Object.assign(provider, { fault: undefined, forge: undefined, metadata: {} }))
const begin = async (client, query = '') => (await client.get(`/login/oidc${query}`)).location
const doctor = doctorOf(app, 'oidc')

test('a sign-in uses PKCE, state and nonce, gets a new session, and leads on only within the app', async () => {
  const client = app.client()
  const url = await begin(client, '?next=/crm/account')
  expect(Object.fromEntries(new URL(url).searchParams)).toMatchObject({
    response_type: 'code',
    redirect_uri: `${app.url}/login/oidc/callback`,
    code_challenge_method: 'S256',
    state: expect.stringMatching(/^[\w-]{43}$/),
    nonce: expect.stringMatching(/^[\w-]{43}$/),
  })
  const [[, guestToken]] = client.cookies
  expect((await client.get(await provider.visit(url, provider.person('mira')))).location).toBe('/crm/account')
  expect(await userOf(client)).toMatchObject({ username: 'mira', email: 'mira@example.com', roles: [] })
  expect(await app.deps.sessions.resume(guestToken)).toBeUndefined()
  expect((await provider.signIn(app.client(), 'mira', '?next=//other.example')).location).toMatch(
    /^\/crm\/\w*$/,
  )
})

test('an answer counts once, and only in the browser that asked for it', async () => {
  const [client, other] = [app.client(), app.client()]
  const answer = await provider.visit(await begin(client), provider.person('bound'))
  const othersState = new URL(await begin(other)).searchParams.get('state')
  expect([(await app.client().get(answer)).status, (await other.get(answer)).status]).toEqual([400, 400])
  expect((await other.get(answer.replace(/state=[^&]+/, `state=${othersState}`))).status).toBe(502)
  expect(await userOf(other)).toBeUndefined()
  const twice = await Promise.all([client.get(answer), client.get(answer)])
  expect(twice.map(({ status }) => status).sort()).toEqual([303, 400])
})

test('another site’s link leads only to the sign-in page', async () => {
  const { location } = await app.client().get('/login/oidc', { headers: { 'sec-fetch-site': 'cross-site' } })
  expect(location).toBe('/crm/login')
})

test('two tabs can each be on their way', async () => {
  const client = app.client()
  const urls = [await begin(client, '?next=/crm/account'), await begin(client, '?next=/crm/users')]
  const ends = []
  for (const url of urls)
    ends.push((await client.get(await provider.visit(url, provider.person('tabs')))).location)
  expect(ends).toEqual(['/crm/account', '/crm/users'])
})

const stranger = newKey()
test.each([
  ['nothing', 303, () => {}],
  ['its nonce', 502, ({ claims }) => (claims.nonce = 'other')],
  ['its audience', 502, ({ claims }) => (claims.aud = 'another-app')],
  ['its issuer', 502, ({ claims }) => (claims.iss = 'https://other.example')],
  ['its expiry', 502, ({ claims }) => (claims.exp = claims.iat - 600)],
  ['its start', 502, ({ claims }) => (claims.nbf = claims.iat + 600)],
  ['its subject', 502, ({ claims }) => (claims.sub = 'other than in userinfo')],
  ['its signature', 502, (token) => (token.key = stranger)],
  ['its key', 502, (token) => (Object.assign(token, { key: stranger }).header.kid = 'unknown')],
  ['its algorithm', 502, ({ header }) => (header.alg = 'none')],
])('an ID token with %s changed gets a %i', async (_, wanted, forge) => {
  provider.forge = forge
  const { status, user } = await enter('forged')
  expect([status, Boolean(user)]).toEqual([wanted, wanted === 303])
  expect(app.log()).not.toMatch(/eyJ[\w-]{20}|secret~/)
})

test('a new key of the provider counts at once', async () => {
  await enter('rotated')
  provider.serve(app.url, stranger)
  expect((await enter('rotated')).user.username).toBe('rotated')
})

test('a refusal at the provider gets a page with the way back, and none of its words', async () => {
  const client = app.client()
  const answer = await provider.visit(await begin(client, '?next=/crm/users'), '')
  const { status, text } = await client.get(`${answer}&error_description=Call+0800`)
  expect(status).toBe(403)
  expect(text).toMatch(/Acme did not sign you in.*\/crm\/login\?next=%2Fcrm%2Fusers/s)
  expect(text).not.toContain('0800')
})

test('a provider that fails, hangs or is gone gives a page, at either step, and does not stop the start', async () => {
  await using own = await startWithProvider({ OIDC_TIMEOUT: '1500ms' })
  const down = { status: 503, text: expect.stringContaining('Acme does not answer') }
  const client = own.app.client()
  const answer = await own.provider.visit(await begin(client), own.provider.person('late'))
  own.provider.fault = (_, response) => response.write('{')
  expect(await Promise.all([client.get(answer), own.app.client().get('/login/oidc')])).toMatchObject([
    down,
    down,
  ])
  own.provider.fault = (_, response) => response.writeHead(502).end('Bad gateway')
  expect(await client.get('/login/oidc')).toMatchObject(down)

  await own.provider.close()
  await using started = await startTestApp({ ...own.provider.settings, OIDC_NAME: 'Acme' })
  expect([
    (await started.client().get('/readyz')).status,
    await started.client().get('/login/oidc'),
  ]).toMatchObject([200, down])
  expect((await doctor(own.provider.settings)).errors).toEqual([expect.stringContaining('ECONNREFUSED')])
})

/** It reaches the provider all the same, but by no name of loopback. */
const outside = provider.issuer.replace('127.0.0.1', '0.0.0.0')

test.each([
  ['issuer', 'It calls its issuer'],
  ['authorization_endpoint', 'which is not HTTPS'],
  ['token_endpoint', 'which is not HTTPS'],
  ['jwks_uri', 'which is not HTTPS'],
])('a provider with a wrong %s is not used', async (name, reason) => {
  provider.metadata = { [name]: `${outside}/${name}` }
  expect([(await app.client().get('/login/oidc')).status, app.log()]).toEqual([
    502,
    expect.stringContaining(`/${name}, which`),
  ])
  expect((await doctor(provider.settings)).errors).toEqual([expect.stringContaining(reason)])
})

test('the secret can go in the Authorization header', async () => {
  await using own = await startWithProvider(
    { OIDC_SIGNUP: 'true' },
    { clientAuthMethods: ['client_secret_basic'] },
  )
  expect((await own.enter('basic')).user.username).toBe('basic')
  const byPost = await doctor({ ...own.provider.settings, OIDC_CLIENT_AUTH: 'post' })
  expect(byPost.errors).toEqual([expect.stringContaining('OIDC_CLIENT_AUTH')])
})

test('doctor names the redirect URI, a wrong secret and a setting that locks people out', async () => {
  const settings = { ...provider.settings, SERVER_BASE_URL: 'https://crm.example/tools' }
  expect((await doctor(settings)).results).toEqual([
    expect.stringMatching(/^ok .* https:\/\/crm.example\/tools\/login\/oidc\/callback$/),
  ])
  expect((await doctor({ ...settings, OIDC_CLIENT_SECRET: 'wrong', OIDC_ONLY: 'true' })).results).toEqual([
    expect.stringMatching(/^warning .*OIDC_TRUST_EMAIL/),
    expect.stringMatching(/^error .*refuses this client/),
  ])
  expect((await doctor({ ...settings, OIDC_ROLES: 'it=admin' })).results[0]).toContain('keeps its role')
  await enter('stranded')
  expect((await doctor()).results).toEqual([
    expect.stringContaining(`No provider has the issuer ${provider.issuer}`),
  ])
})

test.each([
  [{ OIDC_ISSUER: outside }, 'http:// only on localhost'],
  [{ OIDC_ISSUER: `${provider.issuer}/.well-known/openid-configuration` }, 'without /.well-known'],
  [{ OIDC_CLIENT_ID: '' }, 'OIDC_CLIENT_ID is not'],
  [{ OIDC_ROLES: 'staff' }, 'group=role'],
  [{ OIDC_ROLES: 'staff=boss' }, 'the role "boss"'],
  [{ OIDC_SIGNUP_DOMAINS: '@example.com' }, 'a whole domain'],
  [{ OIDC_ISSUER: '', OIDC_ONLY: 'true' }, 'there is no provider'],
])('%o is refused with its cause', async (settings, cause) => {
  const { errors } = await doctorOf(app, 'settings', 'start', 'oidc')({ ...provider.settings, ...settings })
  expect(errors.join()).toContain(cause)
})

test('an old session at the provider signs in, but is no recent sign-in, and confirms nothing', async () => {
  const [client, browser] = [app.client(), testClient(provider.issuer)]
  const through = async (url) => client.get(await provider.visit(url, provider.person('stale'), browser))
  const isRecent = async () => (await client.get('/account/delete')).status === 200
  provider.forge = ({ claims }) => (claims.auth_time -= 3600)
  await through(await begin(client))
  expect([(await userOf(client)).username, await isRecent()]).toEqual(['stale', false])

  const asked = await begin(client, '?to=confirm')
  expect(new URL(asked).searchParams.get('prompt')).toBe('login')
  expect((await through(asked)).text).toContain('did not confirm that you have just signed in')
  // Whoever sits at the browser can take the demand out of the address.
  provider.forge = undefined
  const silent = (await begin(client, '?to=confirm')).replace(/&prompt=login&max_age=\d+/, '')
  expect([(await through(silent)).status, await isRecent()]).toEqual([403, false])
  await through(await begin(client, '?to=confirm'))
  expect(await isRecent()).toBe(true)
})

test('a provider that never tells the time of a sign-in is taken at its word', async () => {
  provider.metadata = { claims_supported: ['sub'] }
  provider.forge = ({ claims }) => delete claims.auth_time
  const client = await enter('timeless')
  expect((await provider.signIn(client, 'timeless', '?to=confirm&next=/crm/account')).location).toBe(
    '/crm/account',
  )
})
