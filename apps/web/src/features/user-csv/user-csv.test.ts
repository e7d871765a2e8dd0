import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { testPassword } from '../../testing.ts'
import { importingApp } from './import.fixture.ts'

const { app, hagg, load, stored, clear } = await importingApp()
const { db, users } = app.deps

const clean = 'username,email,name,roles\nzoë,zoe@example.org,"Müller, Zoë",admin viewer\nbo,,,\n'
const both = [
  ['bo', null, null, [], false],
  ['zoë', 'zoe@example.org', 'Müller, Zoë', ['admin', 'viewer'], false],
]

test.each([
  ['a clean file', clean],
  ['UTF-16', Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['Windows-1252', Buffer.from(clean, 'latin1')],
  ['a no-break space', clean.replace(', Z', ',\u00a0Z')],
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
    [',,Nobody,', 'The username is missing'],
    ['c,nope,,', 'not an email address'],
    ['d,,,amdin', 'There is no role "amdin"'],
    ['FINE,,,', 'is on line 2 too'],
    ['e,ADA@example.com,,', 'belongs to the user ada'],
    ['ada,,,admin', 'exists, and differs in: email, roles. Use --update.'],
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

test('mistakes of one kind are one line, or a few, however many rows have them', async () => {
  const rows = (row) => Array.from({ length: 3000 }, (_, n) => row(n)).join('\n')
  const same = await load(`username,roles\n${rows((n) => `u${n},boss`)}`)
  expect(same.stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/^lines 2, 3, 4 and 2,997 more \(3,000 rows\): There is no role "boss"/),
    expect.stringContaining('3000 bad rows'),
  ])
  const varied = await load(`username,roles,email,status\n${rows((n) => `u${n % 1500},r${n},e${n},s${n}`)}`)
  expect(varied.stderr.trim().split('\n')).toHaveLength(4 * 6 + 1)
  expect(varied.stderr).toContain('(2,995 rows): More of the same kind.')
})

test('--update changes the columns that the file has, through the user service', async () => {
  const ada = await app.signInAs('admin')
  const { id, username } = ada.user
  await users.update(id, { name: 'Ada' }, 'cli')
  const file = `username,role,status\n${username},viewer,Suspended\nbo,,\n`
  expect((await load(file, '--update', '--dry-run')).stderr).toContain(
    `${username}: roles from "admin" to "viewer", disabled from "false" to "true"\nWould import 1 user; 1 to change.`,
  )
  expect((await ada.get('/users')).status).toBe(200)

  expect((await load(file, '--update')).stderr).toContain('Imported 1 user; 1 changed.')
  expect((await stored())[0]).toEqual([username, ada.user.email, 'Ada', ['viewer'], true])
  await users.update(id, { disabled: false }, 'cli')
  expect((await ada.get('/users')).location).toContain('/login')
})

test('under --update an empty cell clears its value, but an empty status says nothing', async () => {
  const values = { email: 'ada@example.org', name: 'Ada', roles: ['admin'], disabled: true }
  await users.create({ username: 'ada', ...values }, 'cli')
  await load('username,email,name,roles,status\nADA,,,,\n', '--update')
  expect(await stored()).toEqual([['ada', null, null, [], true]])
  await load('username,disabled\nada,\n', '--update')
  expect(await stored()).toEqual([['ada', null, null, [], false]])
})

test('--update is all or nothing', async () => {
  await load('username\nada\nbo\n')
  await db.raw('create unique index one_name on users (name)')
  const { code, stderr } = await load('username,name\nada,Same\ncy,Cy\nbo,Same\n', '--update')
  await db.raw('drop index one_name')
  expect([code, stderr]).toEqual([1, expect.stringContaining('Nothing was imported. Line 4')])
  expect((await stored()).map(([, , name]) => name)).toEqual([null, null])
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
