import { afterAll, expect, test } from 'vitest'
import { startTestApp } from '../../testing.ts'

const app = await startTestApp()
afterAll(app.close)
const admin = await app.signInAs('admin')
for (const values of [
  { username: 'Zed', name: 'anna Straße', email: 'z@example.org' },
  { username: 'a_b', name: 'Bea 100%', email: 'Y@example.org' },
  { username: 'Émile', name: '<script>alert(1)</script>', email: 'éa@example.net', disabled: true },
  ...Array.from({ length: 26 }, (_, n) => ({ username: `many${10 + n}` })),
]) {
  await app.deps.users.create(values, 'cli')
}

async function listed(query: Record<string, string>): Promise<string[]> {
  const { text, status } = await admin.get(`/users?${new URLSearchParams(query)}`)
  expect(status).toBe(200)
  return [...text.matchAll(/<th scope="row"[^>]*><a [^>]*>([^<]+)/g)].map((match) => match[1])
}

test.each([
  ['éMILE', ['Émile']],
  ['emile', ['Émile']],
  ['STRASSE', ['Zed']],
  ['strasse zed ANNA', ['Zed']],
  ['anna bea', []],
  ['disabled', ['Émile']],
  ['y@EXAMPLE.org', ['a_b']],
  ['%', ['a_b']],
  ['_', ['a_b']],
  ["\\' or 1=1 --", []],
])('searching for %j finds %j', async (q, names) => {
  expect(await listed({ q })).toEqual(names)
})

test('sorting ignores letter case, in both directions', async () => {
  const q = 'example.org'
  expect(await listed({ q })).toEqual(['a_b', 'Zed'])
  expect(await listed({ q, sort: 'name' })).toEqual(['Zed', 'a_b'])
  expect(await listed({ q, sort: 'email', dir: 'desc' })).toEqual(['Zed', 'a_b'])
  expect(await listed({ q, sort: 'created', dir: 'desc' })).toEqual(['a_b', 'Zed'])
})

test('a letter with an accent sorts with its plain one', async () => {
  expect(await listed({ q: 'example' })).toEqual(['a_b', 'admin-1', 'Émile', 'Zed'])
  expect(await listed({ q: 'example', sort: 'email' })).toEqual(['admin-1', 'Émile', 'a_b', 'Zed'])
})

test('the list is filtered by role and by status', async () => {
  expect(await listed({ is_roles: 'admin' })).toEqual(['admin-1'])
  expect(await listed({ is_disabled: 'true' })).toEqual(['Émile'])
  expect(await listed({ is_roles: 'admin', is_disabled: 'true' })).toEqual([])
})

test('pages of 25 hold each user once, also when many sort alike', async () => {
  const [first, second] = [await listed({ sort: 'name' }), await listed({ sort: 'name', page: '2' })]
  expect([first.length, new Set([...first, ...second]).size]).toEqual([25, 30])
  expect(await listed({ sort: 'name', page: '99' })).toEqual(second)
})

test('htmx gets the table alone, and names stay text', async () => {
  const { text } = await admin.get('/users?q=script', { htmx: { target: 'user-table' } })
  expect(text).toContain('&lt;script&gt;')
  expect(text).not.toMatch(/<html|<script/)
})

test.each([
  'sort=passwordHash',
  'page=-1',
  'page=1e99',
  'dir=up',
  'q=%00',
  'q=%E0%A4%A',
  `q=${'x'.repeat(300)}`,
])('the odd query %.20s is no server error', async (query) =>
  expect([200, 400]).toContain((await admin.get(`/users?${query}`)).status),
)

test.each(['abc', '0', '-1', '1.0', '9999', '99999999999999999999', '%00'])(
  'the id %s is a 404',
  async (id) => {
    const answers = [
      await admin.get(`/users/${id}`),
      await admin.post(`/users/${id}/disable`),
      await admin.post(`/users/${id}/delete`),
    ]
    expect(answers.map(({ status }) => status)).toEqual([404, 404, 404])
  },
)

test('the list and the dashboard stop counting at 10,000, and say so', async () => {
  await app.deps.db.raw(`insert into users (username, username_key, search_key, created_at)
    with recursive n(i) as (select 1 union all select i + 1 from n where i < 10000)
    select 'u' || i, 'u' || i, 'u' || i, (select min(created_at) from users) from n`)
  expect((await admin.get('/users')).text).toContain('>More than 10,000 users<')
  expect((await admin.get('/dashboard')).text).toMatch(/Users.*?more than <\/small>10,000</s)
})
