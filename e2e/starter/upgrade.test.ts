// A fork of today takes a starter that has changed in each way that matters.
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startPostgres } from '@hagg/lib/testing'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { type Clone, cloneRelease, cloneStarter } from './clone.fixture.ts'
import { changes, hagg, read } from './fork.fixture.ts'
import { query, replace } from './upgrade.fixture.ts'

// One fork goes through these tests in order.
const cleanup = new AsyncDisposableStack()
let newer: Clone
let fork: Clone
let databases: string[]
const migrate = (DB_URL: string) => fork.run(hagg('db', 'migrate'), { env: { DB_URL } })
const head = async (clone: Clone) => (await clone.run(['git', 'rev-parse', 'HEAD'])).stdout.trim()

beforeAll(async () => {
  newer = cleanup.use(await cloneStarter())
  fork = cleanup.use(await cloneRelease('HEAD', newer.path))
  const postgres = cleanup.adopt(await startPostgres(), ({ close }) => close())
  databases = [`sqlite:${join(fork.path, 'data/deployed.db')}`, postgres.url]
})
afterAll(() => cleanup.disposeAsync())

test("init records the starter's commit, and not the fork's own", async () => {
  replace(fork, 'apps/web/src/features.ts', /( {2}\/\/ Optional\n)(.*language.*\n)/, '$2$1')
  replace(fork, 'apps/web/src/server.ts', 'window: 60_000', 'window: 30_000')
  await fork.commit()
  await fork.run(['pnpm', 'hagg', 'init', 'Acme CRM', '--minimal'])
  expect(JSON.parse(read(fork, 'hagg.json'))).toEqual({
    from: newer.path,
    commit: await head(newer),
    name: 'Acme CRM',
  })
  await fork.commit()
  expect((await fork.run(hagg('upgrade'))).stderr).toContain('in step with the starter')
})

test.each([
  [['upgrade', '--from', 'no/such/place'], 1, 'Cannot fetch the starter'],
  [['upgrade', '--from', '.'], 1, 'is not the starter'],
  [['upgrade', '--to', 'v9'], 1, 'has no branch, tag or commit "v9"'],
  [['add', 'team'], 2, 'Did you mean teams?'],
  [['add', 'language'], 0, 'has language already'],
])('%j changes nothing and says why', async (args, code, cause) => {
  expect(await fork.attempt(hagg(...args))).toMatchObject({ code, stderr: expect.stringContaining(cause) })
  expect(await changes(fork)).toBe('')
})

test.each(['policy.csv', 'packages/lib/README.md', 'pnpm-lock.yaml'])(
  'it refuses while %s has uncommitted work',
  async (file) => {
    replace(fork, file, /$/, '# Mine\n')
    const { stderr } = await fork.attempt(hagg('upgrade'))
    await fork.run(['git', 'reset', '--quiet', '--hard'])
    expect(stderr).toContain(`uncommitted changes. Commit or stash them first:\n M ${file}`)
  },
)

test('a fork with its own feature, style and lib takes renames, new packages and a setting, and keeps its data', async () => {
  await fork.run(hagg('new', 'feature', 'posts', 'title:string'))
  replace(fork, 'biome.json', '"asNeeded"', '"always"')
  await fork.run(['pnpm', 'format'])
  replace(fork, 'packages/lib/src/base/errors.ts', /^/, '// A patch of ours.\n')
  await fork.commit()
  for (const url of databases) {
    await migrate(url)
    const instant = url.startsWith('sqlite') ? '0' : 'now()'
    await query(
      url,
      `insert into posts (title, created_at) values ('Kept', ${instant})`,
      `insert into sessions (id, data, created_at, seen_at) values ('open', '{}', ${instant}, ${instant})`,
      `insert into rate_limits (key, count, reset_at) values ('login', 3, ${instant})`,
      'create table raw_mine (id integer)',
    )
  }

  const lib = (file: string, from: string | RegExp, to: string) =>
    replace(newer, `packages/lib/${file}`, from, to)
  lib('src/access/session/database-store.ts', '    userId:', '    device: column.text(),\n    userId:')
  lib('src/access/limits/database-store.ts', "'rate_limits'", "'counters'")
  replace(newer, 'apps/web/src/features/teams/schema.ts', "'team_invitations'", "'team_invites'")
  await newer.run(hagg('db', 'generate', '--rename', 'rate_limits=counters', 'team_invitations=team_invites'))
  lib('src/web/server/index.ts', 'export', "export { encode as qrCode } from 'uqr'\nexport")
  lib('package.json', '"dependencies": {', '"dependencies": {\n    "uqr": "^0.1.3",')
  lib('src/base/errors.ts', /$/, '// A fix of theirs.\n')
  rmSync(join(newer.path, 'packages/lib/src/web/server/listen.test.ts'))
  replace(
    newer,
    'apps/web/src/settings.ts',
    /^ {2}APP_NAME.*\n/m,
    "$&  MOTTO: setting.text({ default: 'hagg_session', help: 'Shown nowhere.' }),\n",
  )
  replace(newer, 'apps/web/src/server.ts', 'allowEval = ', 'allowEval: Record<string, string[]>[] =\n    ')
  replace(newer, 'policy.csv', 'p, admin, user:*\n', '$&p, admin, dashboard:view\n')
  writeFileSync(join(newer.path, 'apps/web/src/features/notes/more.ts'), '')
  await newer.run(['pnpm', 'install', '--no-frozen-lockfile', '--prefer-offline'])
  await newer.commit()

  // `init`, which it runs on copies of the starter, would adapt this database if it came to see it.
  const { stdout } = await fork.run(['pnpm', 'hagg', 'upgrade'], { env: { DB_URL: databases[0] } })
  expect(stdout).toContain('merged and not replaced:\n  packages/lib/src/base/errors.ts\n\n')
  expect(stdout).toContain('+p, admin, dashboard:view')
  expect(read(fork, 'packages/lib/src/base/errors.ts')).toMatch(
    /^\/\/ A patch of ours.*A fix of theirs\.\n$/s,
  )
  expect(read(fork, 'apps/web/src/server.ts')).toMatch(/allowEval: Record.*: \[\];\n.*window: 30_000/s)
  expect(read(fork, '.env.example')).toContain('MOTTO=acme_crm_session')
  expect(JSON.parse(read(fork, 'hagg.json'))).toEqual({
    from: newer.path,
    commit: await head(newer),
    name: 'Acme CRM',
  })
  expect(existsSync(join(fork.path, 'packages/lib/src/web/server/listen.test.ts'))).toBe(false)
  const added = readdirSync(join(fork.path, 'migrations/sqlite')).sort().at(-1)
  expect((await changes(fork, '.', ':!packages')).trimEnd().split('\n')).toEqual([
    'M  .env.example',
    'M  apps/web/src/server.ts',
    'M  apps/web/src/settings.ts',
    'M  docs/settings.md',
    'M  hagg.json',
    `A  migrations/postgres/${added}`,
    `A  migrations/sqlite/${added}`,
    'M  pnpm-lock.yaml',
    'M  policy.csv',
  ])

  for (const url of databases) {
    await migrate(url)
    const kept = [
      'select title from posts',
      'select id, device from sessions',
      'select key from counters',
      'select * from raw_mine',
    ]
    expect(await query(url, ...kept)).toEqual([
      { title: 'Kept' },
      { id: 'open', device: null },
      { key: 'login' },
    ])
  }
  await fork.run(['pnpm', 'check'])
})
