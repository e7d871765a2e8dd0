import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { column, table } from '@hagg/lib/db'
import { historyOf, rowName } from '@hagg/lib/features'
import { withScope } from '@hagg/lib/scope'
import { defineStore } from '@hagg/lib/store'
import * as fc from 'fast-check'
import { afterAll, describe, expect, test } from 'vitest'
import { startTestApp } from '../../testing.ts'
import { userStore, usersTable } from '../users/index.ts'
import { detailsText } from './details.ts'
import { teller } from './words.ts'

const app = await startTestApp()
afterAll(app.close)
const { audit, features, users } = app.deps
const last = async () => (await audit.rows.slice({ limit: 1 })).rows[0]
const wordsIn = ({ text }) =>
  /<main.*<\/main>/s
    .exec(text)[0]
    .replace(/<[^>]*>/g, ' ')
    .replace(/ +/g, ' ')

test('each action that a feature names in its code has a sentence', () => {
  const accounts = dirname(createRequire(import.meta.url).resolve('@hagg/lib/accounts'))
  const actions = [join(import.meta.dirname, '..'), accounts]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /(?<!test|spec|fixture)\.tsx?$/.test(file))
    .flatMap((file) => [...readFileSync(file, 'utf8').matchAll(/record\(\{\s+action: '([\w.-]+)'/g)])
    .map(([, action]) => action)
  expect(actions).toContain('user.create')
  expect(
    actions.filter((action) => !audit.actions.includes(action)),
    'Add them to `activities`',
  ).toEqual([])
})

test('a change reads with the labels and words of its store, in either language', async () => {
  const { id } = await app.createUser('lynx')
  await withScope({ actor: { username: undefined, from: 'cli' } }, () =>
    users.update(id, { disabled: true, roles: ['viewer'] }, 'cli'),
  )
  const entry = await last()
  expect(audit.tell(entry)).toEqual({
    sentence: 'The command line changed the user lynx.',
    changes: [
      { label: 'Status', before: 'Active', after: 'Disabled' },
      { label: 'Roles', before: '', after: 'viewer' },
    ],
    facts: [],
  })
  expect(withScope({ locale: 'de' }, () => audit.tell(entry).sentence)).toBe(
    'Die Kommandozeile hat den Benutzer lynx geändert.',
  )
})

test("a store's history names the row, and has only what changed", async () => {
  const history = historyOf(userStore, 'People')
  const before = await app.createUser('heron')
  const after = { ...before, name: 'Grey heron', roles: ['viewer'] }
  await app.deps.record(history.activity({ before, after, row: after }))
  const entry = await last()
  expect(entry.rowName).toBe(rowName(usersTable, before))
  expect(teller({ list: [history] }).tell(entry)).toMatchObject({
    sentence: 'The app changed “heron” in People.',
    changes: [
      { label: 'Name', before: '', after: 'Grey heron' },
      { label: 'Roles', before: '', after: 'viewer' },
    ],
  })
})

test('a row that is named by a secret is called by its key', async () => {
  const keys = defineStore(table('keys', { id: column.id(), token: column.text() }), { title: 'token' })
  const row = { id: 7, token: 'tiger' }
  await app.deps.record(historyOf(keys).activity({ after: row, row }))
  expect(JSON.stringify(await last())).toMatch(/^(?!.*tiger).*#7/)
})

test('an entry can be told whatever its details', async () => {
  const keys = fc.constantFrom(
    'before',
    'after',
    '_shown',
    'names',
    'title',
    'alsoChanged',
    'disabled',
    'constructor',
    'name',
    'team',
  )
  const details = fc.dictionary(keys, fc.oneof(fc.jsonValue(), fc.dictionary(keys, fc.jsonValue())))
  const property = fc.property(fc.constantFrom('unknown', ...audit.actions), details, (action, details) => {
    const { sentence, changes } = audit.tell({
      action,
      actor: null,
      source: null,
      subject: 'x',
      details: detailsText(details),
    })
    expect(sentence + JSON.stringify(changes)).not.toMatch(/^$|\[object|undefined/)
  })
  await fc.assert(property, { seed: 1, numRuns: 500 })
})

describe.runIf(features.list.some(({ name }) => name === 'admin'))('in the panel', () => {
  test("a user's page has their history across a new name, and none of a namesake's", async () => {
    await users.delete((await app.createUser('wren')).id, 'cli')
    const { id } = await app.createUser('otter')
    const admin = await app.signInAs('admin')
    await admin.post(`/users/${id}`, { username: 'wren', name: '<b>' })
    const words = wordsIn(await admin.get(`/users/${id}`))
    expect(words).toMatch(
      /History .* changed the user wren\..* Before After Username otter wren .*Name – &lt;b.* created the user otter\./,
    )
    expect(words).not.toContain('deleted')
    expect(wordsIn(await admin.get(`/admin/audit/${(await last()).id}`))).toContain('Username otter wren')
  })

  test('the log is sentences, its export stays data, and the dashboard shows it to its readers alone', async () => {
    const admin = await app.signInAs('admin')
    const words = wordsIn(await admin.get('/admin/audit?is_action=user.create'))
    expect(words).toContain(`The app created the user ${admin.user.username}.`)
    expect(words).not.toContain('user.create')
    for (const query of ['q=user.create', 'q=created+admin', 'sort=action&dir=desc'])
      expect(wordsIn(await admin.get(`/admin/audit?${query}`)), query).toContain(
        `created the user ${admin.user.username}.`,
      )
    for (const action of ['gone.feature', 'constructor', '__proto__'])
      expect((await admin.get(`/admin/audit?is_action=${action}`)).text).toContain(`>${action}</option>`)
    expect((await admin.get('/admin/audit/export.csv')).text).toMatch(
      /action,subject,actor,source,at,details\r\n.*user\.create/,
    )
    expect(wordsIn(await admin.get('/dashboard'))).toMatch(
      /Sign-ins by day.*Recent activity.*exported the audit log/,
    )
    expect((await (await app.signInAs('viewer')).get('/dashboard')).text).not.toMatch(
      /Sign-ins|Recent activity/,
    )
  })
})
