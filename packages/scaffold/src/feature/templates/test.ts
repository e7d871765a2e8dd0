import { getTableName } from 'drizzle-orm'
import { capital } from '../../words.ts'
import type { Plan, PlannedField } from '../plan.ts'
import { sampleRows } from '../sample-rows.ts'
import { importsOf } from '../targets.ts'
import { apiTest } from './api-test.ts'
import { code, onlyIf } from './code.ts'

export function test(plan: Plan): string {
  const { names, fields, files, base, api, owner, parent, targets, role } = plan
  const { many, folder, singular, plural } = names
  const ofTeam = owner?.kind === 'team'
  const inSample = (pattern: string) => pattern.replace(':team', 'sample')
  const store = `app.deps.${many}${owner ? '.of(owner)' : ''}`
  const refused = ofTeam ? '404' : '403'
  const rows = sampleRows(targets)
  const ids = fields.flatMap(({ key, ref }) => (ref?.target ? `${key}: ${rows.idOf(ref.target)}` : []))
  const page =
    parent &&
    `\`${inSample(parent.pattern).replace(':id', `\${${rows.idOf(targets.get(getTableName(parent.table)) ?? parent)}}`)}\``
  const plain = fields.flatMap(({ key, kind: { samples } }) => (samples ? { key, samples } : []))
  const sent = (which: 0 | 1) => plain.map(({ key, samples }) => `${key}: '${samples[which][0]}'`)
  const stored = (which: 0 | 1) => [
    ...plain.map(({ key, samples }) => `${key}: ${samples[which][1]}`),
    ...fields.map(
      ({ key, ref, link }) => ref?.target && `${key}: ${link ? `[{ id: refs.${key} }]` : `refs.${key}`}`,
    ),
    ...files.map(({ key }) => `${key}Name: 'sample.txt'`),
  ]
  const expected = (which: 0 | 1) => `{ ${['id: 1', ...stored(which)].filter(Boolean)} }`
  const refs = ids.length > 0 && '...refs'
  const required = fields.find(({ optional, type }) => !optional && type !== 'boolean')
  const unique = fields.find(({ unique, ref }) => unique && (!ref || ref.target))
  const word = (field: PlannedField) => field.kind.searched && field.kind.samples?.[0][0].toUpperCase()
  const [url, form] = [
    `${inSample(base)}/1`,
    (values: string) => (files.length > 0 ? `withFiles(${values})` : values),
  ]

  return code`
import type { User } from '@hagg/lib/context'
import type { Team } from '@hagg/lib/scope'
import { makeRow } from '@hagg/lib/testing'
import { apiClient } from '@hagg/lib/testing/api'
import { findLeaks } from '@hagg/lib/testing/leaks'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { startTestApp, type TestApp } from '../../testing.ts'
${importsOf([...rows.variables.keys()])}

let app: TestApp
let browser: Awaited<ReturnType<TestApp['signInAs']>>
let owner: ${owner && (ofTeam ? 'Team' : 'User')}
let refs: Record<string, number | string> ${onlyIf(refs)}
let parent: string ${onlyIf(parent)}
let list: string ${onlyIf(parent)}
const list = '${inSample(base)}' ${onlyIf(!parent)}

beforeEach(async () => {
  app = await startTestApp()
  browser = await app.signInAs(${ofTeam ? '' : JSON.stringify(role)})
  owner = browser.user ${onlyIf(owner && !ofTeam)}
  owner = await app.deps.teams.create({ name: 'Sample' }, await app.createUser('founder')) ${onlyIf(ofTeam)}
  await app.deps.teams.setRole(owner, browser.user.id, ${ofTeam && JSON.stringify(role.replace('team:', ''))}, 'app')
  ${rows.statements.join('\n') || false}
  refs = { ${ids} }
  parent = ${page}
  list = \`\${parent}/${folder}\` ${onlyIf(parent)}
})
afterEach(() => app.close())

const first = () => ({ ${[...sent(0), refs].filter(Boolean).join()} })
const second = () => ({ ${[...sent(1), refs].filter(Boolean).join()} })
${
  files.length > 0 &&
  code`
function withFiles(values: object): FormData {
  const data = new FormData()
  for (const name of [${files.map(({ key }) => `'${key}'`)}]) data.set(name, new File(['Sample'], 'sample.txt'))
  for (const [name, value] of Object.entries(values)) data.set(name, value)
  return data
}`
}

test('${plural} are created, shown, edited and deleted', async () => {
  expect((await browser.get(\`\${list}/new\`)).status).toBe(200)
  const created = await browser.post(list, ${form('first()')}, { follow: true })
  expect(created.toasts).toMatchObject([{ message: '${capital(singular)} saved.' }])
  expect(await ${store}.find(1)).toMatchObject(${expected(0)})
  expect((await browser.get(parent)).text).toContain('href="${url}"') ${onlyIf(parent)}
  expect((await browser.get('${url}')).status).toBe(200)
  expect((await browser.get('${url}/file/${files[0]?.key}')).text).toBe('Sample')

  expect((await browser.get('${url}/edit')).status).toBe(200)
  await browser.post('${url}/edit', second())
  expect(await ${store}.find(1)).toMatchObject(${expected(1)})

  expect((await browser.get('${url}/delete')).status).toBe(200)
  await browser.post('${url}/delete')
  expect((await browser.get('${url}')).status).toBe(404)
})
${
  required &&
  code`
test('a blank ${required.label.toLowerCase()} is refused', async () => {
  expect((await browser.post(list, ${form(`{ ...first(), ${required.key}: '' }`)})).status).toBe(422)
  expect(await ${store}.list()).toEqual([])
})`
}
${
  unique &&
  code`
test('the same ${unique.label.toLowerCase()} is refused a second time', async () => {
  await browser.post(list, ${form('first()')})
  expect((await browser.post(list, ${form('first()')})).text).toContain('Another entry has this')
})`
}

test('the list is searched and exported', async () => {
  await browser.post(list, ${form('first()')})
  expect((await browser.get(list)).text).toContain('href="${url}"')
  expect((await browser.get(\`\${list}?q=${fields.map(word).find(Boolean)}\`)).text).toContain('href="${url}"')
  expect((await browser.get(\`\${list}?q=plums\`)).text).not.toContain('href="${url}"')
  expect(JSON.parse((await browser.get(\`\${list}/export?format=json\`)).text)).toMatchObject([{ id: 1 }])
})
${api && apiTest(plan, url)}

test('a user ${ofTeam ? 'outside the team' : 'without the permissions'} sees and changes nothing', async () => {
  await browser.post(list, ${form('first()')})
  const stranger = await app.signInAs()
  for (const path of [list, \`\${list}/export\`, '${url}']) expect((await stranger.get(path)).status).toBe(${refused})
  for (const path of [list, '${url}/edit', '${url}/delete']) expect((await stranger.post(path, second())).status).toBe(${refused})
  expect(await ${store}.list()).toMatchObject([${expected(0)}])
})
${
  owner &&
  code`
test('no route lets a second ${owner.kind} see or change them', { timeout: 300_000 }, async () => {
  const { tried, leaks } = await findLeaks(app, { features: ['${many}'] })
  expect(tried).toContain('POST ${base}/:id/edit')
  expect(leaks).toEqual([])
})`
}
`
}
