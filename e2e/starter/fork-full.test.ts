import { cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { hasProgram } from '../../packages/lib/src/tooling/testing/programs.ts'
import { type Clone, cloneStarter, starter } from './clone.fixture.ts'
import { brokenLinks, changes, edit, hagg, read } from './fork.fixture.ts'
import { howToGetConda } from './programs.fixture.ts'
import { replace } from './upgrade.fixture.ts'

// One fork goes through these tests in order.
let fork: Clone
beforeAll(async () => {
  fork = await cloneStarter()
})
afterAll(() => fork?.remove())

const generate = (line: string) => hagg('new', 'feature', ...line.split(' '))

test('init refuses uncommitted work', async () => {
  edit(fork, 'policy.csv', (text) => `${text}# A note of mine\n`)
  expect(await fork.attempt(hagg('init', 'crm'))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/uncommitted.*policy\.csv/s),
  })
  expect(await changes(fork)).toBe(' M policy.csv\n')
  await fork.commit()
})

test.each(['biome.json', 'bench/peers/package.json'])(
  'init names a %s that it cannot read, and changes nothing',
  async (file) => {
    const text = read(fork, file)
    edit(fork, file, () => text.slice(0, -10))
    await fork.commit()
    const { stderr } = await fork.attempt(hagg('init', 'crm'))
    const status = await changes(fork)
    edit(fork, file, () => text)
    await fork.commit()
    expect([stderr, status]).toEqual([expect.stringMatching(`^error: ${file} is not valid JSON`), ''])
  },
)

test('init names the project, drops the patterns, and leaves the lib and the other features alone', async () => {
  await fork.run(['pnpm', 'hagg', 'init', "Zoë's CRM"])
  expect(await changes(fork, 'packages', 'migrations', 'policy.csv')).toBe('')
  const list = read({ path: starter }, 'apps/web/src/features.ts')
  expect(read(fork, 'apps/web/src/features.ts')).toBe(list.replace(/.*patterns.*\n/, ''))
  expect(existsSync(join(fork.path, 'apps/web/src/features/patterns'))).toBe(false)
  const config = JSON.parse((await fork.run(hagg('config', '--json'))).stdout)
  expect(config).toContainEqual({ name: 'APP_NAME', value: "Zoë's CRM", source: 'default' })
  expect(config).toContainEqual({ name: 'SESSION_COOKIE_NAME', value: 'zoes_crm_session', source: 'default' })
  expect(read(fork, 'README.md')).toMatch(/^# Zoë's CRM\n/)
  expect(read(fork, 'README.md')).toMatch(/^### Operate\n[^#]*\(docs\/deployment\.md\)/m)
  for (const folder of ['starter', 'lib', 'manual'])
    expect(existsSync(join(fork.path, 'e2e', folder))).toBe(false)
  const configs = read(fork, 'vitest.config.ts') + read(fork, 'playwright.config.ts')
  expect(configs).not.toMatch(/starter|packages/)
  const ci = ['package.json', '.ci/run', '.github/workflows/ci.yml'].map((file) => read(fork, file)).join('')
  expect(ci).not.toMatch(/starter|micromamba|zsh|fetch-depth/)
  expect(brokenLinks({ path: starter })).toEqual(expect.arrayContaining(brokenLinks(fork)))
  await fork.commit()
})

test.runIf(hasProgram('just', 'The justfile', howToGetConda))(
  'a recipe passes its arguments on whole',
  async () => {
    const { stderr } = await fork.attempt(['just', 'hagg', 'two words'])
    expect(stderr).toContain("unknown command 'two words'")
  },
)

test.each([
  ['notes', 1, 'features/notes exists'],
  ['rate-limits', 1, 'There is a table "rate_limits"'],
  ['assets', 1, 'deps.assets'],
  ['login --singular entry', 1, 'has the route /login'],
  ['posts tag:ref:tags', 2, 'There is no table "tags"'],
  ['posts --parent users', 1, 'A parent needs what a generated feature has'],
  ['posts --parent tickets', 2, 'There is no table "tickets"'],
  ['posts --owner --team', 2, 'A row has one owner'],
  ['posts team --team', 2, 'clashes with the teamId'],
  ['posts --team --role boss', 1, 'one of: team:member, team:admin, team:owner'],
  ['problems --api', 1, 'The API has a type "Problem"'],
  ['members --team', 1, 'has the route /t/:team/members'],
  // Only the last step finds this one, when the files have been written.
  [`${'a'.repeat(29)}s ${'b'.repeat(30)}:ref:users`, 1, '63 ASCII letters'],
])('new feature %s changes nothing and says why', async (line, code, cause) => {
  expect(await fork.attempt(generate(line))).toMatchObject({ code, stderr: expect.stringContaining(cause) })
  expect(await changes(fork)).toBe('')
})

test('features of every kind of field and awkward names pass their tests on both databases', async () => {
  edit(fork, 'policy.csv', (text) => text.replaceAll('\n', '\r\n'))
  for (const line of [
    'Class order:integer:unique default:number at:datetime? starts:time? by:creator? --api',
    'records name:string:unique price:decimal rate:decimal:4? serial:bigint scan:file related:many:records --api',
    'pages title action:email site:url? body:text? state:enum:draft,in_review live:boolean due:date ' +
      'class:ref:classes parent:ref:pages? author:ref:users editor:ref:users? records:many:records ' +
      'cover:file? back:file? --translated --api',
    'page_comment body:text kind:enum:praise,question? class:ref:classes? --parent pages --translated --api',
    'reactions name at:datetime starts:time site:url owner:ref:users:unique proof:file? --parent page-comments',
  ]) {
    await fork.run(generate(line))
  }
  expect(read(fork, 'policy.csv')).toMatch(/p, admin, reaction:\*\r\n.*# A note of mine\r\n$/s)

  const tests = ['classes', 'records', 'pages', 'page-comments', 'reactions'].map(
    (name) => `features/${name}`,
  )
  await fork.run(['pnpm', 'exec', 'vitest', 'run', ...tests])
})

test("the manual's commands give a team its feature, which a child and an owner's feature join", async () => {
  await fork.run(hagg('user', 'create', 'alice', '--password-stdin'), { input: 'lantern orchard velvet' })
  const commands = /^```sh\n(.*?)\n```/ms.exec(read(fork, 'docs/teams.md'))[1].split('\n')
  expect(commands).toHaveLength(3)
  for (const line of commands.slice(0, 2)) await fork.run(line.split(' '))
  for (const line of [
    'replies subject:string:unique scan:file? related:many:tickets watchers:many:users class:ref:classes author:creator --parent tickets --api',
    'diaries title:string:unique at:datetime earlier:ref:diaries? --owner --parent classes --api',
  ])
    await fork.run(generate(line))
  for (const [line, cause] of [
    ['posts ticket:ref:tickets', 'Only a feature with --team can'],
    ['posts diary:many:diaries --team', 'Only a feature with --owner can'],
    ['posts --parent tickets --owner', 'Leave out --owner'],
    ['posts --parent pages --team', 'Leave out --team'],
  ])
    expect((await fork.attempt(generate(line))).stderr).toContain(cause)
  expect(read(fork, 'policy.csv')).toMatch(/p, team:member, ticket:\*\r\np, team:member, reply:\*/)

  await fork.run([
    'pnpm',
    'exec',
    'vitest',
    'run',
    '--project',
    'postgres',
    'features/tickets',
    'features/replies',
    'features/diaries',
  ])
})

test('with all of them the fork passes its checks, and its tests of access and owners', async () => {
  await fork.run(['pnpm', 'check'])
  // The starter's own run of this test has tried the routes of the other features.
  replace(
    fork,
    'apps/web/src/owners.slow.test.ts',
    'findLeaks(app)',
    "findLeaks(app, { features: ['tickets', 'replies', 'diaries'] })",
  )
  const tests = ['src/project.test', 'src/access.test', 'src/owners.slow']
  await fork.run(['pnpm', 'exec', 'vitest', 'run', '--project', 'sqlite', ...tests])
})

test('a generated test fails once a handler reads the rows of all owners', async () => {
  const pages = 'apps/web/src/features/tickets/pages.tsx'
  const text = read(fork, pages)
  edit(
    fork,
    pages,
    () =>
      `import { allOwners } from '@hagg/lib/db'\n${text.replace('store = tickets.of(ctx.team)', 'store = tickets.of(allOwners)')}`,
  )
  const { stderr } = await fork.attempt([
    'pnpm',
    'exec',
    'vitest',
    'run',
    '--project',
    'sqlite',
    'features/tickets',
  ])
  edit(fork, pages, () => text)
  expect(stderr).toMatch(/another team neither sees.*expected 200 to be 404/s)
})

test('they work in a browser', async () => {
  cpSync(join(import.meta.dirname, 'generated-pages.fixture.ts'), join(fork.path, 'e2e/generated.spec.ts'))
  edit(fork, 'e2e/generated.spec.ts', (text) => text.replace('../fixtures.ts', './fixtures.ts'))
  const { stdout } = await fork.run([
    'pnpm',
    'exec',
    'playwright',
    'test',
    'generated.spec',
    '--workers',
    '1',
  ])
  expect(stdout).toContain('2 passed')
})
