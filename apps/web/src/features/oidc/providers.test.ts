import { defineFeature } from '@hagg/lib/features'
import { expect, test } from 'vitest'
import { features } from '../../features.ts'
import { startWithProvider } from './app.fixture.ts'
import { startProvider } from './provider.fixture.ts'

test('a feature brings another provider, whose subjects and answers are its own', async ({
  onTestFinished,
}) => {
  const partner = await startProvider({ callback: '/login/oidc/callback/partner' })
  onTestFinished(partner.close)
  const { OIDC_CLIENT_ID: clientId, OIDC_CLIENT_SECRET: clientSecret } = partner.settings
  const provider = {
    id: 'partner',
    name: 'Partner',
    issuer: partner.issuer,
    clientId,
    clientSecret,
    signUp: {},
  }
  features.push(defineFeature({ name: 'partners', oidcProviders: () => [provider] }))
  await using own = await startWithProvider({ OIDC_SIGNUP: 'true' })
  partner.serve(own.app.url)
  const client = own.app.client()
  expect((await client.get('/login')).text).toMatch(/Sign in with Acme.*Sign in with Partner/s)

  const { user } = await own.enter('same')
  const { location } = await client.get('/login/oidc?provider=partner')
  const answer = await partner.visit(location, partner.person('same', { email: 'same@partner.example' }))
  expect((await client.get(answer.replace('/partner?', '?'))).status).toBe(400)
  await partner.signIn(client, 'same', '?provider=partner')
  expect([user.username, (await own.userOf(client)).username]).toEqual(['same', 'same2'])
})
