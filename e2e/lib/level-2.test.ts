import { afterAll, expect, test, vi } from 'vitest'
import { cliOf } from '../../apps/web/src/cli.fixture.ts'
import { startWithProvider } from '../../apps/web/src/features/oidc/app.fixture.ts'
import { codeFor } from '../../apps/web/src/features/totp/authenticator.fixture.ts'

const { app, provider, enter, userOf, close } = await startWithProvider({
  ASVS_LEVEL: '2',
  OIDC_SIGNUP: 'true',
  OIDC_ONLY: 'true',
})
afterAll(close)

test('someone without a password must set up an authenticator, and owes its present code from then on', async () => {
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now())
  provider.forge = ({ claims }) => (claims.auth_time -= 3600)
  const first = await enter('mira')
  provider.forge = undefined
  expect((await first.get('/account', { follow: true })).text).toContain('Sign in with Acme')
  await provider.signIn(first, 'mira', '?to=confirm')
  const key = /id="totp-key"[^>]*>([^<]+)/.exec((await first.get('/account', { follow: true })).text)[1]
  const statuses = []
  for (const step of [-1, 1, 0])
    statuses.push((await first.post('/account/totp', { code: codeFor(key, step) })).status)
  expect(statuses).toEqual([422, 422, 200])

  clock.mockReturnValue(Date.now() + 30_000)
  const client = await enter('mira')
  expect([client.location, client.user]).toEqual(['/login/code', undefined])
  await client.post('/login/code', { code: codeFor(key) })
  expect((await userOf(client)).username).toBe('mira')

  clock.mockReturnValue(Date.now() + 20 * 60_000)
  const confirmed = await provider.signIn(client, 'mira', '?to=confirm&next=/account/delete')
  expect([confirmed.location, (await client.get('/account/delete')).status]).toEqual(['/login/code', 303])
  expect((await client.post('/login/code', { code: codeFor(key) })).location).toBe('/account/delete')
  expect((await client.get('/account/delete')).status).toBe(200)

  const { stdout } = await cliOf(app)('user login-link mira', { env: { SERVER_BASE_URL: app.url } })
  expect((await app.client().post(stdout.trim())).location).toBe('/login/code')
})
