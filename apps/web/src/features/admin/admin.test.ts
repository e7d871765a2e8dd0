import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { books, startLibrary } from './library.fixture.ts'

const folder = await mkdtemp(join(tmpdir(), 'admin-policy-'))
const policy = join(folder, 'policy.csv')
const lines = [
  'p, superuser, *',
  'p, staff, admin:view',
  'g, reader, staff',
  'p, reader, admin:books:list',
  'g, keeper, staff',
  'p, keeper, admin:books:*',
  'g, owner, staff',
  'p, owner, books:*',
  'p, outsider, admin:books:*',
  'p, outsider, report:view',
  'p, staff, old:thing',
]
await writeFile(policy, `${lines.join('\n')}\n`)
const app = await startLibrary({ CASBIN_POLICY: policy, SERVER_BASE_PATH: '/tools' })
afterAll(() => app.close().finally(() => rm(folder, { recursive: true })))
await app.deps.db.insert(books).values({ title: 'Atlas' })

const routes = app.routes.filter(({ pattern }) => pattern.startsWith('/admin/books'))
const navIn = ({ text }) =>
  [.../<summary>Admin<.*?<\/div>/.exec(text)[0].matchAll(/href="([^"]*)"/g)].map(([, url]) => url)

test('each operation is a route with a permission of its own, behind admin:view', () => {
  const shown = routes.map(
    ({ method, pattern, access }) => `${method} ${pattern.slice(12)} ${access.map(({ name }) => name)}`,
  )
  expect(shown.map((line) => line.replace('admin:view,admin:books:', '')).sort()).toEqual([
    ...[
      'GET  list',
      'GET /:key show',
      'GET /:key/edit update',
      'GET /choices/:name list',
      'GET /do/delete delete',
    ],
    ...['GET /do/publish publish', 'GET /export.csv export', 'GET /new create', 'POST /:key/edit update'],
    ...['POST /do/delete delete', 'POST /do/publish publish', 'POST /new create'],
  ])
  expect(app.routes.filter(({ pattern }) => /^\/admin\/(shelves\/new|words\/do)/.test(pattern))).toEqual([])
})

test.each(['owner', 'outsider'])('a wildcard of the %s opens nothing', async (role) => {
  const client = await app.signInAs(role)
  for (const { method, pattern } of [...routes, { method: 'GET', pattern: '/admin/report' }]) {
    expect((await client.request(method, pattern.replace(':key', '1'))).status, pattern).toBe(403)
  }
})

test('links and buttons are those that the user may use, under the base path', async () => {
  const reader = await (await app.signInAs('reader')).get('/admin/books')
  expect(navIn(reader)).toEqual(['/tools/admin', '/tools/admin/books'])
  expect(reader.text).toContain('Atlas')
  expect(reader.text).not.toContain('/admin/books/')
  const keeper = await (await app.signInAs('keeper')).get('/admin/books')
  for (const link of ['1', 'new', 'export.csv', 'do/delete'])
    expect(keeper.text).toContain(`"/tools/admin/books/${link}"`)
  expect((await (await app.signInAs('staff')).get('/admin')).text).toContain('open none of the pages')
  expect((await (await app.signInAs('outsider')).get('/')).text).not.toContain('"/tools/admin"')
})

test('a link and a page of a feature join the panel', async () => {
  const page = await (await app.signInAs('superuser')).get('/admin/report')
  expect(page.text).toContain(`Of ${app.deps.app.name}`)
  expect(navIn(page)).toEqual(
    expect.arrayContaining(['/tools/users', '/tools/admin/roles', '/tools/admin/report']),
  )
})

test('the matrix names the line behind each grant', async () => {
  const { text } = await (await app.signInAs('superuser')).get('/admin/roles')
  const rows = text
    .split('<tr>')
    .map((row) => row.split('<td').map((cell) => `<${cell}`.replace(/<[^>]*>/g, '').trim()))
  const row = (start) => rows.find(([name]) => name.startsWith(start))
  expect(row('admin:books:delete').slice(1)).toEqual([
    'Yes Line 1: *',
    'No',
    'No',
    'Yes Line 6: admin:books:*',
    'No',
    'Yes Line 9: admin:books:*',
  ])
  expect(row('admin:view')[3]).toBe('Yes Line 2: admin:view from staff')
  expect(row('old:thing')[0]).toBe('old:thing Unused')
})
