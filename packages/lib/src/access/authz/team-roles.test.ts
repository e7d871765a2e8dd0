import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { DENY_MODEL, filesOf, holding, open } from '../../../fixtures/policy.ts'
import { checkPolicy, openPolicy, teamRoles } from './index.ts'

const lines =
  'p, root, *\np, member, page:view\np, team:member, ticket:list\ng, team:admin, TEAM: member\np, team:owner, *\n'

test('team roles and app-wide roles never meet', async () => {
  const policy = await open(lines)
  const roles = teamRoles(policy)
  expect([policy.roles(), roles.all()]).toEqual([
    ['root', 'member'],
    ['member', 'admin', 'owner'],
  ])
  expect([
    roles.can('admin', 'ticket:list'),
    roles.can('member', 'page:view'),
    roles.can('root', 'ticket:list'),
  ]).toEqual([true, false, false])
  expect([roles.covers('owner', 'admin'), roles.covers('admin', 'owner')]).toEqual([true, false])
  for (const subject of [
    holding('team:owner'),
    holding('owner'),
    holding('member'),
    { username: 'team:owner', roles: [] },
  ])
    expect(policy.can(subject, 'ticket:list')).toBe(false)
})

test.each(['g, root, team:owner', 'g, team:owner, root', 'g, user:ada, team:owner', 'g, ada, team:owner'])(
  '%s is refused',
  async (line) => {
    await expect(open(lines + line)).rejects.toThrow(/line 6: a team role inherits only from team roles/)
  },
)

test('a reload and a deny line count for them too', async () => {
  const files = filesOf(lines, DENY_MODEL)
  const policy = await openPolicy(files)
  const roles = teamRoles(policy)
  writeFileSync(files.policy, `${lines}p, team:admin, ticket:list, deny\n`)
  await policy.reload()
  expect([roles.can('member', 'ticket:list'), roles.can('admin', 'ticket:list')]).toEqual([true, false])
})

test('the check tells a permission that is given to the wrong kind of role', async () => {
  const policy =
    'p, admin, ticket:*\np, admin, page:view\np, team:member, page:view\ng, team:admin, team:membr\np, team:member, tiket:list'
  const findings = await checkPolicy({
    ...filesOf(policy),
    permissions: ['page:view'],
    teamPermissions: ['ticket:list'],
  })
  expect(findings.map(({ line, message }) => `${line} ${message}`)).toEqual([
    expect.stringMatching(/^1 "ticket:\*" is asked for only on a team's routes/),
    expect.stringMatching(/^3 "page:view" is asked for only outside a team's routes/),
    '4 the role "team:membr" has no permissions. Did you mean "team:member"?',
    '5 no route asks for "tiket:list". Did you mean "ticket:list"?',
    expect.stringContaining('a route asks for "ticket:list", which no team role has.'),
  ])
})
