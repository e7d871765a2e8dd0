import {
  copyFileSync,
  existsSync,
  globSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { brotliDecompressSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { bareSystem, sample, visitAll } from './build.fixture.ts'
import { type Clone, cloneStarter, type Folder, starter, temporaryFolder } from './clone.fixture.ts'
import { daemon, freePort, password, serve } from './daemon.fixture.ts'
import { asRoot, hasRoot } from './root.fixture.ts'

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

  // Where an earlier build lies, one run writes the folder and the executable.
  mkdirSync(join(fork.path, 'dist'))
  writeFileSync(join(fork.path, 'dist/.build.json'), '{}')
  await fork.run(['pnpm', 'build', '--executable'])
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
  expect(readdirSync(elsewhere.path)).toEqual([])

  const port = await freePort()
  const settings = { SERVER_PORT: String(port), NODE_ENV: 'development', NODE_DEBUG_NATIVE: 'COMPILE_CACHE' }
  const { output } = await serve(built('hagg.js'), elsewhere.path, settings)
  // What the commands have compiled fits the server too.
  expect(new Set(output().match(/was (accepted|rejected)/g))).toEqual(new Set(['was accepted']))
  const ada = await visitAll(port)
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
  expect(stderr).toMatch(/\(apps\/web\/src\/features\/sample\/index\.ts:16:\d+\)/)
  expect(stderr).toMatch(/\(node_modules\/commander\/lib\/command\.js:\d+:\d+\)/)
  const telling = readdirSync(built('code')).filter((name) =>
    readFileSync(built(`code/${name}`), 'utf8').includes(builtIn),
  )
  expect(telling).toEqual([])
})

test('of a package it has only what is used', () => {
  const found = (pattern: string) => globSync(pattern, { cwd: built('node_modules') })
  expect(found('better-sqlite3/prebuilds/*')).toHaveLength(1)
  expect(found('bootstrap/**/*.{css,js}')).toHaveLength(3)
  expect(found('{commander,pino,bootstrap-icons/icons,bootstrap-icons/font}')).toEqual([])
  expect(readFileSync(built(`node_modules/${found('fxa-*/*/*.txt')}`)).length).toBeLessThan(2e6)
})

test('heavy packages stay out of the start, and assets are compressed already', () => {
  expect(readFileSync(built('code/main.js'), 'utf8')).not.toMatch(
    /^\/\/ .*node_modules\/(nodemailer|pg|pg-boss|openid-client|ws|acme-client|@opentelemetry)\//m,
  )
  const folder = built('apps/web/src/features/sample')
  const copy = readdirSync(folder).find((name) => /^\.sample\.css\..*\.br$/.test(name)) ?? ''
  expect(String(brotliDecompressSync(readFileSync(join(folder, copy))))).toBe(sample['sample.css'])
})

test('it has the licences of bundled, copied and native packages', () => {
  const notices = readFileSync(built('THIRD-PARTY-NOTICES.txt'), 'utf8')
  for (const name of ['hono', 'pino', 'bootstrap', 'bootstrap-icons', 'better-sqlite3', 'node-addon-api'])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'))
  expect(notices).toContain('CC BY-SA 3.0')
})

test('no file of it has a trace of the error reports', () => {
  const traces =
    /\/dev\/errors|Shown only in development|toast-link|Add this line to|function (excerptOf|grantOf|recordBody)/
  const files = readdirSync(built('.'), { recursive: true, withFileTypes: true }).filter(
    (entry) => entry.isFile() && entry.name !== 'hagg',
  )
  expect(files.map(({ name }) => name)).toContain('main.js')
  expect(
    files.filter(({ parentPath, name }) => traces.test(readFileSync(join(parentPath, name), 'latin1'))),
  ).toEqual([])
})

test('the executable keeps its data beside itself, and has the commands of the build', async () => {
  using home = temporaryFolder()
  using elsewhere = temporaryFolder({ XDG_CACHE_HOME: join(server.path, 'cache'), PATH: '' })
  const file = join(home.path, 'hagg')
  copyFileSync(built('hagg'), file)
  const hagg = async (...args: string[]) => (await elsewhere.run([file, ...args])).stdout
  const create = [file, 'user', 'create', 'ada', '--password-stdin']
  // From the end of the list, of which a build has only a part.
  const leaked = await elsewhere.attempt(create, { input: 'vjht123jltccf' })
  expect(leaked).toMatchObject({ code: 1, stderr: expect.stringContaining('too easy to guess') })
  await elsewhere.run(create, { input: password })
  await hagg('db', 'backup', 'a copy.db')
  await hagg('doctor')
  expect([readdirSync(home.path), readdirSync(elsewhere.path)]).toEqual([['data', 'hagg'], ['a copy.db']])

  expect(await hagg('--help')).toBe((await server.run(['node', built('hagg.js'), '--help'])).stdout)
  expect(await hagg('completion', 'bash')).toMatch(/^complete .* 'hagg'$/m)
  expect(await hagg('--notices')).toMatch(/^hono \d.*^Node\.js \d/ms)
  const { stderr } = await elsewhere.attempt([file, 'broken'])
  expect(stderr).toContain('at Broken (apps/web/src/features/sample/broken.tsx:7:14)')

  const [unpacked = ''] = globSync('cache/*/*/code', { cwd: server.path })
  const lazy = globSync('*.js', { cwd: join(server.path, unpacked), exclude: ['main.js'] })
  expect(lazy.length).toBeGreaterThan(50)
  // SQLite gives a recursive query to a thread.
  const code = `let threads = 0; process.on('worker', () => threads++)
    const rows = await db.raw('with recursive n(i) as (select 1 union all select i + 1 from n where i < 3) select max(i) as i from n')
    for (const name of ${JSON.stringify(lazy)}) await import(${JSON.stringify(`${pathToFileURL(join(server.path, unpacked))}/`)} + name)
    ;[rows[0].i, threads]`
  expect(await hagg('console', '-e', code)).toBe('[ 3, 1 ]\n')
})

describe.runIf(hasRoot('The executable without Node'))(
  'on a system without Node, in a read-only folder',
  () => {
    let system: Awaited<ReturnType<typeof bareSystem>>
    const write = (path: string, text: string) =>
      system.sh('mkdir -p "$(dirname "$1")"; printf %s "$2" > "$1"', path, text)
    beforeAll(async () => {
      system = await bareSystem(built('.'))
      return system.remove
    })

    test('it runs nothing from a folder that another user has prepared', async () => {
      await system.sh('install -d -o 2002 -m 700 tmp/hagg-unpacked-2001')
      const { code, stderr } = await system.attempt(system.hagg(2001, '--help'))
      expect([code, stderr]).toEqual([
        1,
        expect.stringMatching(/2001 belongs to another user\nSet XDG_CACHE_HOME/),
      ])
    })

    test('it takes settings and a policy from beside itself, and its workers outlive an upgrade', async () => {
      const hagg = (...args: string[]) => system.hagg(2000, ...args)
      const starts = await Promise.all([1, 2, 3].map(() => system.attempt(hagg('user', 'list'))))
      for (const { stderr } of starts) expect(stderr).toContain("permission denied, mkdir '/opt/app/data'")

      const port = await freePort()
      await system.sh('install -d -o 2000 data')
      await write('opt/app/.env', 'DATA_DIR=/data\nCASBIN_POLICY=policy.csv')
      await write('opt/app/hagg.toml', `[server]\nport = ${port}\nworkers = 2`)
      await system.run(hagg('user', 'create', 'ada', '--role', 'admin', '--password-stdin'), {
        input: password,
      })
      const policy = readFileSync(join(starter, 'policy.csv'), 'utf8')
      await write('opt/app/policy.csv', policy)
      // The sample would load this, as Node looks for packages in the folders above.
      await write('tmp/node_modules/optional.js', 'module.exports = "from another user"')

      const isUp = (output: string) => output.includes('is running at')
      const { output } = await daemon(asRoot(hagg('serve')), { cwd: server.path, isUp })
      const ada = await visitAll(port)
      await write('opt/app/policy.csv', policy.replaceAll('dashboard:view', 'nothing:view'))
      await expect.poll(async () => (await ada.get('/dashboard')).status, { timeout: 30_000 }).toBe(403)

      await system.sh('mv opt/app/hagg opt/app/old; echo another version > opt/app/hagg; rm opt/app/old')
      const workers = JSON.parse(/"workers":(\[.*?\])/.exec(output())?.[1] ?? '[]')
      expect(workers).toHaveLength(2)
      await system.sh('kill -9 "$@"', ...workers)
      const status = async () => (await ada.get('/users').catch(() => undefined))?.status
      await expect.poll(status, { timeout: 60_000 }).toBe(200)
    })
  },
)

test('no package script needs a POSIX shell', () => {
  const { scripts } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
  const posix = /['$;`]|(^|&& )(\w+=|(rm|cp|mv|mkdir|sh|bash|export) |\.\/)/
  expect(Object.values(scripts).filter((script) => posix.test(script))).toEqual([])
})
