import { expect, onTestFinished, test } from 'vitest'
import { setting } from '../../base/config/index.ts'
import { createLogger } from '../../base/log/index.ts'
import { column, table } from '../../data/db/index.ts'
import { serveForTest } from '../../tooling/testing/index.ts'
import { type Layout, middleware } from '../../web/context/index.ts'
import { securityHeaders } from '../../web/middleware/index.ts'
import { anyone, createApp, path, signedIn } from '../../web/routing/index.ts'
import { assemble, type CoreDeps, type Feature, featureSettings, section, sectionsOf } from './index.ts'

const log = createLogger({ level: 'silent' })
const build = (list: Feature[], development = false) =>
  // These features use no database, policy or session.
  assemble(list, { app: { development }, log } as CoreDeps)
const file = new URL(import.meta.url)
const fail = () => Promise.reject(new Error('no disk'))

async function serve(list: Feature[]) {
  const { features } = await build(list)
  const layout: Layout = ({ ctx }) => [
    features.head(ctx),
    features.slot('bodyEnd', ctx),
    features.nav(ctx).map(({ label }) => `[${label}]`),
  ]
  const stages = [...features.middleware('before session'), ...features.middleware('after session')]
  const app = createApp({
    log,
    layout,
    routes: features.routes,
    middleware: [securityHeaders(features.csp), ...stages],
  })
  const server = await serveForTest(() => app)
  onTestFinished(server.close)
  return server.client()
}

function recording(calls: string[], name: string, parts: Partial<Feature> = {}): Feature {
  return { name, start: () => void calls.push(`+${name}`), stop: () => void calls.push(`-${name}`), ...parts }
}

test('features start after what they depend on, and stop in reverse even when one fails to', async () => {
  const calls: string[] = []
  const { features } = await build([
    recording(calls, 'c', { needs: { b: '^2' }, wants: { absent: '*' } }),
    recording(calls, 'b', { version: '2.1.0', wants: { a: '*' }, stop: fail }),
    recording(calls, 'a'),
  ])
  await features.start()
  await features.stop()
  await features.stop()
  expect(calls).toEqual(['+a', '+b', '+c', '-c', '-a'])
})

test('a failed start names the feature and stops those before it', async () => {
  const calls: string[] = []
  const { features } = await build(
    ['a', 'b', 'c', 'd'].map((name) => recording(calls, name, name === 'c' ? { start: fail } : {})),
  )
  await expect(features.start()).rejects.toThrow('The feature "c" did not start: no disk')
  expect(calls).toEqual(['+a', '+b', '-b', '-a'])
})

test.each<[string, Partial<Feature>, Partial<Feature>]>([
  ['"a" needs "c", which is not in the list', { needs: { c: '*' } }, {}],
  ['"a" needs "b" at ^2, but its version is 1.0.0', { wants: { b: '^2' } }, {}],
  ['"a" needs "b" at "new", which is no semver range', { needs: { b: 'new' } }, {}],
  ['in a circle: a → b → a', { needs: { b: '*' } }, { wants: { a: '*' } }],
  ['Features 1 and 2 of the list are both named "a"', {}, { name: 'a' }],
  ['Both "a" and "b" bring the asset "x.js"', { assets: { 'x.js': file } }, { assets: { 'x.js': file } }],
  ['"a" loads "x.js", which is not among the assets', { scripts: [{ src: 'x.js' }] }, {}],
  ['would hide deps.log', { name: 'log', service: () => 1 }, {}],
  ['"b" uses deps.a, so list "a" in its needs', { service: () => 1 }, { service: (deps) => deps.a }],
])('the start stops with: %s', async (message, a, b) => {
  await expect(
    build([
      { name: 'a', ...a },
      { name: 'b', ...b },
    ]),
  ).rejects.toThrow(message)
})

test('two features cannot bring one setting', () => {
  const settings = { SIZE: setting.boolean({ default: false, help: 'A size.' }) }
  expect(() =>
    featureSettings({}, [
      { name: 'a', settings },
      { name: 'b', settings },
    ]),
  ).toThrow('Both "a" and "b" bring the setting "SIZE"')
})

test('a service is built from those that it needs', async () => {
  const deps = await build([
    { name: 'b', needs: { a: '*' }, service: async (deps) => deps.a + 1 },
    { name: 'a', service: () => 1 },
  ])
  expect(deps).toMatchObject({ a: 1, b: 2 })
})

test('readiness names those that fail, and a development feature is left out elsewhere', async () => {
  const list = [{ name: 'a', ready: fail }, { name: 'b' }, { name: 'c', ready: fail, developmentOnly: true }]
  expect(await (await build(list)).features.failing()).toEqual(['a'])
  expect(await (await build(list, true)).features.failing()).toEqual(['a', 'c'])
})

test('middleware runs by priority, and then by the order of the features', async () => {
  const calls: string[] = []
  const at = (name: string, priority?: number): Feature => ({
    name,
    middleware: () => [{ priority, handler: middleware((_, next) => (calls.push(name) ? next() : fail())) }],
  })
  await (await serve([at('d', 5), at('b'), at('c'), at('a', -1)])).get('/')
  expect(calls).toEqual(['a', 'b', 'c', 'd'])
})

test('scripts, styles, slots and the theme reach the page in order, and the CSP admits them', async () => {
  const { text, headers } = await (
    await serve([
      {
        name: 'a',
        assets: { 'a.js': file, 'b.js': file, 'a.css': file, 'vendor/htmx-ext/hx-prompt.min.js': file },
        styles: [{ src: 'a.css' }],
        scripts: [
          { src: 'b.js', module: true, integrity: true },
          { src: 'https://example.com/c.js?v=1', order: 1, integrity: 'sha384-x' },
          { src: 'a.js', order: -1, defer: false },
        ],
        htmxExtensions: ['hx-prompt'],
        theme: { dark: { accent: '</style>' }, fonts: { body: 'serif' } },
        slots: { head: () => 'H', beforeScripts: () => 'B', afterScripts: () => 'A', bodyEnd: () => 'E' },
      },
    ])
  ).get('/')
  expect(text.replace(/\.[\da-f]{12}\./g, '.').replace(/sha384-[^"]{64}/, 'hash')).toBe(
    '<link rel="stylesheet" href="/static/a.css">' +
      '<style>:root{--bs-body-font-family:serif}:root[data-bs-theme=dark]{--accent:\\3c /style>}</style>HB' +
      '<script src="/static/vendor/htmx-ext/hx-prompt.min.js" defer></script>' +
      '<script src="/static/a.js"></script>' +
      '<script src="/static/b.js" type="module" integrity="hash" crossorigin="anonymous"></script>' +
      '<script src="https://example.com/c.js?v=1" defer integrity="sha384-x" crossorigin="anonymous"></script>AE',
  )
  expect(headers.get('content-security-policy')).toMatch(
    /script-src 'self' https:\/\/example.com\/c.js; style-src 'self' 'sha256-/,
  )
})

test('a nav item is shown only to those whom its route admits', async () => {
  const [open, closed] = [path('/open'), path('/closed')]
  const client = await serve([
    {
      name: 'a',
      nav: [
        { label: 'Open', to: open },
        { label: 'Closed', to: closed },
      ],
      routes(route) {
        route.get(open, anyone, (ctx) => ctx.render(''))
        route.get(closed, signedIn, (ctx) => ctx.render(''))
      },
    },
  ])
  expect((await client.get('/open')).text).toBe('[Open]')
})

test("a guest on a row's public page gets none of its sections", async () => {
  const items = table('items', { id: column.id() })
  const { features } = await build([
    { name: 'a', sections: [section(items, () => (ctx) => ctx.user.username)] },
  ])
  const drawn = (user) => [sectionsOf(features, items, { user }, { id: 1 })].flat(2).filter(Boolean)
  expect([drawn({ username: 'lynx' }), drawn(null)]).toEqual([['lynx'], []])
})
