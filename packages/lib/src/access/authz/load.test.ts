import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { filesOf, holding, MODEL, open, withMatcher } from '../../../fixtures/policy.ts'
import { savedAs } from '../../../fixtures/text-files.ts'
import { UserError } from '../../base/errors.ts'
import { checkPolicy, openPolicy } from './index.ts'
import { parseLines } from './lines.ts'

it.each(savedAs)('reads both files saved as %s', async (_, save) => {
  const policy = await open(save('p, gérant, a\n# note\ng, zoë, gérant\n'), save(MODEL))
  expect(policy.can({ username: 'zoë', roles: [] }, 'a')).toBe(true)
})

describe('a policy line', () => {
  it.each([
    'p;admin;a',
    'p\tadmin\ta',
    'p,\tadmin,\ta',
    'P, admin, a',
    'p, admin, a # note, with; "marks',
    '"p","admin","a",,',
    '"p, admin, a"',
    'sep=;\n"# a, b";;\n;;\np;admin;a;"# note"',
    'p,\u00a0role:admin , a, allow',
  ])('%j reads as meant', async (text) => {
    const policy = await open(text)
    expect(policy.roles()).toEqual(['admin'])
    expect(policy.permissionsOf(holding('admin'))).toEqual(['a'])
  })

  it.each([
    ['p, admin', 'but found 2'],
    ['p, admin, user, list', 'but found 4'],
    ['g, alice, admin, tenant', 'but found 4'],
    ['p admin a', 'a line starts with "p,"'],
    ['p2, admin, a', 'not with "p2"'],
    ['p, , a', '"" is not a name'],
    ['p, "admin, a', 'is not a name'],
    ['p, *, a', '"*" is not a name'],
    ['p, role:user:alice, a', 'is not a name'],
    ['p, ad\u200bmin, a', '"ad\\u{200b}min" is not a name'],
    ['g, alice, user:bob', 'is a user'],
    ['p, admin, *:list', '* stands alone'],
    ['p, admin, user*', '* stands alone'],
    ['p, admin, user:*:own', '* stands alone'],
    ['p, admin, user:', 'is not a permission'],
    ['p, admin, a#note', 'is not a permission'],
    ['p, admin, a, deny', 'the model would ignore "deny"'],
    [`p, admin, ${'a'.repeat(1000)}`, 'longer than 1000'],
  ])('%j is refused with its place', async (line, cause) => {
    const files = filesOf(`p, viewer, a\r\n\r\n${line}\r\n`)
    const error = await openPolicy(files).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(UserError)
    expect(error.message).toContain(`${files.policy} line 3: `)
    expect(error.message).toContain(cause)
  })

  it('is never dropped in silence', () => {
    const noise = fc.string({ unit: fc.constantFrom(...',,;\t "#:*a', 'user:', 'deny') })
    const property = fc.property(noise, (rest) => {
      let errors = 0
      expect(parseLines(`p,${rest}`, () => errors++).length + errors).toBe(1)
    })
    return fc.assert(property, { seed: 1, numRuns: 500 })
  })
})

it.each([
  [MODEL.replace('r = sub, act', 'r = sub, obj, act'), 'line 2: a request'],
  [MODEL.replace('p = sub, act', 'p = sub, obj, act'), 'line 5: write'],
  [MODEL.replace('_, _', '_, _, _'), 'line 8: roles need'],
  [MODEL.replace('g = _, _', 'g _, _'), 'line 8: Casbin cannot use the model'],
  [MODEL.replace(/^e = .*/m, 'e = !some(where (p.eft == deny))'), 'line 11: the effect must deny by default'],
  [withMatcher('g(r.sub, p.sub) && r.act == p.act || r.act == "a"'), 'line 14: the matcher must read'],
  [withMatcher('g(r.sub, p.sub) && (r.act == p.act || r.sub == "root")'), 'line 14: the matcher must read'],
  [withMatcher('!g(r.sub, p.sub) && r.act == p.act'), 'line 14: the matcher must read'],
  [withMatcher('g(r.sub, p.sub) && (r.act == p.act || g("a", "b"))'), 'line 14: the matcher'],
  [withMatcher('g(r.sub, p.sub) && regexMatch(r.act, p.act)'), 'line 14: the matcher lets'],
  [withMatcher('g(r.sub, p.sub) && keymatch(r.act, p.act)'), 'line 14: '],
  [withMatcher('g(r.sub, p.sub) && (r.act == p.act'), 'line 14: Casbin cannot use the matcher'],
  [
    withMatcher('g(r.sub, p.sub) && r.act == p.act'),
    'policy.csv line 1: the model\'s matcher does not take "*"',
  ],
  ['', 'missing required sections'],
])('refuses a model that it cannot honour (%#)', async (model, message) => {
  await expect(open('p, superuser, *', model)).rejects.toThrow(message)
})

describe('checkPolicy', () => {
  it('finds nothing in a sound policy', async () => {
    const files = filesOf('p, superuser, *\np, admin, user:*\ng, alice, admin\ng, user:admin, admin')
    expect(await checkPolicy({ ...files, permissions: ['user:list', 'note:list'] })).toEqual([])
  })

  it('reports the errors of both files', async () => {
    const files = { ...filesOf('p, a\n\ng, b'), model: 'missing.conf' }
    expect(await checkPolicy(files)).toMatchObject([
      { file: 'missing.conf', severity: 'error', message: expect.stringContaining('no such file') },
      { file: files.policy, severity: 'error', line: 1 },
      { file: files.policy, severity: 'error', line: 3 },
    ])
  })

  it('warns of what is probably not meant', async () => {
    const files = filesOf(`p, admin, user:lsit
p, admin, blog:*
p, viewer, note:list
p, viewer, note:list
g, admin, viewer
g, viewer, admin
g, alice, veiwer
g, amdin, viewer
p, Admin, note:list`)
    const findings = await checkPolicy({ ...files, permissions: ['user:list', 'note:list'] })
    expect(findings.map(({ severity, line, message }) => `${severity} ${line} ${message}`)).toEqual([
      'warning 1 no route asks for "user:lsit". Did you mean "user:list"?',
      'warning 2 no route asks for "blog:*".',
      'warning 4 this repeats line 3. Remove one.',
      'warning 6 roles inherit in a cycle, so each has the rights of all: "admin, viewer".',
      'warning 7 the role "veiwer" has no permissions. Did you mean "viewer"?',
      'warning 8 "amdin" is read as a username. Write "admin" for the role, or "user:amdin" for the user.',
      'warning 9 "Admin" and "admin" are two roles, as case matters.',
      'warning undefined a route asks for "user:list", which nobody has. Did you mean "user:lsit"?',
    ])
  })
})
