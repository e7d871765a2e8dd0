import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { testClient } from '@hagg/lib/testing'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { collect, password } from '../server.ts'
import { type Clone, cleanEnv, cloneStarter, starter, temporaryFolder } from './clone.fixture.ts'
import { brokenLinks, changes, edit, hagg, read, runStarterTests } from './fork.fixture.ts'

// One fork goes through these tests in order.
let fork: Clone
beforeAll(async () => {
  fork = await cloneStarter()
})
afterAll(() => fork?.remove())

const filesIn = (folder: string) => readdirSync(join(fork.path, folder))
const undo = async () => {
  await fork.run(['git', 'reset', '--quiet', '--hard'])
  await fork.run(['git', 'clean', '--quiet', '--force', '-d'])
}

test('with a PostgreSQL database, which it cannot adapt, init keeps the migrations', async () => {
  const env = { DB_URL: 'postgres://app@localhost/app?host=/no/such/folder' }
  const { stderr } = await fork.run(hagg('init', 'crm', '--minimal'), { env })
  expect([stderr, await changes(fork, 'migrations')]).toEqual([
    expect.stringContaining('migrations stay'),
    '',
  ])
  await undo()
})

test('a SQLite database keeps its users, and a backup keeps the rest', async () => {
  using data = temporaryFolder()
  const env = { DATA_DIR: data.path }
  await fork.run(hagg('user', 'create', 'sample', '--role', 'admin', '--password-stdin'), {
    env,
    input: password,
  })
  await fork.run(hagg('init', 'crm', '--minimal'), { env })
  const users = JSON.parse((await fork.run(hagg('user', 'list', '--json'), { env })).stdout)
  expect(users).toMatchObject([{ username: 'sample', roles: ['admin'] }])

  const { DatabaseSync } = await import('node:sqlite')
  const [backup] = readdirSync(join(data.path, 'snapshots'))
  using before = new DatabaseSync(join(data.path, 'snapshots', backup))
  using now = new DatabaseSync(join(data.path, 'app.db'))
  expect(before.prepare('select action from audit_log').all()).toMatchObject([{ action: 'user.create' }])
  expect(() => now.prepare('select * from audit_log')).toThrow('no such table')
  await undo()
})

test('the tutorial works as it is written', async () => {
  const tutorial = readFileSync(join(starter, 'docs/tutorial.md'), 'utf8').replaceAll('\r\n', '\n')
  for (const [, language, block] of tutorial.matchAll(/^```(sh|diff)\n(.*?)\n```/gms)) {
    const lines = block.split('\n')
    if (language === 'diff') applyDiff(lines)
    else for (const line of lines) await follow(line)
  }
})

async function follow(line: string): Promise<void> {
  const words = [...line.matchAll(/"(.*?)"|\S+/g)].map(([word, quoted]) => quoted ?? word)
  if (words[0] === 'git') await fork.commit()
  else if (line.includes('user create')) await fork.run([...words, '--password-stdin'], { input: password })
  else if (line !== 'pnpm dev') await fork.run(words)
}

/** The first line names the file. */
function applyDiff([file, ...lines]: string[]): void {
  const without = (sign: string) =>
    lines.flatMap((line) => (line.startsWith(sign) ? [] : line.slice(1))).join('\n')
  edit(fork, file.slice(2), (text) => {
    expect(text).toContain(without('+'))
    return text.replace(without('+'), without('-'))
  })
}

test('the smallest feature has at most 150 lines besides its test', () => {
  const folder = 'apps/web/src/features/tags'
  const source = filesIn(folder).flatMap((file) =>
    file.includes('.test.') ? [] : read(fork, `${folder}/${file}`),
  )
  expect(source.join('').trimEnd().split('\n').length).toBeLessThanOrEqual(150)
})

test('a file needs the uploads, and says so', async () => {
  const before = await changes(fork)
  const { stderr } = await fork.attempt(hagg('new', 'feature', 'photos', 'image:file'))
  expect([stderr, await changes(fork)]).toEqual([
    expect.stringContaining('needs the feature "uploads"'),
    before,
  ])
})

test('there is no trace of teams, the API or webhooks, and their flags say what they need', async () => {
  const shown = [
    hagg('routes'),
    hagg('--help'),
    ['git', 'grep', '--untracked', '-h', '', '--', 'policy.csv', 'migrations'],
  ]
  for (const command of shown) expect((await fork.run(command)).stdout).not.toMatch(/team|\bapi|webhook/i)
  for (const [flag, feature] of Object.entries({ '--team': 'teams', '--api': 'api' }))
    expect((await fork.attempt(hagg('new', 'feature', 'plans', flag))).stderr).toContain(
      `needs the feature "${feature}", which is not in features.ts. "pnpm hagg add ${feature}"`,
    )
})

test('nothing of the optional features is left', async () => {
  expect(filesIn('apps/web/src/features')).toEqual(
    'auth comments dashboard home tags tickets users'.split(' '),
  )
  expect(filesIn('migrations/postgres').map((file) => file.slice(15))).toEqual([
    'initial.sql',
    'tags.sql',
    'tickets.sql',
    'comments.sql',
    'ticket_due.sql',
    'user_phone.sql',
  ])
  expect((await fork.run(hagg('db', 'generate'))).stdout).toBe('')
  expect((await fork.run(hagg('policy', 'check', '--json'))).stdout).toBe('[]\n')
  expect(read(fork, 'apps/web/package.json')).not.toContain('simplewebauthn')
  expect(read(fork, '.env.example') + read(fork, 'docs/settings.md')).not.toContain('JOBS_')
  expect(read(fork, 'docs/cli.md')).not.toContain('`jobs list')
  expect(['docs/mail.md', 'bench'].filter((path) => existsSync(join(fork.path, path)))).toEqual([])
  expect(brokenLinks({ path: starter })).toEqual(expect.arrayContaining(brokenLinks(fork)))
  expect((await fork.run(['git', 'diff', '--stat', 'HEAD~2', '--', 'packages'])).stdout).toBe('')
  await fork.run(['pnpm', 'install', '--frozen-lockfile', '--prefer-offline'])
})

test('the manual still compiles', async () => {
  await runStarterTests(fork, 'e2e/manual/samples.test')
})

test("pnpm test passes, on both databases and in a browser, and runs none of the lib's tests", async () => {
  const { stdout } = await fork.run(['pnpm', 'test'])
  for (const ran of [/sqlite.*tickets\.test/, /postgres.*comments\.test/, /tour\.spec.*dark/])
    expect(stdout).toMatch(ran)
  expect(stdout).not.toMatch(/packages\/|e2e\/(lib|manual)/)
  expect(read(fork, 'package.json')).not.toMatch(/parse5|publint|turbo|unpoly|valibot|openapi|webhooks/)
})

test("pnpm check finds the fork's faults, and does not look for the lib's", async () => {
  await fork.commit()
  const add = (folder: string, text: string) => writeFileSync(join(fork.path, folder, 'added.ts'), text)
  const [untidy, mistyped] = ['export const  n = 1\n', "export const n: number = ''\n"]
  add('packages/lib/src', untidy + mistyped)
  await fork.run(['pnpm', 'check'])
  for (const [text, finding] of [
    [untidy, 'added.ts format'],
    [mistyped, 'TS2322'],
    ['export const n = 1\n', 'Unused files'],
  ]) {
    add('apps/web/src', text)
    await expect(fork.run(['pnpm', 'check'])).rejects.toThrow(finding)
  }
  await undo()
})

test("the tutorial's build serves the feature elsewhere, without the checkout", async () => {
  using server = temporaryFolder()
  cpSync(join(fork.path, 'dist'), server.path, { recursive: true })
  fork.remove()
  const create = ['node', 'hagg.js', 'user', 'create', 'sample', '--role', 'admin', '--password-stdin']
  await server.run(create, { input: password })
  expect((await server.attempt(['node', 'hagg.js', 'init', 'other'])).code).toBe(2)

  const child = spawn(process.execPath, ['hagg.js', 'serve', '--port', '0'], {
    cwd: server.path,
    env: cleanEnv(),
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  const [, url] = await collect(child).waitFor(/is running at (\S+)\//)
  const admin = testClient(url)
  await admin.post('/login', { username: 'sample', password })
  await admin.post('/tickets', { title: 'Hello', body: 'World', state: 'open', due: '2030-01-15' })
  const { text } = await admin.post('/tickets/1/comments', { body: 'On it' }, { follow: true })
  expect(text).toMatch(/<title>Hello.*Help Desk.*Jan 15, 2030.*On it.*>sample</s)
  await admin.post('/users/1', { username: 'sample', roles: 'admin', phone: '555 0100' })
  expect((await admin.get('/users?q=0100')).text).toContain('<td>555 0100</td>')
  expect([...admin.cookies.keys()]).toContain('help_desk_session')
  child.kill()
  await once(child, 'close')
})
