import { expect, test } from 'vitest'
import { unpack } from './carry.ts'
import { importingApp } from './import.fixture.ts'

const { app, stored } = await importingApp({ CSRF_TOKENS: 'true', SERVER_BASE_PATH: '/crm' })
const { users } = app.deps

const valueIn = ({ text }, name: string) => new RegExp(`name="${name}" value="([^"]*)"`).exec(text)?.[1]
const usernames = async () => (await stored()).map(([username]) => username)

async function importer(role = 'admin') {
  const client = await app.signInAs(role)
  const _csrf = valueIn(await client.get('/users/import'), '_csrf')
  function post(path: string, values: object) {
    const body = new FormData()
    for (const [name, value] of Object.entries({ _csrf, ...values }))
      for (const one of [value ?? []].flat()) body.append(name, one)
    return client.post(path, body, { follow: true })
  }
  return {
    ...client,
    upload: (content: string, more = {}) =>
      post('/users/import', { file: new File([content], 'in.csv'), ...more }),
    /** Sends a preview's form, by its button to confirm if it has one. */
    send: (page, more = {}) =>
      post('/users/import/preview', {
        sheet: valueIn(page, 'sheet'),
        confirm: valueIn(page, 'confirm'),
        ...more,
      }),
  }
}

test('the users page offers import and export to those who may', async () => {
  const [admin, viewer] = [await app.signInAs('admin'), await app.signInAs('viewer')]
  expect((await admin.get('/users')).text).toMatch(
    /href="\/crm\/users\/import".*href="\/crm\/users\/export"/s,
  )
  expect((await viewer.get('/users')).text).not.toMatch(/users\/(im|ex)port/)
  expect((await viewer.get('/users/export')).status).toBe(403)
  const { headers, text } = await admin.get('/users/export')
  expect(headers.get('content-disposition')).toBe('attachment; filename="users.csv"')
  expect(text).toContain(`username,email,name,roles\r\n${admin.user.username},${admin.user.email},,admin\r\n`)
})

test('a preview writes nothing and holds no password, and confirming imports it', async () => {
  const admin = await importer()
  await app.createUser('bo', 'viewer')
  const before = await stored()
  const file = 'Mail,Full name,Password\nann@example.org,<b>Ann</b>,hunter2\nbo@example.com,Bo,hunter2\n'
  expect((await admin.upload(file)).text).toContain('Tick “Also change existing users”')
  const page = await admin.upload(file, { update: 'on' })
  expect(page.text).toContain('1 new, 1 changed, 0 unchanged')
  expect(page.text).toContain('Changed users (Name: 1)')
  expect(page.text).toContain('&lt;b&gt;Ann')
  expect(await stored()).toEqual(before)

  const { toasts } = await admin.send(page, { update: 'on' })
  expect(toasts).toMatchObject([{ message: 'The import is done: 1 new, 1 changed.' }])
  expect((await stored()).slice(1)).toEqual([
    ['ann', 'ann@example.org', '<b>Ann</b>', [], false],
    ['bo', 'bo@example.com', 'Bo', ['viewer'], false],
  ])
  expect(page.text + JSON.stringify(unpack(valueIn(page, 'sheet'))) + app.log()).not.toContain('hunter2')
})

test('a column that looks as if it mattered must be settled, and a password cannot be chosen', async () => {
  const admin = await importer()
  const first = await admin.upload('username,Groups,Password\nann,viewer,hunter2\n')
  expect([first.text.includes('looks as if it mattered'), valueIn(first, 'confirm')]).toEqual([
    true,
    undefined,
  ])
  const map = ['1=roles', '2=name']
  await admin.send(await admin.send(first, { map }), { map })
  expect((await stored())[1]).toEqual(['ann', null, null, ['viewer'], false])
})

test.each([
  ['another choice', async () => ({ map: '1=ignore' })],
  ['a user who took the derived name', () => users.create({ username: 'ann' }, 'cli').then(() => ({}))],
  [
    'a change to a listed user',
    async () => users.update((await users.byLogin('bo')).id, { name: 'B' }, 'cli').then(() => ({})),
  ],
])('after %s, confirming shows the preview again', async (_, meanwhile) => {
  const admin = await importer()
  await app.createUser('bo')
  const page = await admin.upload('email,name\nann@example.org,Ann\nbo@example.com,Bo\n', { update: 'on' })
  const more = await meanwhile()
  const before = await stored()
  const again = await admin.send(page, { update: 'on', ...more })
  expect(again).toMatchObject({ status: 409, text: expect.stringContaining('the preview has changed') })
  expect(await stored()).toEqual(before)
})

test.each([
  ['admin', 'ann,superuser', 'or give such rights'],
  ['admin', 'root,viewer', 'who has rights that you lack'],
  ['superuser', 'BOSS,', 'The username BOSS is taken'],
  ['importer', 'ann,', 'You may not create users'],
  ['importer', 'bo,importer', 'You may not change users'],
])('%s cannot import %j', async (role, row, message) => {
  const client = await importer(role)
  await app.createUser('root', 'superuser')
  await app.createUser('bo')
  const before = await stored()
  const page = await client.upload(`username,roles\nfine,\n${row}\n`, { update: 'on' })
  expect(page.text).toContain(message)
  expect((await client.send(page, { update: 'on', confirm: 'anyway' })).status).toBe(409)
  expect(await stored()).toEqual(before)
})

test('the last superuser stays, though a file may hand the role over', async () => {
  const root = await importer('superuser')
  await app.createUser('heir')
  const run = async (rows: string) =>
    root.send(await root.upload(`username,roles\n${root.user.username},admin\n${rows}`, { update: 'on' }), {
      update: 'on',
    })
  expect((await run('ann,')).text).toContain('Line 2: This is the last superuser.')
  expect(await usernames()).not.toContain('ann')
  await run('heir,superuser')
  expect((await stored()).map(([, , , roles]) => roles)).toEqual([['superuser'], ['admin']])
})

test.each([
  ['of at most 1 MB', `username\n${'a'.repeat(1_000_000)}`],
  ['at most 2,000 rows and 200 columns', `username\n${'a\n'.repeat(2001)}`],
  ['a workbook', 'PK\x03\x04'],
])('the form says %j of a file that it cannot take', async (message, content) => {
  expect(await (await importer()).upload(content)).toMatchObject({
    status: 422,
    text: expect.stringContaining(message),
  })
})

test.runIf(app.deps.features.list.some(({ name }) => name === 'audit'))(
  'the audit log has who added and changed whom',
  async () => {
    const root = await importer('superuser')
    await app.createUser('cy')
    await root.send(
      await root.upload('username,roles,pw\ncy,viewer,hunter2\ndee,,hunter2', { update: 'on' }),
      { update: 'on' },
    )
    const entries = await app.deps.db.raw('select * from audit_log order by id')
    const own = entries
      .map((entry) => JSON.stringify(entry))
      .filter((entry) => entry.includes(root.user.username))
      .join('\n')
    expect(own).toMatch(/user\.update.*cy.*viewer.*\n.*user\.import.*dee/)
    expect(own).not.toContain('hunter2')
  },
)

test('a damaged preview is refused', async () => {
  expect((await (await importer()).send({ text: '' }, { sheet: 'abc' })).status).toBe(400)
})

test.runIf(app.deps.account)('an import needs a recent sign-in', async () => {
  const { id } = await app.createUser('ann', 'admin')
  const client = app.client()
  client.cookies.set(
    app.deps.config.SESSION_COOKIE_NAME,
    (await app.deps.sessions.start({ userId: id })).token,
  )
  expect((await client.get('/users/import')).location).toContain('/account/confirm')
})
