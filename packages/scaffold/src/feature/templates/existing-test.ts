import { describeColumns } from '@hagg/lib/db'
import { literal } from '../../pull/spelling.ts'
import type { Existing } from '../existing.ts'
import type { Plan, PlannedField } from '../plan.ts'
import { sampleRows } from '../sample-rows.ts'
import { importsOf } from '../targets.ts'
import { code, onlyIf } from './code.ts'

/** The test of a feature on an existing table. It runs on an empty one that is made from the declaration. */
export function existingTest({ names, base, api, targets, role }: Plan, existing: Existing): string {
  const { many, plural, stem } = names
  const { table, identifier, keys, written, lacking } = existing
  const rows = sampleRows(targets)
  const required = describeColumns(table).filter(({ nullable, hasDefault }) => !nullable && !hasDefault)
  const refs = required.flatMap((one) => (rows.parentFor(one) ? `${one.key}: ${rows.parentFor(one)}` : []))
  const sent = (fields: PlannedField[], which: 0 | 1) =>
    fields.flatMap(({ key, kind: { samples } }) => (samples ? `${key}: ${literal(samples[which][0])}` : []))
  const stored = (fields: PlannedField[], which: 0 | 1) =>
    fields.flatMap(({ key, kind: { samples } }) => (samples ? `${key}: ${samples[which][1]}` : []))
  const object = (parts: string[]) => `{ ${[...parts, ...(refs.length > 0 ? ['...refs'] : [])]} }`
  const changed = written.filter(({ key }) => !keys.includes(key))
  const blank = written.find(({ optional, type }) => !optional && type !== 'boolean')

  return code`
import { makeRow } from '@hagg/lib/testing'
import { apiClient } from '@hagg/lib/testing/api'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { startTestApp, type TestApp } from '../../testing.ts'
${importsOf([...rows.variables.keys()].filter((one) => one.table !== table))}
${existing.imports}
import { paths, ${stem}Key } from './paths.ts'

let app: TestApp
let browser: Awaited<ReturnType<TestApp['signInAs']>>
let refs: object ${onlyIf(refs.length)}
const list = '${base}'

beforeEach(async () => {
  app = await startTestApp()
  browser = await app.signInAs(${JSON.stringify(role)})
  ${rows.statements.join('\n') || false}
  refs = { ${refs} }
})
afterEach(() => app.close())

/** Gives the address of a new row. */
async function addRow(): Promise<string> {
  await makeRow(app.deps.db, ${identifier}${refs.length > 0 ? ', refs' : ' '})
  const [row] = await app.deps.${many}.list()
  return paths.show({ id: ${stem}Key.of(row) })
}
${
  !lacking &&
  code`
test('${plural} are created', async () => {
  const values = ${object(sent(written, 0))}
  expect((await browser.get(\`\${list}/new\`)).status).toBe(200)
  expect((await browser.post(list, { ...values, ${blank?.key}: '' })).status).toBe(422)
  expect((await browser.post(list, values)).status).toBe(303)
  expect(await app.deps.${many}.list()).toMatchObject([${object(stored(written, 0))}])
})`
}

test('${plural} are listed, shown, edited and deleted', async () => {
  const url = await addRow()
  expect((await browser.get(list)).text).toContain(\`href="\${url}"\`)
  expect((await browser.get(\`\${list}?q=plums\`)).text).not.toContain(\`href="\${url}"\`)
  expect(JSON.parse((await browser.get(\`\${list}/export?format=json\`)).text)).toHaveLength(1)
  expect((await browser.get(url)).status).toBe(200)

  expect((await browser.get(\`\${url}/edit\`)).status).toBe(200)
  expect((await browser.post(\`\${url}/edit\`, ${object(sent(changed, 1))})).status).toBe(303)
  expect(await app.deps.${many}.list()).toMatchObject([${object(stored(changed, 1))}])

  await browser.post(\`\${url}/delete\`)
  expect((await browser.get(url)).status).toBe(404)
})
${
  api &&
  code`
test('the API lists, shows and deletes ${plural}', async () => {
  const [client, url] = [await apiClient(app, browser.user), await addRow()]
  const { body } = await client.get(\`${api}\${url}\`)
  expect((await client.get(\`${api}\${list}\`)).body).toMatchObject({ items: [body] })
  expect((await client.patch(\`${api}\${url}\`, body)).body).toEqual(body)
  expect((await client.delete(\`${api}\${url}\`)).status).toBe(204)
})`
}

test('a user without the permissions sees and changes nothing', async () => {
  const [url, stranger] = [await addRow(), await app.signInAs()]
  for (const path of [list, \`\${list}/export\`, url]) expect((await stranger.get(path)).status).toBe(403)
  for (const path of [\`\${url}/edit\`, \`\${url}/delete\`]) expect((await stranger.post(path)).status).toBe(403)
})
`
}
