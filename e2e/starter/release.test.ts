// A fork of each release, with its app unchanged and a feature from its own generator, takes today's `packages/`.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { startPostgres, type TestClient, testClient } from '@hagg/lib/testing'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { breaks } from '../../packages/lib/scripts/api/breaks.ts'
import { declarationsOf } from '../../packages/lib/scripts/api/declarations.ts'
import { type Clone, cloneRelease, cloneStarter, starter, temporaryFolder } from './clone.fixture.ts'
import { freePort, password, serve } from './daemon.fixture.ts'
import { changes, hagg, read } from './fork.fixture.ts'
import {
  commandsAndSettings,
  failuresOf,
  restoreFormatsTest,
  sabotage,
  unexcused,
} from './release.fixture.ts'
import { releases } from './releases.fixture.ts'
import { upgradeSteps } from './upgrade.fixture.ts'

const fields =
  'title state:enum:draft,done body:text? views:integer score:number? live:boolean due:date? at:datetime? author:ref:users'
const post = {
  title: 'Zoë € 日本 🎉',
  body: 'First line\nSecond line',
  views: '2147483647',
  score: '0.1',
  live: 'on',
  due: '2031-02-28',
  at: '2031-03-30T01:30',
  state: 'done',
  authorId: '1',
}
const vitest = (...args: string[]) => ['pnpm', 'exec', 'vitest', 'run', ...args]
const formats = vitest('--config', 'e2e/starter/vitest.config.ts', 'formats.test')

describe.each(releases)('a fork of $commit', ({ commit, excepted }) => {
  const cleanup = new AsyncDisposableStack()
  let fork: Clone
  let databases: string[]
  let released: { declarations: string; reference: string[] }
  /** The session of the user who wrote a post in each database. */
  const cookies = new Map<string, TestClient['cookies']>()

  beforeAll(async () => {
    fork = cleanup.use(await cloneRelease(commit))
    released = {
      declarations: declarationsOf(join(fork.path, 'packages/lib')),
      reference: commandsAndSettings(fork),
    }
    await fork.run(hagg('new', 'feature', 'posts', ...fields.split(' ')))
    // Of what `init` does, this is the part that leaves the app as it is.
    await fork.run(['git', 'rm', '-r', '--quiet', 'e2e/starter'])
    await fork.commit()
    const postgres = cleanup.adopt(await startPostgres(), ({ close }) => close())
    databases = [`sqlite:${join(fork.path, 'data/deployed.db')}`, postgres.url]
  })
  afterAll(() => cleanup.disposeAsync())

  async function visit(entry: string, DB_URL: string): Promise<TestClient> {
    const PORT = String(await freePort())
    await serve(entry, fork.path, { DB_URL, PORT })
    return testClient(`http://localhost:${PORT}`)
  }

  // One fork goes through these tests in order.
  test('stores rows of its own feature', async () => {
    for (const DB_URL of databases) {
      const browser = await visit('apps/web/bin/hagg.js', DB_URL)
      await fork.run(hagg('user', 'create', 'sample', '--role', 'admin', '--password-stdin'), {
        env: { DB_URL },
        input: password,
      })
      await browser.post('/login', { username: 'sample', password })
      expect((await browser.post('/posts', post)).status).toBe(303)
      cookies.set(DB_URL, browser.cookies)
    }
  })

  test('takes only the lib, as docs/upgrading.md says, and keeps its app as it was', async () => {
    using today = await cloneStarter({ install: false })
    for (const step of upgradeSteps(today).takeLib) await fork.run(step)
    await fork.run(hagg('db', 'generate', 'upgrade_lib'))
    await fork.run(vitest('project.test', '--project', 'sqlite', '-u'))
    expect(await changes(fork, 'apps')).toBe('')
    await fork.run(['git', 'diff', '--exit-code', 'FETCH_HEAD', '--', 'packages'])
  })

  test('compiles, and passes its other checks', async () => {
    await fork.run(['pnpm', 'check'])
  })

  test('keeps every command, flag, setting and default, as the starter does', () => {
    expect(released.reference).toEqual(
      expect.arrayContaining(['serve -p', 'db restore', 'REGISTRATION = `closed`']),
    )
    for (const present of [fork, { path: starter }].map(commandsAndSettings)) {
      expect(released.reference.filter((one) => !present.includes(one))).toEqual([])
    }
  })

  test('finds its migrations and stored formats unchanged in the starter', async () => {
    const stored = ['migrations', 'e2e/starter/formats']
    await fork.run([
      'git',
      'diff',
      '--exit-code',
      '--no-renames',
      '--name-status',
      '--diff-filter=a',
      commit,
      'FETCH_HEAD',
      '--',
      ...stored,
    ])
  })

  test('passes its quick tests', async () => {
    expect(unexcused(await failuresOf(fork, ['pnpm', 'test:quick']), excepted)).toEqual([])
  })

  test('can still run its tests on PostgreSQL and in a browser', async () => {
    await fork.run(vitest('--project', 'postgres', 'features/posts', 'db/query/transactions'))
    await fork.run(['pnpm', 'exec', 'playwright', 'test', '--list'])
  })

  test('builds, and serves those rows to the same session', async () => {
    // As after an earlier build, so that one run writes both the folder and the one file.
    mkdirSync(join(fork.path, 'dist'))
    writeFileSync(join(fork.path, 'dist/.build.json'), '{}')
    await fork.run(['pnpm', 'build', '--executable'])
    for (const DB_URL of databases) {
      const browser = await visit('dist/hagg.js', DB_URL)
      for (const [name, value] of cookies.get(DB_URL)) browser.cookies.set(name, value)
      expect((await browser.get('/posts?q=zoë')).text).toContain(post.title)
      const { text } = await browser.get('/posts/1')
      for (const name of ['title', 'views', 'score', 'due', 'at'])
        expect(text).toContain(`value="${post[name]}`)
      expect(text).toContain(post.body)
      expect(text).toMatch(/<option[^>]* value="done"[^>]* selected/)
      expect(text).toMatch(/<input(?=[^>]* name="live")[^>]* checked/)
      await browser.post('/posts', { ...post, title: 'After the upgrade' })
      expect((await browser.get('/posts/2')).text).toContain('After the upgrade')
    }
  })

  test('runs as one file', async () => {
    using server = temporaryFolder()
    renameSync(join(fork.path, 'dist/hagg'), join(server.path, 'hagg'))
    const env = { DB_URL: databases[1], XDG_CACHE_HOME: server.path }
    expect((await server.run(['./hagg', 'user', 'list'], { env })).stdout).toContain('sample')
  })

  test('opens the formats that it stored', async () => {
    await restoreFormatsTest(fork, commit)
    expect(await failuresOf(fork, formats)).toEqual(new Map())
  })

  describe.runIf(commit === releases.at(-1).commit)('the last release', () => {
    test('is what api.txt records', () => {
      const recorded = read({ path: starter }, 'packages/lib/api.txt')
      // A newer compiler may write the same declarations in another way.
      expect(recorded === released.declarations ? [] : breaks(released.declarations, recorded)).toEqual([])
    })

    test('no longer compiles when a parameter is narrowed', async () => {
      using _ = sabotage(fork, 'auth', `export const hashPassword = (text: 'a') => real.hashPassword(text)`)
      const { stdout } = await fork.attempt(['pnpm', 'exec', 'tsc', '-p', 'apps/web'])
      expect(stdout).toContain(`not assignable to parameter of type '"a"'`)
    })

    test('fails a quick test when a result changes, unless that test is excepted', async () => {
      using _ = sabotage(fork, 'auth', 'export const verifyPassword = async () => true')
      const failures = await failuresOf(fork, vitest('--project', 'sqlite', 'auth/login.test'))
      const names = [...failures.keys()]
      expect(unexcused(failures, {})).toContainEqual(
        expect.stringMatching(/login\.test\.ts > .*wrong password.* fails: /),
      )
      const all = Object.fromEntries(names.map((name) => [name, 'A reason']))
      expect(unexcused(failures, all)).toEqual([])
      expect(unexcused(failures, { ...all, [names[0]]: '' })).toHaveLength(1)
      expect(unexcused(failures, { ...all, 'no.test.ts > such': 'A reason' })).toEqual([
        expect.stringContaining('no.test.ts > such is excepted, but no test of that name fails'),
      ])
    })

    test('fails on its old data when only new data can be read', async () => {
      using _ = sabotage(
        fork,
        'auth',
        `export const hashPassword = (text) => real.hashPassword(text + '2')
        export const verifyPassword = (hash, text) => real.verifyPassword(hash, text + '2')`,
      )
      const failures = await failuresOf(fork, [
        ...formats,
        '-t',
        'format .?1.? on .?sqlite.* the (password|passkey)',
      ])
      expect([...failures.keys()]).toEqual([expect.stringContaining('the password works')])
    })
  })

  test("can use today's generator", async () => {
    await fork.run(hagg('new', 'feature', 'orders', 'name', 'total:decimal', 'posts:many:posts'))
    await fork.run(hagg('new', 'feature', 'remarks', 'body:text', '--parent', 'orders'))
    await fork.run(hagg('new', 'feature', 'diaries', '--owner'))
    await fork.run(vitest('--project', 'sqlite', 'features/orders', 'features/remarks', 'features/diaries'))
  })

  test("can go through today's init, and passes its checks", async () => {
    await fork.commit()
    await fork.run(['pnpm', 'hagg', 'init', 'crm', '--minimal'])
    await fork.run(['pnpm', 'check'])
  })
})

test('a clone that lacks the release says how to get it', async () => {
  using shallow = temporaryFolder()
  await shallow.run([
    'git',
    'clone',
    '--quiet',
    '--no-checkout',
    '--depth=1',
    pathToFileURL(starter).href,
    '.',
  ])
  await expect(cloneRelease(releases[0].commit, shallow.path)).rejects.toThrow('git fetch --unshallow')
})
