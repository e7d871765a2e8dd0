import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { cliOf } from '../../cli.fixture.ts'
import { startTestApp, testPassword } from '../../testing.ts'
import { usersTable } from '../users/index.ts'

const app = await startTestApp()
afterAll(app.close)
const hagg = cliOf(app)
const { db, users } = app.deps
const clear = async () => void (await db.delete(usersTable))
beforeEach(clear)

const file = join(app.deps.app.dataDir, 'the users.csv')
function load(content: string | Buffer, ...flags: string[]) {
  writeFileSync(file, content)
  return hagg(['user', 'import', file, ...flags])
}
const stored = async () =>
  (await users.all()).map(({ username, email, name, roles, disabled }) => [
    username,
    email,
    name,
    roles,
    disabled,
  ])

const clean = 'username,email,name,roles\nzoë,zoe@example.org,"Müller, Zoë",admin viewer\nbo,,,\n'
const both = [
  ['bo', null, null, [], false],
  ['zoë', 'zoe@example.org', 'Müller, Zoë', ['admin', 'viewer'], false],
]

test.each([
  ['a clean file', clean],
  ['UTF-16', Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['Windows-1252', Buffer.from(clean, 'latin1')],
  ['decomposed accents', clean.normalize('NFD')],
  [
    'a spreadsheet’s title, order, blanks and capitals',
    '\ufeffStaff list;;;\n\nRoles; E-Mail ;USERNAME;Name\nAdmin, Viewer; zoe@example.org ;zoë;Müller, Zoë\n;;;\n;;bo \n',
  ],
])('%s imports', async (_, content) => {
  expect(await load(content)).toMatchObject({ code: 0, stderr: expect.stringContaining('Imported 2 users.') })
  expect(await stored()).toEqual(both)
})

test('imported users cannot sign in yet', async () => {
  await hagg('user import -', { input: clean })
  expect(await users.findCredentials('ZOË')).toMatchObject({ passwordHash: null })
  expect((await app.client().post('/login', { username: 'bo', password: testPassword })).status).toBe(422)
})

test('a dry run changes nothing, and a second import adds only what is new', async () => {
  expect((await load(clean, '--dry-run')).stderr).toBe('Would import 2 users.\n')
  expect(await stored()).toEqual([])
  await load(clean)
  expect((await load(`${clean}cy,,,\n`)).stderr).toContain('Imported 1 user; 2 already there.')
})

test('every bad row is reported with its line, and nothing is imported', async () => {
  await app.createUser('ada', 'viewer')
  const rows = [
    ['fine,,,', ''],
    ['a b,,,', '"a b" cannot be used'],
    [',x@example.org,,', 'The username is missing'],
    ['c,nope,,', 'not an email address'],
    ['d,,,amdin', 'There is no role "amdin"'],
    ['FINE,,,', 'is on line 2 too'],
    ['e,ADA@example.com,,', 'belongs to the user ada'],
    ['ada,,,admin', 'exists, and differs in: email, roles'],
    ['f,,Smith, Jo,viewer', 'without a heading'],
    ['g\u001b[2J,,,', 'cannot be used'],
  ]
  const { code, stderr } = await load(`username,email,name,roles\n${rows.map(([row]) => row).join('\n')}`)
  expect(code).toBe(1)
  for (const [index, [, problem]] of rows.entries()) {
    const said = stderr.split('\n').filter((line) => line.startsWith(`line ${index + 2}:`))
    expect(said.join()).toEqual(problem ? expect.stringContaining(problem) : '')
  }
  expect(stderr).toContain('9 bad rows')
  expect(stderr).not.toContain('\u001b[2J')
  expect(await stored()).toHaveLength(1)
})

test('a failure late in the file leaves none of the earlier rows', async () => {
  await db.raw('create unique index one_name on users (name)')
  const rows = Array.from({ length: 120 }, (_, n) => `user${n},Name ${n % 119}`)
  const { code, stderr } = await load(`username,name\n${rows.join('\n')}`)
  await db.raw('drop index one_name')
  expect([code, await stored()]).toEqual([1, []])
  expect(stderr).toContain('Nothing was imported')
})

test('an export keeps formulas as text, and never replaces a file', async () => {
  await users.create({ username: 'eve', email: '+eve@example.org', name: '=1+1' }, 'cli')
  const target = join(app.deps.app.dataDir, 'out.csv')
  await hagg(['user', 'export', target])
  expect(readFileSync(target, 'utf8')).toBe(
    "\ufeffusername,email,name,roles\r\neve,'+eve@example.org,'=1+1,\r\n",
  )
  expect(await hagg(['user', 'export', target])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('exists'),
  })
})

test('export followed by import gives the same users', async () => {
  const person = fc.record({
    name: fc.string({ unit: fc.constantFrom(...'=+-@\'",;|\\ aÉ日🎉＝'), maxLength: 8 }),
    roles: fc.subarray(['admin', 'viewer']),
    disabled: fc.boolean(),
    local: fc.constantFrom('', '=', "'", '+a', "o'"),
  })
  for (const [n, { local, ...values }] of (await fc.sample(person, { seed: 7, numRuns: 120 })).entries()) {
    await users.create({ ...values, username: `00${n}`, email: local && `${local}${n}@example.org` }, 'cli')
  }
  const before = await stored()
  const { stdout } = await hagg('user export')
  await clear()
  expect((await load(stdout)).code).toBe(0)
  expect(await stored()).toEqual(before)
})
