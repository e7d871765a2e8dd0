// A client as someone else would write it. Its test puts it beside the types that openapi-typescript makes.
import assert from 'node:assert/strict'
import createClient from 'openapi-fetch'
import type { paths } from './schema.ts'

const [baseUrl, token, team = ''] = process.argv.slice(2)
const api = createClient<paths>({ baseUrl, headers: { authorization: `Bearer ${token}` } })
const [all, one] = ['/api/v1/t/{team}/goods', '/api/v1/t/{team}/goods/{id}'] as const

const { data: me } = await api.GET('/api/v1/me')
assert(me)

const ids: number[] = []
for (const name of ['Lamp', 'Chair', 'Lamp', 'Desk']) {
  const { data } = await api.POST(all, {
    params: { path: { team }, header: { 'Idempotency-Key': name } },
    body: { name, price: '12.5', serial: '9007199254740993', keeperId: me.id, state: 'draft', listed: false },
  })
  assert(data)
  ids.push(data.id)
}
assert.equal(new Set(ids).size, 3)

const names: string[] = []
let after: string | undefined
do {
  const query = { sort: 'name', limit: 2, is_state: 'draft', after } as const
  const { data } = await api.GET(all, { params: { path: { team }, query } })
  assert(data)
  names.push(...data.items.map(({ name }) => name))
  after = data.next ?? undefined
} while (after)
assert.deepEqual(names, ['Chair', 'Desk', 'Lamp'])

const path = { team, id: ids[0] ?? 0 }
const read = await api.GET(one, { params: { path } })
const price: string | null | undefined = read.data?.price
assert.deepEqual([price, read.data?.serial, read.data?.keeper], ['12.500', '9007199254740993', me.username])

const params = { path, header: { 'If-Match': read.response.headers.get('etag') ?? '' } }
assert.equal((await api.PATCH(one, { params, body: { price: null } })).data?.price, null)
assert.equal((await api.DELETE(one, { params })).error?.status, 412)
// @ts-expect-error: the types refuse what the server does.
const refused = await api.PATCH(one, { params: { path }, body: { name: 7 } })
assert.deepEqual(refused.error?.errors, { name: ['Send a string.'] })
assert.equal((await api.DELETE(one, { params: { path } })).response.status, 204)
assert.equal((await api.GET(one, { params: { path } })).error?.title, 'Not Found')

const note = await api.POST('/api/v1/notes', {
  body: { title: 'Hi', attachment: { name: 'a.txt', content: btoa('Hi') } },
})
const file = await api.GET('/api/v1/notes/{id}/attachment', {
  params: { path: { id: note.data?.id ?? 0 } },
  parseAs: 'text',
})
assert.equal(file.data, 'Hi')
console.log('The round is done.')
