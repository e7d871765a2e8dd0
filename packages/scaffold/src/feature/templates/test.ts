import { getTableName } from 'drizzle-orm'
import type { Plan, PlannedField } from '../plan.ts'
import { sampleRows } from '../sample-rows.ts'
import { importsOf } from '../targets.ts'
import { code, onlyIf } from './code.ts'

/** Code for one value of a field: as a form sends it, as the store gives it, and as JSON has it. */
type Sample = { key: string } & Record<'sent' | 'stored' | 'json', string>

function sampleOf({ key, type, kind: { samples } }: PlannedField, which: 0 | 1): Sample[] {
  if (!samples) return []
  const [text, stored] = samples[which]
  const sent = text === stored ? text : `'${text}'`
  if (type === 'datetime') return [{ key, sent, stored, json: `'${new Date(text).toJSON()}'` }]
  return [{ key, sent, stored, json: type === 'bigint' ? sent : stored }]
}

const members = (samples: Sample[], as: 'sent' | 'stored' | 'json') =>
  samples.map((sample) => `${sample.key}: ${sample[as]}`)

/** The test's `values`, with these members in place of theirs. */
const valuesWith = (others: string[]) => (others.length > 0 ? `{ ...values, ${others} }` : 'values')

export function test(plan: Plan): string {
  const { names, fields, files, base, api, owner, parent, targets, role } = plan
  const ofTeam = owner?.kind === 'team'
  const rows = sampleRows(targets)
  // A value that may be blank is left out, so that the test outlives its field.
  const filled = fields.filter(({ optional, ref, creator }) => (ref || !optional) && !creator)
  const first = filled.flatMap((field): Sample[] => {
    const { key, ref, link } = field
    if (!ref?.target) return sampleOf(field, 0)
    const sent = rows.idOf(ref.target)
    return [
      { key, sent, stored: link ? `[{ id: values.${key} }]` : sent, json: link ? `[values.${key}]` : sent },
    ]
  })
  const differing = (as: 'stored' | 'json') =>
    members(
      first.filter((sample) => sample[as] !== sample.sent),
      as,
    )
  const creators = fields.flatMap(({ key, creator }) => (creator ? `${key}: browser.user.id` : []))
  const change = [...filled, ...fields].flatMap((field) => sampleOf(field, 1)).slice(0, 1)
  const parentId = parent && rows.idOf(targets.get(getTableName(parent.table)) ?? parent)
  const inTeam = (pattern: string, slug = 'sample') => pattern.replace(':team', slug)
  const take = (...parts: string[]) => `const { ${[...parts, ...(parent ? ['list'] : [])]} } = await setUp()`
  const form = (values: string) => (files.length > 0 ? `withFiles(${values})` : values)
  const required = filled.find(({ optional, type }) => !optional && type !== 'boolean')
  const unique = filled.find(({ unique, ref }) => unique && (!ref || ref.target))
  const word = filled.find(({ kind }) => kind.searched)?.kind.samples?.[0][0]
  const json = differing('json').length > 0 ? 'json' : 'values'
  const jsonToSend = files.length > 0 ? `{ ...${json}, ${files.map(({ key }) => `${key}: file`)} }` : json
  const theirs = (rest: string) =>
    ofTeam ? `'${inTeam(base, 'other')}/1${rest}'` : rest ? `\`\${page}${rest}\`` : 'page'
  // The founder of another team may lack a role that the fork has added.
  const isOwnRole = /^team:(?!(member|admin|owner)$)/.test(role)
  const refused = isOwnRole ? 'toBeOneOf([403, 404])' : `toBe(${owner ? 404 : 403})`

  return code`
import { makeRow } from '@hagg/lib/testing'
import { apiClient } from '@hagg/lib/testing/api'
import { expect, onTestFinished, test } from 'vitest'
import { startTestApp } from '../../testing.ts'
${importsOf([...rows.variables.keys()])}

const list = '${inTeam(base)}' ${onlyIf(!parent)}
const page = '${inTeam(base)}/1'

async function setUp() {
  const app = await startTestApp()
  onTestFinished(app.close)
  const browser = await app.signInAs(${ofTeam ? '' : JSON.stringify(role)})
  const owner = browser.user ${onlyIf(owner && !ofTeam)}
  const owner = await app.deps.teams.create({ name: 'Sample' }, await app.createUser('founder')) ${onlyIf(ofTeam)}
  await app.deps.teams.setRole(owner, browser.user.id, ${ofTeam && JSON.stringify(role.replace('team:', ''))}, 'app')
  ${rows.statements.join('\n') || false}
  const parent = \`${parent && inTeam(parent.pattern).replace(':id', `\${${parentId}}`)}\`
  const values = { ${members(first, 'sent').join()} }
  return { app, browser, rows: app.deps.${names.many}${owner ? '.of(owner)' : ''}, values${parent ? `, parent, list: \`\${parent}/${names.folder}\`` : ''} }
}
${
  files.length > 0 &&
  code`
function withFiles(values: object): FormData {
  const data = new FormData()
  ${files.map(({ key }) => `data.set('${key}', new File(['Sample'], 'sample.txt'))`).join('\n')}
  for (const [name, value] of Object.entries(values)) data.set(name, value)
  return data
}`
}

test('${names.plural} are created, found, edited and deleted', async () => {
  ${take('browser', 'rows', 'values', ...(parent ? ['parent'] : []))}
  expect((await browser.post(list, ${form(`{ ...values, ${required?.key}: '' }`)})).status).toBe(422) ${onlyIf(required)}
  expect((await browser.post(list, ${form('values')})).status).toBe(303)
  expect((await browser.post(list, ${form('values')})).text).toContain('Another entry has this') ${onlyIf(unique)}
  expect(await rows.list()).toMatchObject([${valuesWith([...differing('stored'), ...creators])}])
  expect((await browser.get(${word ? `\`\${list}?q=${word}\`` : 'list'})).text).toContain(\`href="\${page}"\`)
  expect((await browser.get(parent)).text).toContain(\`href="\${page}"\`) ${onlyIf(parent)}
  expect((await browser.get(\`\${page}/file/${files[0]?.key}\`)).text).toBe('Sample')
  for (const path of [\`\${list}/new\`, \`\${list}/export\`, page, \`\${page}/edit\`])
    expect((await browser.get(path)).status).toBe(200)

  expect((await browser.post(\`\${page}/edit\`, ${valuesWith(members(change, 'sent'))})).status).toBe(303)
  expect(await rows.find(1)).toMatchObject({ ${members(change, 'stored')} })
  await browser.post(\`\${page}/delete\`)
  expect(await rows.list()).toEqual([])
})
${
  api &&
  code`
test('the API adds, lists, changes and deletes ${names.plural}', async () => {
  ${take('app', 'browser', 'values')}
  const client = await apiClient(app, browser.user)
  const json = ${valuesWith(differing('json'))} ${onlyIf(json === 'json')}
  const file = { name: 'sample.txt', content: btoa('Sample') } ${onlyIf(files.length)}
  expect((await client.post(\`${api}\${list}\`, ${jsonToSend})).status).toBe(201)
  expect((await client.get(\`${api}\${list}\`)).body).toMatchObject({ items: [${json}] })
  expect((await client.patch(\`${api}\${page}\`, { ${members(change, 'json').join()} })).status).toBe(200)
  expect((await client.delete(\`${api}\${page}\`)).status).toBe(204)
})`
}

test('${owner ? `another ${owner.kind}` : 'a user without the permissions'} neither sees nor deletes them', async () => {
  ${take('app', 'browser', 'values')}
  expect((await browser.post(list, ${form('values')})).status).toBe(303)
  const stranger = await app.signInAs(${owner?.kind === 'user' ? JSON.stringify(role) : ''})
  await app.deps.teams.create({ name: 'Other' }, stranger.user) ${onlyIf(ofTeam)}
  expect((await stranger.get(${theirs('')})).status).${refused}
  expect((await stranger.post(${theirs('/delete')})).status).${refused}
})
`
}
