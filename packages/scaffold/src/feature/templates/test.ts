import { type ColumnKind, describeColumns } from '@hagg/lib/db'
import { getTableName } from 'drizzle-orm'
import { camel, capital } from '../../words.ts'
import { type Plan, targetImports, when } from '../plan.ts'
import type { Target } from '../targets.ts'

const anyValue: Record<ColumnKind, string> = {
  id: '1',
  text: "'Sample'",
  enum: "''",
  integer: '1',
  bigint: '1n',
  float: '1',
  boolean: 'false',
  instant: 'new Date()',
  date: "'2030-01-15'",
  json: '{}',
  bytes: 'new Uint8Array()',
}

/** The rows that the sample must refer to, and those that they refer to in turn. */
function parentRows(targets: Plan['targets']) {
  const variables = new Map<Target, string>()
  const statements: string[] = []

  function idOf(target: Target): string {
    if (target.feature === 'users') return 'browser.user.id'
    if (!variables.has(target)) {
      variables.set(target, camel(['row', 'of', ...getTableName(target.table).split('_')]))
      const required = describeColumns(target.table).filter(
        (column) => !column.nullable && !column.hasDefault,
      )
      const values = required.map(({ key, kind, values, references }) => {
        const parent = references && targets.get(getTableName(references.table))
        return `${key}: ${parent ? idOf(parent) : values ? JSON.stringify(values[0]) : anyValue[kind]}`
      })
      const insert = `app.deps.db.insert(${target.identifier}).values({ ${values} }).returning()`
      statements.push(`const [${variables.get(target)}] = await ${insert}\n`)
    }
    return `${variables.get(target)}.id`
  }
  return { idOf, variables, statements }
}

export function test({ names, fields, title, listed, searched, targets, role }: Plan): string {
  const { many, folder, singular } = names
  const parents = parentRows(targets)
  const ids = new Map(
    fields.flatMap(({ key, ref }) => (ref?.target ? [[key, parents.idOf(ref.target)]] : [])),
  )
  const plain = fields.filter(({ ref }) => !ref)
  const object = (entries: string[]) => `{ ${entries.filter(Boolean)} }`
  const sent = (which: 0 | 1) =>
    object([
      ...plain.map(({ key, kind }) => `${key}: '${kind.samples[which][0]}'`),
      when(ids.size, '...refs'),
    ])
  const stored = (which: 0 | 1) =>
    object([...plain.map(({ key, kind }) => `${key}: ${kind.samples[which][1]}`), when(ids.size, '...refs')])
  const required = fields.find(({ optional, type }) => !optional && type !== 'boolean')
  const sorter = title ?? listed.find(({ ref }) => !ref)
  const [search] = searched
  const [url, store] = [`/${folder}`, `app.deps.${many}`]

  return `import { afterEach, beforeEach, expect, test } from 'vitest'
import { startTestApp, type TestApp } from '../../testing.ts'
${targetImports([...parents.variables.keys()])}
let app: TestApp
let browser: Awaited<ReturnType<TestApp['signInAs']>>
${when(ids.size, 'let refs: Record<string, number>\n')}
beforeEach(async () => {
  app = await startTestApp()
  browser = await app.signInAs(${JSON.stringify(role)})
  ${parents.statements.join('')}${when(ids.size, `refs = ${object([...ids].map(([key, id]) => `${key}: ${id}`))}`)}
})
afterEach(() => app.close())

const first = () => (${sent(0)})
const second = () => (${sent(1)})

/** The ids in the list, from the top. */
async function listed(query = ''): Promise<number[]> {
  const { text } = await browser.get(\`${url}\${query}\`)
  return [...text.matchAll(/href="\\${url}\\/(\\d+)"/g)].map(([, id]) => Number(id))
}

test('${folder.replaceAll('-', ' ')} are created, edited and deleted', async () => {
  expect((await browser.get('${url}/new')).status).toBe(200)
  const created = await browser.post('${url}', first(), { follow: true })
  expect(created.toasts).toMatchObject([{ message: '${capital(singular)} saved.' }])
  const [id] = await listed()
  expect(await ${store}.find(id)).toMatchObject(${stored(0)})

  expect((await browser.get(\`${url}/\${id}\`)).status).toBe(200)
  await browser.post(\`${url}/\${id}\`, second())
  expect(await ${store}.find(id)).toMatchObject(${stored(1)})

  await browser.post(\`${url}/\${id}/delete\`)
  expect((await browser.get(\`${url}/\${id}\`)).status).toBe(404)
})
${when(
  required,
  `
test('a blank ${required?.label.toLowerCase()} is refused', async () => {
  expect((await browser.post('${url}', { ...first(), ${required?.key}: '' })).status).toBe(422)
  expect(await listed()).toEqual([])
})
`,
)}
test('the list is ${when(search, 'searched, ')}sorted and paged', async () => {
  await browser.post('${url}', second())
  for (let n = 0; n < 25; n++) await browser.post('${url}', first())
  expect(await listed()).toHaveLength(25)
  expect(await listed('?page=2')).toEqual([1])
  expect((await listed('?sort=${sorter ? `${sorter.name}&dir=desc` : 'id&dir=asc'}'))[0]).toBe(1)
  ${when(search, `expect(await listed('?q=${search?.kind.samples[1][0].match(/pears|other|second/i)?.[0].toLowerCase()}')).toEqual([1])`)}
})

test('a user without the permissions sees and changes nothing', async () => {
  await browser.post('${url}', first())
  const stranger = await app.signInAs()
  for (const path of ['${url}', '${url}/new', '${url}/1']) expect((await stranger.get(path)).status).toBe(403)
  for (const path of ['${url}', '${url}/1', '${url}/1/delete']) {
    expect((await stranger.post(path, second())).status).toBe(403)
  }
  expect(await listed()).toEqual([1])
})
`
}
