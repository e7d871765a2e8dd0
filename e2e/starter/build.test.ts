import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { brotliDecompressSync } from 'node:zlib'
import { testClient } from '@hagg/lib/testing'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { type Clone, cloneStarter, type Folder, temporaryFolder } from './clone.fixture.ts'
import { freePort, password, serve } from './daemon.fixture.ts'

/** A fork's feature, which finds files in each of the ways that the build has to follow. */
const sample = {
  'sample.css': '.sample { color: red }\n'.repeat(30),
  'texts/zoë #1.txt': 'Read from a subfolder',
  'legacy.cjs': 'exports.word = "from CommonJS"',
  'broken.tsx': `interface Props {
  text: string
}
export const Broken = ({ text }: Props) => (
  <div class="größe">
    <h1>{text}</h1>
    <p>{JSON.parse(text)}</p>
  </div>
)
`,
  'index.ts': `import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { defineFeature } from '@hagg/lib/features'
import { anyone } from '@hagg/lib/routing'
import { Broken } from './broken.tsx'

export const sample = defineFeature({
  name: 'sample',
  assets: {
    'sample.css': new URL('./sample.css', import.meta.url),
    'grid.css': import.meta.resolve('bootstrap/dist/css/bootstrap-grid.css'),
  },
  commands: (cli) => void cli.command('broken').action(() => void Broken({ text: '{' })),
  routes(route, { app }) {
    if (app.development) route.get('/sample/only-for-developers', anyone, (ctx) => ctx.json({}))
    route.get('/sample', anyone, async (ctx) => {
      const text = readFileSync(join(import.meta.dirname, 'texts', 'zoë #1.txt'), 'utf8')
      return ctx.json([text, (await import('./legacy.cjs')).word])
    })
  },
})
`,
}

let fork: Clone
let server: Folder
let builtIn: string
const built = (path: string) => join(server.path, 'dist', path)
const rewrite = (file: string, change: (text: string) => string) =>
  writeFileSync(file, change(readFileSync(file, 'utf8')))

beforeAll(async () => {
  fork = await cloneStarter()
  server = temporaryFolder()
  builtIn = basename(fork.path)
  for (const [name, text] of Object.entries(sample)) {
    const file = join(fork.path, 'apps/web/src/features/sample', name)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, text)
  }
  rewrite(join(fork.path, 'apps/web/src/features.ts'), (text) =>
    `import { sample } from './features/sample/index.ts'\n${text}`.replace(
      '  system,',
      '  system,\n  sample,',
    ),
  )
  // As a Windows editor would leave them.
  const { stdout } = await fork.run(['git', 'ls-files', '*.ts', '*.tsx', '*.js', '*.sql', '*.csv', '*.conf'])
  for (const file of stdout.trim().split('\n'))
    rewrite(join(fork.path, file), (text) => text.replace(/\r?\n/g, '\r\n'))

  await fork.run(['pnpm', 'build'])
  await fork.run(['tar', '-cf', join(server.path, 'app.tar'), 'dist'])
  await server.run(['tar', '-xf', 'app.tar'])
  fork.remove()
})
afterAll(() => {
  fork?.remove()
  server?.remove()
})

test('unpacked elsewhere with no checkout, it manages users and serves from any folder', async () => {
  using elsewhere = temporaryFolder()
  const hagg = ['node', built('hagg.js')]
  await elsewhere.run([...hagg, 'user', 'create', 'ada', '--role', 'admin', '--password-stdin'], {
    input: password,
  })
  const listed = await server.run([...hagg, 'user', 'list', '--json'])
  expect(JSON.parse(listed.stdout)).toMatchObject([{ username: 'ada' }])
  await elsewhere.run([...hagg, 'db', 'backup', 'a copy.db'])
  await elsewhere.run([...hagg, 'doctor'])
  expect(readdirSync(elsewhere.path)).toEqual(['a copy.db'])

  const env = { SERVER_PORT: String(await freePort()), NODE_ENV: 'development' }
  await serve(built('hagg.js'), elsewhere.path, env)
  const ada = testClient(`http://127.0.0.1:${env.SERVER_PORT}`)
  const dashboard = await ada.post('/login', { username: 'ada', password }, { follow: true })
  const links = [...dashboard.text.matchAll(/(?:href|src)="(\/[^"]*)"/g)].map(([, link]) => link)
  expect(links).toContain('/users')
  for (const link of new Set([...links, '/static/sample.css', '/static/grid.css'])) {
    expect({ link, status: (await ada.get(link, { follow: true })).status }).toEqual({ link, status: 200 })
  }
  expect(JSON.parse((await ada.get('/sample')).text)).toEqual(['Read from a subfolder', 'from CommonJS'])
  expect((await ada.get('/dev/boot')).status).toBe(404)
  for (const path of ['/code/main.js.map', '/static/main.js.map', '/static/..%2Fcode%2Fmain.js.map'])
    expect((await ada.get(path)).status).toBe(404)

  rewrite(built('policy.csv'), (text) => text.replaceAll('dashboard:view', 'nothing:view'))
  await expect.poll(async () => (await ada.get('/dashboard')).status, { timeout: 30_000 }).toBe(403)
  expect((await ada.get('/dashboard')).text).not.toContain('Add this line')
})

test('nothing that is only for development is in it', async () => {
  const code = readdirSync(built('code')).map((name) => readFileSync(built(`code/${name}`), 'utf8'))
  const traces = [
    '/dev/boot',
    'dev-panel',
    'HAGG_DEV_RUN',
    'only-for-developers',
    'function folderInbox',
    'function generateMigrations',
  ]
  expect(traces.filter((trace) => code.some((text) => text.includes(trace)))).toEqual([])
  for (const folder of ['apps/web/src/dev', 'packages/lib/src/tooling'])
    expect(existsSync(built(folder))).toBe(false)
  for (const command of [
    ['init', 'crm'],
    ['new', 'feature', 'posts'],
    ['db', 'generate'],
  ]) {
    const { stderr } = await server.attempt(['node', built('hagg.js'), ...command])
    expect(stderr).toContain('unknown command')
  }
})

test('a stack trace names the source, and nothing the folder that it was built in', async () => {
  const { stderr } = await server.attempt(['node', built('hagg.js'), 'broken'])
  expect(stderr).toContain('at Broken (apps/web/src/features/sample/broken.tsx:7:14)')
  expect(stderr).toMatch(/\(apps\/web\/src\/features\/sample\/index\.ts:13:\d+\)/)
  expect(stderr).toMatch(/\(node_modules\/commander\/lib\/command\.js:\d+:\d+\)/)
  const telling = readdirSync(built('code')).filter((name) =>
    readFileSync(built(`code/${name}`), 'utf8').includes(builtIn),
  )
  expect(telling).toEqual([])
})

test('it has the console', async () => {
  const code = "(await import('node:os')).EOL; db.select({ n: count() }).from(notes).where(allOwners)"
  expect((await server.run(['node', built('hagg.js'), 'console', '-e', code])).stdout).toBe('[ { n: 0 } ]\n')
})

test('heavy packages stay out of the start, and assets are compressed already', () => {
  expect(readFileSync(built('code/main.js'), 'utf8')).not.toMatch(
    /^\/\/ .*node_modules\/(nodemailer|pg|pg-boss|openid-client)\//m,
  )
  const folder = built('apps/web/src/features/sample')
  const copy = readdirSync(folder).find((name) => /^\.sample\.css\..*\.br$/.test(name)) ?? ''
  expect(String(brotliDecompressSync(readFileSync(join(folder, copy))))).toBe(sample['sample.css'])
})

test('it has the licences of bundled, copied and native packages', () => {
  const notices = readFileSync(built('THIRD-PARTY-NOTICES.txt'), 'utf8')
  for (const name of ['hono', 'bootstrap', 'better-sqlite3'])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'))
})

test('no file of it has a trace of the error reports', () => {
  const traces =
    /\/dev\/errors|Shown only in development|toast-link|Add this line to|function (excerptOf|grantOf|recordBody)/
  const files = readdirSync(built('.'), { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  )
  expect(files.map(({ name }) => name)).toContain('main.js')
  expect(
    files.filter(({ parentPath, name }) => traces.test(readFileSync(join(parentPath, name), 'latin1'))),
  ).toEqual([])
})

test('no package script needs a POSIX shell', () => {
  const { scripts } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
  const posix = /['$;`]|(^|&& )(\w+=|(rm|cp|mv|mkdir|sh|bash|export) |\.\/)/
  expect(Object.values(scripts).filter((script) => posix.test(script))).toEqual([])
})
