import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { hidden, Secrets } from './secrets.ts'
import { showStatements } from './statements.ts'

const seeded = { seed: 1, numRuns: 300 }

test('a noted secret is hidden as it is, in an address, in a form and in JSON', async () => {
  await fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.string(), (middle, other) => {
      const secret = `QQ${middle}ZZ`
      const secrets = new Secrets()
      secrets.add(secret)
      // One that is a part of it must not leave the rest standing.
      secrets.add(secret.slice(0, 4))
      const quoted = [
        secret,
        encodeURIComponent(secret),
        new URLSearchParams({ a: secret }),
        JSON.stringify(secret),
      ]
      expect(secrets.hideIn(quoted.join(` ${other.replace(/[QZ]/g, '')} `))).not.toMatch(/QQ|ZZ/)
    }),
    seeded,
  )
})

test('a token that nobody has named is known by its looks', async () => {
  await fc.assert(
    fc.property(fc.noBias(fc.uint8Array({ minLength: 32, maxLength: 32 })), (bytes) => {
      const as = (encoding) => Buffer.from(bytes).toString(encoding)
      for (const token of [as('base64url'), as('hex'), `hagg_${as('hex')}`])
        expect(new Secrets().hideIn(`No /join/${token}.`)).toBe(`No /join/${hidden}.`)
    }),
    seeded,
  )
})

test.each([
  ['postgres://app:p@ss/w@db.example.com/app', `postgres://app:${hidden}@db.example.com/app`],
  ['/callback?page=2&code=abc&q=x', `/callback?page=2&code=${hidden}&q=x`],
  [
    `Unexpected token 'h', ..."assword":hunter2}" is not valid JSON`,
    `Unexpected token: ${hidden} is not valid JSON`,
  ],
  ['createInvitationForTeamMemberWithRole is not a function'],
  ['team_members_team_id_user_id_unique in 20260101120000_add_notes'],
  ['http://localhost:8080/users?q=ada@example.com'],
  ['/orders/3f2b8c1e-9d4a-4c6b-8e1f-7a5d2c9b0e43'],
])('%s', (text, shown = text) => {
  expect(new Secrets().hideIn(text)).toBe(shown)
})

test('a bound number is shown, unless it is a secret of the request or may be that of a column', () => {
  const secrets = new Secrets()
  secrets.add('123456')
  const valuesOf = (text: string, ...params: unknown[]) =>
    showStatements([{ text, params, origin: undefined }], secrets, new Set())[0].values
  expect(valuesOf('select "pin" from "doors" where "id" = ? and "owner" = ?', 7, 123456)).toEqual([
    '7',
    hidden,
  ])
  expect(valuesOf('update "doors" set "pin" = ?, "note" = ?', 4321, null)).toEqual([hidden, 'null'])
  expect(valuesOf('insert into "doors" values (?, ?)', Buffer.from('x'), ['a'])).toEqual([hidden, hidden])
})
