import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { allOwners } from '@hagg/lib/db'
import { PermanentJobError } from '@hagg/lib/jobs'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { startTestApp, type TestApp } from '../../testing.ts'
import { noteExports } from './schema.ts'

let app: TestApp
beforeAll(async () => {
  app = await startTestApp()
})
afterAll(() => app.close())

function withFile(fields: Record<string, string>, content: string, name = 'list.txt'): FormData {
  const data = new FormData()
  for (const [key, value] of Object.entries(fields)) data.set(key, value)
  data.set('attachment', new File([content], name))
  return data
}

const notesOf = ({ user }) => Array.fromAsync(app.deps.notes.of({ userId: user.id }).each())

/** A user with one note that has an attachment. */
async function writer(title = 'Shopping') {
  const client = await app.signInAs('viewer')
  const saved = await client.post('/notes', withFile({ title, body: 'Milk' }, 'eggs'), { follow: true })
  const current = async () => (await notesOf(client))[0]
  const note = await current()
  return { ...client, saved, note, current, url: `/notes/${note.id}` }
}

async function expectRemoved(key: string): Promise<void> {
  await app.deps.uploads.sweep()
  expect((await readdir(join(app.deps.app.dataDir, 'uploads'), { recursive: true })).join()).not.toContain(
    key,
  )
}

test('a note is saved with its attachment, and its text stays text', async () => {
  const ada = await writer('<b>Zoë</b>')
  expect(ada.saved.toasts).toMatchObject([{ message: 'Note saved.' }])
  expect(ada.saved.text).toContain('&lt;b&gt;Zoë&lt;/b&gt;')
  expect(ada.saved.text).toContain('list.txt')
  expect((await ada.get(`${ada.url}/attachment`)).text).toBe('eggs')
})

test('an invalid form comes back with what was typed', async () => {
  const ada = await app.signInAs('viewer')
  const blank = await ada.post('/notes', withFile({ title: ' ', body: 'Keep me' }, 'x'))
  expect([blank.status, blank.text]).toEqual([422, expect.stringContaining('Keep me')])
  const large = await ada.post('/notes', withFile({ title: 'Keep me' }, 'x'.repeat(10_000_001)))
  expect([large.status, large.text]).toEqual([422, expect.stringContaining('Keep me')])
  expect(await notesOf(ada)).toEqual([])
})

test('the room for an attachment is not room for text', async () => {
  const ada = await app.signInAs('viewer')
  expect((await ada.post('/notes', { title: 'Long', body: 'x'.repeat(5_000_000) })).status).toBe(413)
})

test('the list is searched and paged', async () => {
  const ada = await writer()
  for (let n = 1; n <= 25; n++) await app.deps.notes.of(ada.user).add({ title: `Idea ${n}` })
  expect((await ada.get('/notes')).text).not.toContain('Shopping')
  expect((await ada.get('/notes?page=2')).text).toContain('Shopping')
  const { text } = await ada.get('/notes?q=MILK', { htmx: { target: 'note-list' } })
  expect(text).toMatch(/^<div id="note-list".*Shopping.*>1 entry</s)
})

test('an edit keeps, replaces or removes the attachment', async () => {
  const ada = await writer()
  const attachment = () => ada.get(`${ada.url}/attachment`)
  await ada.post(ada.url, { title: 'Errands' })
  expect(await ada.current()).toMatchObject({ title: 'Errands', body: null, attachment: ada.note.attachment })
  await ada.post(ada.url, withFile({ title: 'Errands' }, 'flour'))
  expect((await attachment()).text).toBe('flour')
  await expectRemoved(ada.note.attachment)
  await ada.post(ada.url, { title: 'Errands', detach: 'on' })
  expect((await attachment()).status).toBe(404)
})

test('of two tabs the second is shown both versions, and then undoes nothing of the first', async () => {
  const ada = await writer()
  const versionIn = ({ text }) => /name="row_version" value="([^"]+)"/.exec(text)[1]
  const opened = { title: 'Shopping', body: 'Milk', row_version: versionIn(await ada.get(ada.url)) }
  await ada.post(ada.url, { ...opened, body: 'Oat milk' })
  const conflict = await ada.post(ada.url, { ...opened, title: 'Errands' })
  expect([conflict.status, conflict.text]).toEqual([
    409,
    expect.stringMatching(/<dd>Oat milk.*value="Errands"/s),
  ])
  await ada.post(ada.url, { title: 'Errands', body: 'Oat milk', row_version: versionIn(conflict) })
  expect(await ada.current()).toEqual({ ...ada.note, title: 'Errands', body: 'Oat milk' })
})

test('a form that comes back asks for its file again, and remembers that the old one was to go', async () => {
  const ada = await writer()
  expect((await ada.post(ada.url, withFile({ title: '' }, 'x'))).text).toContain('Give it again')
  const conflict = await ada.post(ada.url, { title: 'Mine', detach: 'attachment', row_version: '' })
  expect([conflict.status, conflict.text]).toEqual([
    409,
    expect.stringContaining('value="attachment" checked'),
  ])
})

test('a file goes with its note, and with its user', async () => {
  const [ada, bob] = [await writer(), await writer()]
  using sweepSoon = vi.spyOn(app.deps.uploads, 'sweepSoon')
  await ada.post(`${ada.url}/delete`)
  await app.deps.users.delete(bob.user.id, 'cli')
  expect(sweepSoon).toHaveBeenCalledTimes(2)
  expect(await ada.current()).toBeUndefined()
  await expectRemoved(ada.note.attachment)
  await expectRemoved(bob.note.attachment)
})

test('the export holds all notes, safe for a spreadsheet, and a second click starts no second job', async () => {
  const ada = await writer('=1+1')
  await app.deps.db.transaction(async () => {
    for (let n = 0; n < 210; n++) await app.deps.notes.of(ada.user).add({ title: `Idea ${n}` })
  })
  await app.deps.jobs.stop(1000)
  await ada.post('/notes/export')
  const first = await app.deps.db.select().from(noteExports).where(allOwners)
  expect((await ada.post('/notes/export', {}, { follow: true })).text).toContain('<progress')
  expect(await app.deps.db.select().from(noteExports).where(allOwners)).toEqual(first)
  await app.deps.jobs.start()
  await app.deps.jobs.idle()

  expect((await ada.get('/notes')).text).toContain('Download the last export')
  const { text, headers } = await ada.get('/notes/export')
  expect(headers.get('content-disposition')).toMatch(/^attachment; filename="?notes.csv/)
  expect(text).toContain("'=1+1,Milk,list.txt,")
  expect(text.trimEnd().split('\r\n')).toHaveLength(212)
})

test('a failed export says so, and can be started again', async () => {
  const ada = await writer()
  vi.spyOn(app.deps.uploads, 'save').mockImplementationOnce(() => {
    throw new PermanentJobError('It cannot be done.')
  })
  for (const outcome of ['The export failed', 'Download the last export']) {
    await ada.post('/notes/export')
    await app.deps.jobs.idle()
    expect((await ada.get('/notes')).text).toContain(outcome)
  }
})

test('nobody reaches the note, file, export or stream of another, not even a superuser', async () => {
  const ada = await writer('Private plans')
  await ada.post('/notes/export')
  await app.deps.jobs.idle()
  const eve = await app.signInAs('superuser')
  for (const url of [ada.url, `${ada.url}/attachment`, '/notes/export', '/notes/abc']) {
    expect((await eve.get(url)).status).toBe(404)
  }
  for (const url of [ada.url, `${ada.url}/delete`]) {
    expect((await eve.post(url, { title: 'Mine' })).status).toBe(404)
  }
  expect((await eve.get(`/live?channel=notes:${ada.user.id}`)).status).toBe(403)
  expect((await eve.get('/notes?q=private')).text).not.toContain('Private plans')
  expect((await app.client().get(`${ada.url}/attachment`)).location).toMatch(/^\/login/)
  expect(await ada.current()).toEqual(ada.note)

  await eve.post('/notes', { title: 'Mine', attachment: ada.note.attachment })
  expect(await notesOf(eve)).toEqual([])
})

test('a user without a role gets neither the list nor its stream', async () => {
  const nobody = await app.signInAs()
  expect((await nobody.get('/notes')).status).toBe(403)
  expect((await nobody.get(`/live?channel=notes:${nobody.user.id}`)).status).toBe(403)
})
