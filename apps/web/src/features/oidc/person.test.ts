import { checkedUser, usernameFrom } from '@hagg/lib/accounts'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { personOf } from './person.ts'

const provider = { issuer: 'https://provider.example/', roles: [['it', 'admin']] }
const google = { issuer: 'https://accounts.google.com/' }
const trusted = { ...provider, trustEmail: 'always' }
const [email, email_verified] = ['a@example.com', true]

test.each([
  ['a verdict from userinfo', provider, { email }, { email, email_verified }, true],
  ['a verdict as text', provider, { email, email_verified: 'true' }, {}, true],
  ['a verdict without its address', provider, { email }, { email_verified }, false],
  [
    'a denial for this address, and a verdict on another',
    provider,
    { email, xms_edov: false },
    { email: 'b@example.com', email_verified },
    false,
  ],
  ['silence', provider, { email }, {}, false],
  ['silence from a trusted provider', trusted, { email }, {}, true],
  ['a denial from a trusted provider', trusted, { email, xms_edov: false }, { email }, false],
  ['a private Google account with a work address', google, { email, email_verified }, {}, false],
  ['a Workspace account', google, { email, email_verified, hd: 'example.com' }, {}, true],
])('%s', (_, provider, token, more, verified) => {
  expect(personOf(provider, { sub: '1', ...token }, more)).toMatchObject({ email, verified })
})

test.each([
  ['realm_access.roles', { realm_access: { roles: ['it'] } }],
  ['https://example.com/groups', { 'https://example.com/groups': ['it'] }],
])('groups are found in %s', (rolesClaim, claims) => {
  expect(personOf({ ...provider, rolesClaim }, { sub: '1' }, claims).roles).toEqual(['admin'])
})

test('whatever the claims hold, they make a valid user', async () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: 'grapheme', maxLength: 90, size: 'max' }),
    fc.emailAddress(),
  )
  const value = fc.oneof(text, text, fc.jsonValue(), fc.constantFrom({ toString: 1 }, '\u0958'.repeat(99)))
  const keys = ['email', 'name', 'given_name', 'family_name', 'preferred_username', 'groups', '_claim_names']
  const claims = fc.record(Object.fromEntries(keys.map((key) => [key, value])), { requiredKeys: [] })
  await fc.assert(
    fc.asyncProperty(claims, claims, async (token, more) => {
      const { handle, email, name } = personOf(provider, { sub: '1', ...token }, more)
      const username = await usernameFrom(handle, (one) => /\d$/.test(one))
      expect(checkedUser({ username, email, name })).toMatchObject({ username, email, name })
    }),
    { seed: 18, numRuns: 500 },
  )
})
