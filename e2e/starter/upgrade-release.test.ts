// Forks of the first release, each with edits, a generated feature and data, follow docs/upgrading.md to today.
import { existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { startPostgres, testClient } from '@hagg/lib/testing'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { type Clone, cloneRelease, cloneStarter } from './clone.fixture.ts'
import { freePort, password, serve } from './daemon.fixture.ts'
import { brokenLinks, changes, hagg, read } from './fork.fixture.ts'
import { optional } from './optional.fixture.ts'
import { releases } from './releases.fixture.ts'
import { query, replace, upgradeSteps } from './upgrade.fixture.ts'

const source = 'apps/web/src'
let today: Clone
beforeAll(async () => {
  today = await cloneStarter({ install: false, history: true })
})
afterAll(() => today?.remove())

describe.each(['full', 'minimal'])('a %s fork', (kind) => {
  const isFull = kind === 'full'
  // The minimal one takes the name of a feature that it has removed.
  const own = isFull ? 'posts' : 'notes'
  const cleanup = new AsyncDisposableStack()
  let fork: Clone
  let databases: string[]
  const features = () => readdirSync(join(fork.path, source, 'features'))
  const takeLib = async () => {
    for (const step of upgradeSteps(today).takeLib) await fork.run(step)
  }

  beforeAll(async () => {
    fork = cleanup.use(await cloneRelease(releases[0].commit))
    if (!isFull) {
      // As from an archive: it shares no commit with the starter.
      rmSync(join(fork.path, '.git'), { recursive: true })
      await fork.run(['git', 'init', '--quiet'])
      await fork.commit()
    }
    await fork.run(['pnpm', 'hagg', 'init', 'Acme CRM', ...(isFull ? [] : ['--minimal'])])
    await fork.run(hagg('new', 'feature', own, 'title', 'body:text?', 'author:ref:users'))
    replace(
      fork,
      `${source}/features/users/schema.ts`,
      '    locale: column.text(),\n',
      '$&    phone: column.text(),\n',
    )
    replace(fork, `${source}/features/auth/login.tsx`, 'maxLength: 254', 'maxLength: 200')
    replace(fork, 'policy.csv', 'p, viewer, user:list\n', `p, viewer, ${own.slice(0, -1)}:list\n$&`)
    replace(fork, 'README.md', /[\s\S]*/, '# Our CRM\n')
    rmSync(join(fork.path, 'deploy'), { recursive: true })
    await fork.run(hagg('db', 'generate', 'phone'))
    if (isFull) {
      rmSync(join(fork.path, source, 'features/totp'), { recursive: true })
      replace(fork, `${source}/features.ts`, /.*totp.*\n/, '')
      await fork.run(['pnpm', '--filter', '@hagg/web', 'remove', 'uqr'])
      replace(
        fork,
        `${source}/features/auth/login.tsx`,
        "import type { Html } from '@hagg/lib/html'",
        '$& // Ours',
      )
    }
    await fork.commit()

    const postgres = cleanup.adopt(await startPostgres(), ({ close }) => close())
    databases = [`sqlite:${join(fork.path, 'data/deployed.db')}`, postgres.url]
    for (const DB_URL of databases) {
      const create = hagg(
        'user',
        'create',
        'sample',
        '--name',
        'Zoë Sample',
        '--role',
        'superuser',
        '--password-stdin',
      )
      await fork.run(create, { env: { DB_URL }, input: password })
      const instant = DB_URL === postgres.url ? 'now()' : '0'
      await query(
        DB_URL,
        "update users set phone = '555 0100'",
        `insert into ${own} (title, author_id, created_at) values ('From before', 1, ${instant})`,
      )
    }
  })
  afterAll(() => cleanup.disposeAsync())

  // One fork goes through these tests in order.
  test.runIf(!isFull)('hears from a dry run what is coming', async () => {
    await takeLib()
    const before = await changes(fork)
    const { stdout } = await fork.run([...upgradeSteps(today).upgrade, '--dry-run'])
    for (const line of [
      /^ {2}teams +Teams/m,
      /features\/auth\/ +\d+ new, \d+ changed/,
      /add column users\.email_order/,
      /of that name:\n {2}notes\n/,
    ])
      expect(stdout).toMatch(line)
    expect(await changes(fork)).toBe(before)
  })

  test.runIf(!isFull)('is upgraded by the commands of the manual', async () => {
    await fork.run(upgradeSteps(today).upgrade)
    expect(await changes(fork, `${source}/features/notes`)).toBe('')
    expect(features()).toEqual(['auth', 'dashboard', 'home', 'notes', 'users'])
  })

  test.runIf(isFull)(
    'is left a conflict, marked and listed, and finishes once that is resolved',
    async () => {
      const login = `${source}/features/auth/login.tsx`
      const had = features()
      await takeLib()
      const { code, stdout } = await fork.attempt(upgradeSteps(today).upgrade)
      expect([code, stdout]).toEqual([
        1,
        expect.stringContaining(`Conflicts:\n  ${login}  changed by both\n\n`),
      ])
      expect((await changes(fork)).match(/^(?![AMDR] ).+/gm)).toEqual([`UU ${login}`])
      replace(fork, login, /^<{7} HEAD\n.*?\/\/ Ours\n.*?^={7}\n(.*?)^>{7} starter\n/ms, '$1')
      await fork.run(['git', 'add', login])
      await fork.run(['pnpm', 'hagg', 'upgrade'])
      // That one is in the lib by now.
      expect(features()).toEqual(had.filter((one) => one !== 'system'))
    },
  )

  test("has today's lib and sign-in, with its name and its edits", async () => {
    await fork.run([
      'git',
      'diff',
      '--exit-code',
      'FETCH_HEAD',
      '--',
      'packages',
      `${source}/features/auth/setup.tsx`,
    ])
    expect(read(fork, `${source}/features/auth/login.tsx`)).toBe(
      read(today, `${source}/features/auth/login.tsx`).replace('maxLength: 254', 'maxLength: 200'),
    )
    expect(read(fork, `${source}/settings.ts`)).toMatch(/'Acme CRM'.*'acme_crm_session'/s)
    expect(read(fork, 'README.md')).toBe('# Our CRM\n')
    expect(
      ['deploy', 'e2e/lib', 'CONTRIBUTING.md', 'bench'].filter((path) => existsSync(join(fork.path, path))),
    ).toEqual([])
    expect(brokenLinks(fork).filter((link) => !link.includes('deploy/'))).toEqual([])
    expect((await fork.run(hagg('policy', 'check', '--json'))).stdout).toBe('[]\n')
    await fork.run(['pnpm', 'install', '--frozen-lockfile', '--prefer-offline'])
  })

  test('is as it was after the one command that undoes it', async () => {
    const upgraded = (await fork.run(['git', 'write-tree'])).stdout.trim()
    await fork.run(['git', 'reset', '--hard'])
    expect(await changes(fork)).toBe('')
    const { stdout } = await fork.run(['pnpm', 'hagg', 'user', 'list'], { env: { DB_URL: databases[0] } })
    expect(stdout).toContain('Zoë Sample')
    await fork.run(['git', 'restore', '--source', upgraded, '--staged', '--worktree', '.'])
    await fork.commit()
  })

  test.runIf(!isFull)('gets every optional feature, by naming those that no other needs', async () => {
    const lacking = optional.filter(({ folder }) => folder !== own)
    const needed = lacking.flatMap(({ needs }) => needs)
    const named = lacking.map(({ folder }) => folder).filter((folder) => !needed.includes(folder))
    await fork.run(['pnpm', 'hagg', 'add', ...named])
    expect(features()).toEqual(readdirSync(join(today.path, source, 'features')))
    await fork.commit()
    expect((await fork.attempt(hagg('add', 'notes'))).stderr).toContain('is a feature of your own')
  })

  test('passes its checks, and the tests of what it has edited', async () => {
    await fork.run(['pnpm', 'check'])
    // Its other features are today's, and have been tested as such.
    const edited = ['auth', 'users', own].map((name) => `features/${name}/`)
    const tests = ['src/project.test', 'src/access.test', ...edited]
    await fork.run(['pnpm', 'exec', 'vitest', 'run', '--project', 'sqlite', ...tests])
  })

  test('serves its old rows, found as today, on both databases', async () => {
    for (const DB_URL of databases) {
      const PORT = String(await freePort())
      await serve('apps/web/bin/hagg.js', fork.path, { DB_URL, PORT })
      const browser = testClient(`http://localhost:${PORT}`)
      await browser.post('/login', { username: 'sample', password })
      expect((await browser.get(`/${own}`)).text).toContain('From before')
      // Only the starter's hand-written statement takes the accent out of a stored key.
      expect((await browser.get('/users?q=zoe')).text).toContain('href="/users/1')
      expect(await query(DB_URL, 'select phone, name_key from users')).toEqual([
        { phone: '555 0100', name_key: 'zoe sample' },
      ])
      if (isFull) continue
      await fork.run(hagg('team', 'create', 'acme', '--owner', 'sample'), { env: { DB_URL } })
      expect((await browser.get('/t/acme/members')).status).toBe(200)
    }
  })
})
