import { apiClient } from '@hagg/lib/testing/api'
import { afterAll, expect, test } from 'vitest'
import { startTestApp } from '../../testing.ts'

const app = await startTestApp()
afterAll(app.close)
const clientOf = async (username: string) => apiClient(app, await app.createUser(username, 'viewer'))
const file = (bytes: Buffer) => ({ name: 'data.bin', content: bytes.toString('base64') })

test.runIf(app.deps.api)('a note is written, found and deleted by its owner alone', async () => {
  const [ada, bob] = [await clientOf('ada'), await clientOf('bob')]
  const { body: note, headers } = await ada.post('/api/v1/notes', { title: 'Milk', body: 'Two\nlitres' })
  const url = headers.get('location')
  expect((await ada.get('/api/v1/notes?q=litres')).body).toEqual({
    items: [note],
    next: null,
    previous: null,
  })
  expect((await bob.get('/api/v1/notes')).body.items).toEqual([])
  for (const answer of [await bob.get(url), await bob.patch(url, { title: 'Mine' }), await bob.delete(url)])
    expect(answer.status).toBe(404)
  expect((await ada.patch(url, { body: null })).body).toEqual({ ...note, body: null })
  expect((await ada.delete(url)).status).toBe(204)
})

test.runIf(app.deps.api)(
  'a file up to the limit of its field is attached, stays, and is removed by null',
  async () => {
    const cy = await clientOf('cy')
    const { headers } = await cy.post('/api/v1/notes', {
      title: 'Scan',
      attachment: file(Buffer.alloc(10_000_000, 'x')),
    })
    const url = headers.get('location')
    for (const attachment of [
      file(Buffer.alloc(10_000_001)),
      'a key',
      { name: 'a.txt', content: 'SGkxS' },
      { name: 'a.txt', content: '', size: 0 },
      { name: 'a.txt', content: '!' },
      { name: '', content: '' },
    ])
      expect(Object.keys((await cy.patch(url, { attachment })).body.errors)).toEqual(['attachment'])
    expect((await cy.patch(url, { title: 'Renamed' })).body.attachmentName).toBe('data.bin')
    expect((await cy.get(`${url}/attachment`)).text).toHaveLength(10_000_000)
    const stale = { 'if-match': (await cy.get(url)).headers.get('etag') }
    const replace = async () =>
      (await cy.patch(url, { attachment: file(Buffer.from('Other')) }, stale)).status
    expect([await replace(), await replace()]).toEqual([200, 412])
    await cy.patch(url, { attachment: null })
    expect((await cy.get(`${url}/attachment`)).status).toBe(404)
  },
)
