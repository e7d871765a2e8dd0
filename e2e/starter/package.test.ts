// The lib away from the starter: installed in an empty folder, running the code of its own README.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { testClient } from '@hagg/lib/testing'
import { chromium } from '@playwright/test'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import provideChromium from '../chromium.ts'
import { type Clone, cleanEnv, cloneStarter, type Folder, starter, temporaryFolder } from './clone.fixture.ts'

const read = (...path: string[]): string => readFileSync(join(...path), 'utf8').replaceAll('\r\n', '\n')
const readme = read(starter, 'packages/lib/README.md')
const manifest = JSON.parse(read(starter, 'packages/lib/package.json'))
const entries = Object.keys(manifest.exports).map((entry) => entry.replace('.', '@hagg/lib'))

/** The README's command that holds this text. */
function command(holding: string): string[] {
  const line = readme.split('\n').find((line) => /^p?npm /.test(line) && line.includes(holding))
  if (!line) throw new Error(`The README has no command with "${holding}".`)
  return line.replaceAll('"', '').split(' ')
}

const tsc = 'node_modules/typescript/bin/tsc'

let source: Clone
let packed: Folder
let tarball: string

beforeAll(async () => {
  source = await cloneStarter()
  packed = temporaryFolder()
  await source.run(['pnpm', '--dir', 'packages/lib', 'pack', '--pack-destination', packed.path])
  tarball = join(packed.path, `hagg-lib-${manifest.version}.tgz`)
})

afterAll(() => {
  source?.remove()
  packed?.remove()
})

test('packing leaves the workspace as it was', async () => {
  const { stdout } = await source.run(['git', 'status', '--porcelain', '--ignored', 'packages/lib'])
  expect(stdout.trim()).toBe('!! packages/lib/node_modules/')
})

test('publint and are-the-types-wrong find nothing', async () => {
  await source.run(['pnpm', 'exec', 'publint', '--strict', tarball])
  await source.run(['pnpm', 'exec', 'attw', tarball, '--profile', 'esm-only'])
})

const ways: Record<string, () => string[][]> = {
  'the tarball with npm': () => [
    command('.tgz').with(-1, tarball),
    [
      'npm',
      'install',
      ...command('bootstrap')
        .slice(2)
        .filter((word) => !word.startsWith('--')),
    ],
  ],
  'the tarball with pnpm': () => [['pnpm', 'add', tarball], command('bootstrap')],
  'a git URL': () => [
    command('git+').map((word) =>
      word.replace('https://example.com/hagg.git', pathToFileURL(source.path).href),
    ),
    command('bootstrap'),
  ],
}

describe.each(Object.entries(ways))('installed from %s', (_, commands) => {
  let app: Folder
  let installed: string

  beforeAll(async () => {
    app = temporaryFolder()
    installed = join(app.path, 'node_modules/@hagg/lib')
    writeFileSync(join(app.path, 'package.json'), '{ "type": "module" }')
    for (const install of commands()) await app.run([...install, '--prefer-offline'])
    for (const [, name = '', text = ''] of readme.matchAll(/^```\w+\n\/\/ (\S+)\n(.*?)^```/gms)) {
      writeFileSync(join(app.path, name), text)
    }
  })

  afterAll(() => app?.remove())

  test('it holds compiled code, types and browser scripts, and no source or tests', () => {
    const own = readdirSync(installed).filter((name) => name !== 'node_modules')
    expect(own.sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json'])
    const files = readdirSync(join(installed, 'dist'), { recursive: true, encoding: 'utf8' })
    expect(files.filter((name) => /\.(test|spec|fixture)\.|(?<!\.d)\.tsx?$/.test(name))).toEqual([])
    const sources = readdirSync(join(starter, 'packages/lib/src'), { recursive: true, encoding: 'utf8' })
    for (const script of sources.filter((name) => /(?<!\.fixture)\.(js|css)$/.test(name))) {
      expect(read(installed, 'dist', script)).toBe(read(starter, 'packages/lib/src', script))
    }
  })

  test('every package that it loads, however late, is one that it declares', () => {
    const { dependencies, peerDependencies, peerDependenciesMeta } = manifest
    const declared = [
      '@hagg/lib',
      ...Object.keys({ ...dependencies, ...peerDependencies, ...peerDependenciesMeta }),
    ]
    const loading =
      /^(?! *(?:\/?\*|\/\/)).*?\b(?:from |import\(|require\(|resolve\()['"]((?:@[\w-]+\/)?\w[\w.:-]*)[\w./-]*['"]/gm
    const used = readdirSync(join(installed, 'dist'), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(js|d\.ts)$/.test(name))
      .flatMap((name) => [...read(installed, 'dist', name).matchAll(loading)].map(([, name = '']) => name))
    expect(used).toContain('pino')
    expect(used.filter((name) => !declared.includes(name) && !isBuiltin(name))).toEqual([])
  })

  test('every entry loads on plain Node, and the database, hashing and icons work', async () => {
    const script = `
      for (const entry of ${JSON.stringify(entries.filter((entry) => !/testing\/(smtp|api)$/.test(entry)))}) await import(entry)
      const { openDatabase } = await import('@hagg/lib/db')
      const { hashPassword } = await import('@hagg/lib/auth')
      const { Icon } = await import('@hagg/lib/assets')
      const { renderHtml } = await import('@hagg/lib/html')
      await (await openDatabase('sqlite:sample.db')).close()
      console.log(await hashPassword('sample'), await renderHtml(Icon({ name: 'trash' })))`
    const { stdout } = await app.run(['node', '--input-type=module', '--eval', script])
    expect(stdout).toMatch(/^\$argon2id\$.+<path /s)
  })

  test('the example type-checks, and a misuse does not', async () => {
    writeFileSync(join(app.path, 'misuse.tsx'), misuse)
    await app.run(['node', tsc])
  })

  test('its declarations need no types that a user lacks', async () => {
    const imports = entries.filter((entry) => !entry.endsWith('/smtp')).map((entry) => `import '${entry}'`)
    writeFileSync(join(app.path, 'entries.ts'), imports.join('\n'))
    const { stdout } = await app.attempt(['node', tsc, '--skipLibCheck', 'false', '--listFiles'])
    const lines = stdout.split('\n').filter((line) => line.includes('/@hagg/lib/dist/'))
    expect(lines.length).toBeGreaterThan(entries.length)
    expect(lines.filter((line) => /^\S+\/@hagg\/lib\/dist\/\S+: error/.test(line))).toEqual([])
  })

  test('the example guards its page, starts a session and shows a toast once', async () => {
    const url = await start(app)
    expect(await testClient(url).get('/')).toMatchObject({ location: '/login?next=%2F' })

    provideChromium()
    const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH })
    onTestFinished(() => browser.close())
    const page = await browser.newPage()
    await page.goto(url)
    await page.getByRole('button', { name: 'Sign in' }).click()
    await page.getByRole('status').filter({ hasText: 'Welcome back' }).waitFor()
    await page.reload()
    expect(await page.getByRole('heading').textContent()).toBe('Hello, demo')
    expect(await page.content()).not.toContain('Welcome back')
  })
})

const misuse = `
import { anyone, type Router } from '@hagg/lib/routing'

declare module '@hagg/lib/session' {
  interface SessionData { visits: number }
}
declare const route: Router
route.get('/', anyone, async (ctx) => {
  await ctx.session.set('visits', 1)
  // @ts-expect-error: the key holds a number
  await ctx.session.set('visits', 'one')
  // @ts-expect-error: a guest has no name
  ctx.user.username
  // @ts-expect-error: there is no such attribute
  return ctx.render(<a hreff="/" />)
})`

/** Runs the example until the test ends, and gives its address. */
async function start(app: Folder): Promise<string> {
  const server = spawn(process.execPath, ['--import', 'tsx', 'app.tsx'], {
    cwd: app.path,
    env: { ...cleanEnv(), PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const ended = once(server, 'exit')
  onTestFinished(async () => {
    server.kill()
    await ended
  })
  for await (const line of createInterface(server.stdout)) return line
  throw new Error('The example stopped before it printed its address.')
}
