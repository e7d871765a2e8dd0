import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { importingApp } from './import.fixture.ts'

const { load, stored, clear } = await importingApp()

/** A file from its columns: a heading, then its cell in each row. */
const csv = (columns: string) => {
  const table = columns
    .trim()
    .split(/\s*[\n;]\s*/)
    .map((column) => column.split('|'))
  return [0, 1, 2].map((row) => `${table.map((cells) => cells[row] ?? '').join(',')}\n`).join('')
}

const google = csv(`First Name [Required]|Ann|Ben; Last Name [Required]|Oak|Elm
  Email Address [Required]|ann@example.org|ben@example.org; Password [Required]|****|****
  Password Hash Function [UPLOAD ONLY]; Org Unit Path [Required]|/Admins|/; New Primary Email [UPLOAD ONLY]
  Status [READ ONLY]|Active|Suspended; Last Sign In [READ ONLY]|2026/01/02 03:04:05|Never logged in
  Recovery Email|a@example.net; Home Secondary Email|b@example.net; Work Secondary Email|c@example.net
  Work Address|1 High St; Employee Type|Full time; Employee Title|Admin; Manager Email|m@example.org
  Department|Admin; 2sv Enrolled [READ ONLY]|True|False; 2sv Enforced [READ ONLY]|False|False; Floor Name|First
  Email Usage [READ ONLY]|0.1GB; Change Password at Next Sign-In|False; New Status [UPLOAD ONLY]
  Licenses [READ ONLY]|Business Starter; Advanced Protection Program enrollment|False`)

const entra = csv(`userPrincipalName|ann@example.org|ben_example.org#EXT#@tenant.example
  displayName|Ann Oak|Ben Elm; surname|Oak; mail; givenName|Ann; id|1|2; userType|Member|Guest
  accountEnabled|True|False; state|Bavaria; physicalDeliveryOfficeName|North; authenticationEmail|a@example.net
  alternateEmailAddress|b@example.net; ageGroup|Adult; legalAgeGroupClassification|Adult; companyName|Example
  creationType||Invitation; onPremisesSyncEnabled|True; invitationState||Accepted; mailNickname|ann|ben`)

const entraTemplate = `version:v1.0
Name [displayName] Required,User name [userPrincipalName] Required,Initial password [passwordProfile] Required,Block sign in (Yes/No) [accountEnabled] Required,First name [givenName]
Example: Sam Sample,sam@example.net,hunter2,No,
Ann Oak,ann@example.org,hunter2,No,Ann
Ben Elm,ben@example.org,hunter2, Yes,
`

const people = (disabled = true, roles = [[], []]) => [
  ['ann', 'ann@example.org', 'Ann Oak', roles[0], false],
  ['ben', 'ben@example.org', 'Ben Elm', roles[1], disabled],
]
const address = '|ann@example.org|ben@example.org'
const name = '|Ann Oak|Ben Elm'
const near = csv(`username|ann|ben; Display Name${name}; Email Address${address}; Role|admin|viewer
  Status|Active|Suspended`)

test.each([
  ['a download from Google Workspace', google, people()],
  ['a download from Entra', entra, people()],
  ['Entra’s template', entraTemplate, people()],
  [
    'two of Entra’s templates joined',
    entraTemplate.replace(/Ben Elm/, `${entraTemplate.split('Example:')[0]}$&`),
    people(),
  ],
  [
    'a download from Microsoft 365',
    csv(`Block credential|False|True; DirSyncEnabled|True; Display name${name}; Password never expires|True
      Proxy addresses|SMTP:ann@example.org; User principal name${address}`),
    people(),
  ],
  [
    'Okta’s report',
    csv(`User${name}; Login${address}; Status|PASSWORD_EXPIRED|DEPROVISIONED; Activation Date|2 Jan 2026
      Authentication Source|Okta; Last Login|2026-01-03; Last Password Change|2026-01-02`),
    people(),
  ],
  [
    'Okta’s template',
    csv(`login|ann@login.example|ben; firstName|Ann|Ben; lastName|Oak|Elm; middleName|M; email${address}
      displayName; nickName|Annie; secondEmail|a@example.net; userType|Employee; manager|m@example.org`),
    people(false),
  ],
  [
    'Okta’s attributes',
    csv(`id|1|2; status|LOCKED_OUT|STAGED; activated|2026-01-02T03:04:05Z; statusChanged|2026-01-02T03:04:05Z
      profile.login${address}; profile.firstName|Ann|Ben; profile.lastName|Oak|Elm; profile.email${address}`),
    people(),
  ],
  ['a list with near headings', near, people(true, [['admin'], ['viewer']])],
  ['a German list', csv(`Name|Oak|Elm; Vorname|Ann|Ben; E-Mail-Adresse${address}; Aktiv|Ja|Nein`), people()],
  [
    'a list with a name and half of it',
    csv(`Name${name}; First name|Ann|Ben; Mail${address}`),
    people(false),
  ],
  [
    'a list with its headings twice',
    'username,email,name\nann,ann@example.org,Ann Oak\nusername,email,name\nben,ben@example.org,Ben Elm',
    people(false),
  ],
])('%s imports as it comes, and a second time changes nothing', async (_, file, expected) => {
  expect(await load(file)).toMatchObject({ code: 0 })
  expect(await stored()).toEqual(expected)
  expect((await load(file)).stderr).toContain('Imported 0 users; 2 already there.')
})

test('--update mends users whose other columns were once dropped', async () => {
  await load('username\nann\nben\n')
  expect(await load(near)).toMatchObject({ code: 1, stderr: expect.stringContaining('Use --update') })
  expect((await load(near, '--update')).code).toBe(0)
  expect(await stored()).toEqual(people(true, [['admin'], ['viewer']]))
})

test.each([
  ['Groups', 'Sales', 'roles'],
  ['Is Admin', 'yes', 'roles'],
  ['Rloes', 'boss', 'roles'],
  ['Berechtigung', 'alles', 'roles'],
  ['User type', 'admin', 'roles'],
  ['Puesto', 'viewer', 'roles'],
  ['Stauts', 'gone', 'status'],
  ['State', 'blocked', 'status'],
  ['New Status [UPLOAD ONLY]', 'Suspended', 'status'],
  ['Account locked?', 'yes', 'disabled'],
  ['Banned', 'yes', 'disabled'],
  ['Former employee', 'yes', 'disabled'],
  ['Left on', '2026-01-02', 'disabled'],
  ['Austrittsdatum', '02.01.2026', 'disabled'],
  ['Employment', 'Terminated', 'status'],
  ['Profile', 'Administrator', 'roles'],
  ['Still active', 'no', 'enabled'],
  ['Can sign in', 'no', 'enabled'],
  ['Emial', 'none', 'email'],
  ['Correo', 'ann@example.org', 'email'],
  ['Employee name', 'Ann Oak', 'name'],
  ['Mitarbeiter', 'Ann Oak', 'name'],
  ['Surnme', 'Oak', 'lastName'],
])('the column %j with %j stops the import, and the message has the cure', async (heading, cell, target) => {
  const file = `username,${heading}\nann,${cell}\n`
  const { code, stderr } = await load(file)
  expect([code, await stored()]).toEqual([1, []])
  expect(stderr).toContain(`Use --map "${heading}=${target}" or --map "${heading}=ignore".`)
  expect((await load(file, '--map', `${heading}=ignore`)).stderr).not.toContain('warning')
  expect(await stored()).toEqual([['ann', null, null, [], false]])
})

test('harmless columns share one warning', async () => {
  expect((await load('username,Department,Phone,Groups\nann,Sales,123,\n', '--dry-run')).stderr).toBe(
    'warning: these columns are ignored: "Department", "Phone", "Groups".\nWould import 1 user.\n',
  )
})

test('--map settles headings that nothing knows, also by the flag that a message gives', async () => {
  const file = csv(`Correo${address}; Persona${name}; A=1|admin; $(id) roles||viewer; Baja|no|yes; Email|x`)
  expect((await load(file)).stderr).toContain('--map "(id) roles=roles"')
  const maps = ['correo=email', 'Persona=name', 'A=1=roles', '(id) roles=roles', 'Baja=disabled', 'Email=']
  await load(file, ...maps.flatMap((map) => ['--map', map]))
  expect(await stored()).toEqual(people(true, [['admin'], ['viewer']]))
})

test.each([
  ['username\nann', ['usrname=name'], 'no heading "usrname". Is it "username"?'],
  ['username\nann', ['username=phone'], 'there is no column "phone"'],
  ['username\nann', ['username'], 'write it as <heading>=<column>'],
  ['username\nann', ['username=name', 'Username=email'], 'twice'],
  ['Kürzel,Ort\nann,Ulm', [], 'No column is known to hold a username'],
  ['ann,ann@example.org', [], 'no line near the top names the columns'],
  ['username,name\nann,Ann\nlogin,mail\nben,b@example.org', [], 'line 3 has other headings'],
  ['mail\na@example.org\nusername,name\nben,Ben', [], 'line 3 has other headings than line 1'],
  ['username,email,Correo\nann,,a@example.org', [], '--map "Correo=email"'],
  ['username,State\nann,left\nben,active', [], '--map "State=status"'],
  ['email,New Primary Email\na@example.org,b@example.org', [], '--map "New Primary Email=email"'],
  [
    'email,mail\na@example.org,b@example.org',
    [],
    'disagree. Use --map "email=ignore" or --map "mail=ignore"',
  ],
  ['username,status\nann,On leave', [], 'not "On leave"'],
  ['username,status\nann,1', [], 'Use --map "status=enabled" or --map "status=disabled"'],
  ['username,active\nann,x\nben,', [], 'line 3: "active" is yes or no, not ""'],
  ['login,mail\na@example.org,b@example.org\na@example.org,c@example.org', [], 'is on line 2 too'],
])('%j with %j is refused', async (file, maps, message) => {
  const { code, stderr } = await load(file, ...maps.flatMap((map) => ['--map', map]))
  expect([code, stderr, await stored()]).toEqual([1, expect.stringContaining(message), []])
})

test.each([
  ['username,Password\nann,hunter2', [], 0],
  ['username,Pasword,Kennwort,pwd\nann,hunter2,hunter2,hunter2', [], 0],
  ['username,Password\nann,hunter2', ['--map', 'Password=name'], 1],
  ['username,Word\nann,hunter2', ['--map', 'Word=password'], 1],
  ['username,name,password\nann,Oak, Ann,hunter2', [], 1],
  ['username,name,password,roles\nann,Oak, Ann,hunter2,', [], 1],
  ['username,name,password\nann,hunter2', [], 1],
])('the password in %j is neither imported nor shown', async (file, flags, code) => {
  const result = await load(file, ...flags)
  expect(result.code).toBe(code)
  expect(JSON.stringify([result, await stored()])).not.toContain('hunter2')
})

test('a derived username is not one of a user, of a later row or of the policy', async () => {
  await load('username\nann\n')
  const { stderr } = await load('username,email\n,ann@example.org\n,boss@example.org\n,cy@example.org\nCy,\n')
  expect((await stored()).map(([username, email]) => `${username} ${email}`)).toEqual([
    'ann null',
    'ann2 ann@example.org',
    'boss2 boss@example.org',
    'Cy null',
    'cy2 cy@example.org',
  ])
  expect(stderr).toContain('line 3: The username is taken, so this user is boss2.')
})

test('a user who was known by their sign-in name gets their new address', async () => {
  await load('userPrincipalName,mail\nann@login.example,\n')
  await load('userPrincipalName,mail\nann@login.example,ann.oak@example.org\n', '--update')
  expect(await stored()).toEqual([['ann', 'ann.oak@example.org', null, [], false]])
})

test('any addresses become as many users, whom the same rows find again in any order', async () => {
  const local = fc.string({
    unit: fc.constantFrom('a', 'A', '2', '.', '-', '+', "'", 'ß', 'ss', 'é', '日', 'boss'),
    minLength: 1,
    maxLength: 3,
  })
  for (const seed of [1, 2, 3]) {
    await clear()
    const rows = (await fc.sample(local, { seed, numRuns: 150 })).map(
      (one, n) => `${one.replace(/^'/, 'o')}@d${n}.example`,
    )
    expect((await load(`mail\n${rows.join('\n')}`)).stderr).toContain('Imported 150 users.')
    const first = await stored()
    expect(first.map(([, email]) => email).sort()).toEqual(rows.toSorted())
    expect(first.map(([username]) => username)).not.toContain('boss')
    const again = await load(`mail\n${rows.toReversed().join('\n')}`, '--update')
    expect(again.stderr).toContain('Imported 0 users; 0 changed; 150 already there.')
  }
})
