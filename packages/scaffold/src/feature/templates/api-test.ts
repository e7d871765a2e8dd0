import type { Plan, PlannedField } from '../plan.ts'
import { code, onlyIf } from './code.ts'

/** A field's sample as JSON has it. */
function member({ key, type, kind: { samples } }: PlannedField, which: 0 | 1): string | undefined {
  if (!samples) return undefined
  const [sent, stored] = samples[which]
  if (type === 'datetime') return `${key}: '${new Date(sent).toJSON()}'`
  return `${key}: ${type === 'bigint' ? `'${sent}'` : stored}`
}

/** The part of a feature's test that goes through the API. `url` is that of the first row's page. */
export function apiTest({ names, fields, files, api }: Plan, url: string): string {
  const refs = fields.map(
    ({ key, ref, link }) => ref?.target && `${key}: ${link ? `[refs.${key}]` : `refs.${key}`}`,
  )
  const object = (parts: (string | undefined)[]) => `{ ${parts.filter(Boolean)} }`
  const sent = files.length > 0 ? object(['...values', ...files.map(({ key }) => `${key}: file`)]) : 'values'
  return code`
test('the API adds, lists, changes and deletes ${names.plural}', async () => {
  const client = await apiClient(app, browser.user)
  const values = ${object([...fields.map((field) => member(field, 0)), ...refs])}
  const changes = ${object(fields.map((field) => member(field, 1)))}
  const file = { name: 'sample.txt', content: btoa('Sample') } ${onlyIf(files.length)}
  expect(await client.post(\`${api}\${list}\`, ${sent})).toMatchObject({ status: 201, body: values })
  expect((await client.get(\`${api}\${list}\`)).body).toMatchObject({ items: [values], next: null })
  expect((await client.get('${api}${url}/file/${files[0]?.key}')).text).toBe('Sample')
  expect((await client.patch('${api}${url}', changes)).body).toMatchObject({ ...values, ...changes })
  expect((await client.delete('${api}${url}')).status).toBe(204)
  expect((await client.get('${api}${url}')).status).toBe(404)
})`
}
