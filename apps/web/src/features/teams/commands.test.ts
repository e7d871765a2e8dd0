import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { cliOf, doctorOf } from '../../cli.fixture.ts'
import { startTestApp } from '../../testing.ts'

const app = await startTestApp()
afterAll(app.close)
const cli = cliOf(app)
const json = async (line: string) => JSON.parse((await cli(`${line} --json`)).stdout)

test('a team is created, filled, shown and deleted', async () => {
  const [ada, bob] = [await app.createUser('ada'), await app.signInAs()]
  const { username } = bob.user
  await cli(`team create acme --owner ${ada.email} --name Acme`)
  await cli(`team add acme ${username} --role admin`)
  await cli(`team add ACME ${username}`)
  expect(await json('team list')).toMatchObject([{ slug: 'acme', name: 'Acme', members: 2 }])
  expect((await json('team show acme')).members).toMatchObject([
    { username: 'ada', role: 'owner' },
    { username, role: 'admin' },
  ])
  expect((await cli('team show acme')).stdout).toMatch(/SLUG +acme.*ada +- +owner/s)
  expect((await bob.get('/t/acme')).status).toBe(200)
  await cli(`team remove acme ${username}`)
  expect((await bob.get('/t/acme')).status).toBe(404)

  for (const [line, message] of [
    ['team create acme --owner ada', 'is taken'],
    ['team create Not_so --owner ada', 'A short name has'],
    ['team create other --owner nobody', 'There is no user'],
    ['team show other', 'There is no team "other"'],
    ['team add acme ada --role boss', 'Its team roles are: member, admin, owner'],
    ['team add acme ada --role member', 'ada is the last owner'],
    ['team remove acme ada', 'ada is the last owner'],
    ['user delete ada --yes', 'ada is the last owner'],
    [`team remove acme ${username}`, 'is not in acme'],
    ['team delete acme', 'Add --yes'],
  ]) {
    const { code, stderr } = await cli(line)
    expect([code > 0, stderr]).toEqual([true, expect.stringContaining(message)])
  }
  await cli('team delete acme --yes')
  expect(await json('team list')).toEqual([])
})

test('the sample teams are added once', async () => {
  for (const _ of [1, 2]) await app.deps.features.seed()
  expect(await json('team list')).toMatchObject([
    { slug: 'sample-studio', members: 4 },
    { slug: 'sample-workshop', members: 3 },
  ])
})

test('routes, policy check and doctor know the team roles', async () => {
  const access = Object.fromEntries((await json('routes')).map((route) => [route.path, route.access]))
  expect([access['/t/:team'], access['/t/:team/members/:id/role']]).toEqual([
    'in team',
    'in team: membership:update, by row',
  ])
  expect((await cli('policy check')).stdout).not.toContain('team')
  expect((await doctorOf(app, 'teams')()).results).toEqual([expect.stringMatching(/^ok/)])

  const CASBIN_POLICY = join(app.deps.app.dataDir, 'policy.csv')
  writeFileSync(CASBIN_POLICY, 'p, superuser, *\n')
  expect((await cli('policy check', { env: { CASBIN_POLICY } })).stdout).toContain(
    '"team:delete", which no team role has',
  )
  expect((await doctorOf(app, 'teams')({ CASBIN_POLICY })).results).toEqual([
    expect.stringContaining('lacks team:owner'),
  ])
})
