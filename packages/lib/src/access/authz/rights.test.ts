import { newEnforcer, newModelFromString, StringAdapter } from 'casbin'
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { DENY_MODEL, holding, MODEL, open, withMatcher } from '../../../fixtures/policy.ts'

const POLICY = `p, superuser, *
p, admin, user:*
p, viewer, dashboard:view
p, viewer, user:list
g, admin, viewer
g, Zoë, admin
g, user:viewer, superuser
p, user:bob, report:view
`
const named = (username: string) => ({ username, roles: [] })

describe('can', () => {
  it('matches wildcards by whole words', async () => {
    const policy = await open(POLICY)
    const asked = ['user:edit', 'user:role:grant', 'dashboard:view', 'user', 'users:edit', 'User:edit', '*']
    const allowed = (role: string) => asked.filter((permission) => policy.can(holding(role), permission))
    expect(allowed('superuser')).toEqual(asked)
    expect(allowed('admin')).toEqual(['user:edit', 'user:role:grant', 'dashboard:view'])
    expect(allowed('viewer')).toEqual(['dashboard:view'])
  })

  it('follows inheritance to any depth and through a cycle', async () => {
    const chain = Array.from({ length: 50 }, (_, level) => `g, r${level}, r${level + 1}`)
    const policy = await open([...chain, 'g, r50, r0', 'p, r50, deep'].join('\n'))
    expect(policy.can(holding('r0'), 'deep')).toBe(true)
    expect(policy.can(holding('r0'), 'other')).toBe(false)
  })

  it('keeps users and roles apart', async () => {
    const policy = await open(POLICY)
    expect(policy.can(named('admin'), 'user:list')).toBe(false)
    expect(policy.can(named('viewer'), 'anything')).toBe(true)
    expect(policy.can(holding('viewer'), 'anything')).toBe(false)
    expect(policy.can(named('bob'), 'report:view')).toBe(true)
  })

  it('gives nothing for a role that the file does not define, whatever is cached', async () => {
    const policy = await open(POLICY)
    for (const subject of [named('bob'), holding('admin', 'viewer')]) policy.can(subject, 'user:list')
    for (const role of ['gone', 'Admin', 'Zoë', 'user:bob', 'role:admin', 'admin,viewer', '', '__proto__']) {
      expect(policy.can(holding(role), 'user:list') || policy.can(holding(role), 'report:view'), role).toBe(
        false,
      )
      expect(policy.rolesOf(holding(role))).toEqual([])
    }
  })

  it('answers the same once its cache has overflowed', async () => {
    const policy = await open(POLICY)
    for (let index = 0; index <= 100_000; index++) policy.can(holding(), `note:${index}`)
    expect([policy.can(holding(), 'user:list'), policy.can(holding('viewer'), 'user:list')]).toEqual([
      false,
      true,
    ])
  })
})

it('describes subjects and roles', async () => {
  const policy = await open(POLICY)
  const zoe = named('ZOE\u0308')
  expect(policy.rolesOf(zoe)).toEqual(['admin', 'viewer'])
  expect(policy.permissionsOf(zoe)).toEqual(['user:*', 'dashboard:view', 'user:list'])
  expect(policy.roles()).toEqual(['superuser', 'admin', 'viewer'])
  expect(policy.role('admin')).toEqual({
    name: 'admin',
    inherits: ['viewer'],
    permissions: [{ permission: 'user:*', line: 2 }],
  })
  expect(policy.role('bob')).toBeUndefined()
  expect(policy.explain('admin', 'dashboard:view')).toEqual({
    allowed: true,
    role: 'viewer',
    permission: 'dashboard:view',
    line: 3,
  })
  expect(policy.explain('viewer', 'user:edit')).toBeUndefined()
  expect(policy.users()).toEqual(['Zoë', 'viewer', 'bob'])
  expect([zoe.username, 'ＢＯＢ', 'admin'].map(policy.mentionsUser)).toEqual([true, true, false])
})

it('does not let a list of permissions cover a wildcard', async () => {
  const policy = await open(`${POLICY}p, clerk, user:list\np, clerk, user:edit\np, owner, user:*`)
  expect(policy.covers(holding('owner'), holding('clerk'))).toBe(true)
  expect(policy.covers(holding('clerk'), holding('owner'))).toBe(false)
  expect(policy.covers(holding('admin'), named('viewer'))).toBe(false)
})

describe('an edited model', () => {
  it('can deny, across all the roles of a subject', async () => {
    const policy = await open(`${POLICY}p, intern, user:delete, deny`, DENY_MODEL)
    const intern = holding('admin', 'intern')
    expect([policy.can(intern, 'user:edit'), policy.can(intern, 'user:delete')]).toEqual([true, false])
    expect(policy.permissionsOf(intern)).toContain('!user:delete')
    expect(policy.explain('intern', 'user:delete')).toMatchObject({ allowed: false, line: 9 })
    expect(policy.covers(intern, holding('admin'))).toBe(false)
  })

  it('decides through its own matcher', async () => {
    const implied = 'g(r.sub, p.sub) && (keyMatch(r.act, p.act) || p.act == "a:edit" && r.act == "b:view")'
    const policy = await open('p, editor, a:edit\np, owner, a:*', withMatcher(implied))
    expect(policy.can(holding('editor'), 'b:view')).toBe(true)
    expect(policy.covers(holding('owner'), holding('editor'))).toBe(false)
  })
})

it.each([
  ['allow', MODEL, ['allow']],
  ['allow and deny', DENY_MODEL, ['allow', 'allow', 'deny']],
  ['priority', DENY_MODEL.replace(/^e = .*/m, 'e = priority(p.eft) || deny'), ['allow', 'deny']],
])('agrees with plain Casbin on random policies: %s', async (_, model, effects) => {
  const role = fc.constantFrom('r1', 'r2', 'r3', 'r4')
  const pattern = fc.constantFrom('*', 'a', 'a:*', 'a:x', 'a:x:*', 'a:x:y', 'ab:*')
  const everything = ['a', 'a:x', 'a:x:y', 'a:x:new', 'a:new', 'ab:new', 'new']
  const rules = fc.array(fc.tuple(role, pattern, fc.constantFrom(...effects)), { minLength: 1 })
  const links = fc.array(fc.tuple(role, role), { maxLength: 3 })

  const property = fc.asyncProperty(
    rules,
    links,
    fc.array(role),
    fc.array(role),
    async (p, g, mine, theirs) => {
      const text = (prefix: string) =>
        [...p.map((rule) => `p, ${rule.join()}`), ...g.map((link) => `g, ${prefix}${link.join()}`)].join('\n')
      const grants = [...mine.map((name) => `g, me, ${name}`), ...theirs.map((name) => `g, them, ${name}`)]
      const plain = await newEnforcer(
        newModelFromString(model),
        new StringAdapter([text(''), ...grants].join('\n')),
      )
      const allowed = (user: string) => everything.filter((permission) => plain.enforceSync(user, permission))
      const policy = await open(text('role:'), model)

      const expected = allowed('me')
      expect(everything.filter((permission) => policy.can(holding(...mine), permission))).toEqual(expected)
      expect(policy.covers(holding(...mine), holding(...theirs))).toBe(
        allowed('them').every((permission) => expected.includes(permission)),
      )
    },
  )
  await fc.assert(property, { seed: 1, numRuns: 100 })
})
