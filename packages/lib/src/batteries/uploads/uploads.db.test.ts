import { mkdtemp, readdir, rm } from 'node:fs/promises'
import { request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parse } from 'content-disposition'
import { eq } from 'drizzle-orm'
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { createLogger } from '../../base/log/index.ts'
import { column, type Database, table } from '../../data/db/index.ts'
import {
  serveForTest,
  type TestDatabase,
  type TestServer,
  testDatabase,
} from '../../tooling/testing/index.ts'
import { defineForm, field } from '../../web/forms/index.ts'
import { bodyLimit, compression } from '../../web/middleware/index.ts'
import { anyone, createApp, type Handler, path } from '../../web/routing/index.ts'
import {
  createUploads,
  diskStore,
  type Uploads,
  uploadColumn,
  uploadField,
  uploadsTable,
  uploadTrashTable,
} from './index.ts'

const albums = table('albums', { id: column.id() })
const photos = table('photos', {
  id: column.id(),
  albumId: column.integer().references(() => albums.id, { onDelete: 'cascade' }),
  file: uploadColumn(),
})
const tables = [uploadsTable, uploadTrashTable, albums, photos]
const form = defineForm({
  title: field.text({ required: true }),
  file: uploadField({ maxSize: 2_000_000 }),
  picture: uploadField({ maxSize: 1000, types: ['image/*'] }),
})
const png = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')

let logged = ''
const log = createLogger({ output: { write: (text) => (logged += text) } })
let database: TestDatabase
let db: Database
let folder: string
let server: TestServer
let uploads: Uploads
const another = (options = {}) => createUploads({ db, log, store: diskStore(folder), tables, ...options })

beforeAll(async () => {
  database = await testDatabase({ tables })
  db = database.db
  folder = await mkdtemp(join(tmpdir(), 'uploads-'))
  uploads = another()
  const receive: Handler = async (ctx) => {
    const sent = await form.bind(ctx)
    if (!sent.valid) return ctx.json(sent.errors, { status: 422 })
    const { title, file, picture } = sent.data
    if (title === 'throw') throw new Error('The handler failed.')
    if (title !== 'forget') await db.insert(photos).values({ file: (file ?? picture)?.key })
    return ctx.json(file ?? picture)
  }
  server = await serveForTest(() =>
    createApp({
      log,
      middleware: [compression(), bodyLimit(1000)],
      routes: {
        test(route) {
          route.post('/', anyone, receive, uploads.accept(form))
          route.post('/unprepared', anyone, receive)
          route.get(path('/:key'), anyone, (ctx) => uploads.send(ctx, ctx.params.key, { inline: true }))
        },
      },
    }),
  )
})
afterEach(async () => {
  vi.useRealTimers()
  await db.delete(photos)
  await uploads.sweep()
})
afterAll(async () => {
  await server.close()
  await database.close()
  await rm(folder, { recursive: true })
})

const onDisk = async () =>
  (await readdir(folder, { recursive: true, withFileTypes: true }))
    .filter((e) => e.isFile())
    .map((e) => e.name)
const everything = async () =>
  [await onDisk(), await db.select().from(uploadsTable), await db.select().from(uploadTrashTable)].flat()
const later = (minutes: number) => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + minutes * 60_000 })

function post(content: string | Buffer, { name = 'a.txt', title = 'x', as = 'file', to = '/' } = {}) {
  const data = new FormData()
  data.set(as, new File([content], name, { type: 'image/png' }))
  data.set('title', title)
  return server.client().post(to, data)
}
const stored = async (...given: Parameters<typeof post>) => JSON.parse((await post(...given)).text)
const fileStart = '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n'
const multipart = { 'content-type': 'multipart/form-data; boundary=b' }

describe('receiving', () => {
  test('takes a file of exactly the limit, though the app allows smaller bodies', async () => {
    const file = await stored('x'.repeat(2_000_000))
    expect(file).toEqual({ key: (await onDisk())[0], name: 'a.txt', type: 'text/plain', size: 2_000_000 })
  })

  test('checks the type by content, whatever the name and the claim', async () => {
    expect(await stored('<svg/>', { as: 'picture', name: 'a.png' })).toEqual({
      picture: ['The content of this file is not of type image/*.'],
    })
    expect(await stored(png, { as: 'picture', name: 'a.txt' })).toMatchObject({ type: 'image/png' })
  })

  test('says what is missing when the route was not prepared', async () => {
    expect((await post('x', { to: '/unprepared' })).status).toBe(500)
    expect(logged).toContain('uploads.accept(form)')
  })
})

describe('no file is left', () => {
  test.each([
    ['a failed form', 10, '', 422],
    ['a file past its limit', 2_000_001, 'x', 422],
    ['a body past its limit', 3_100_000, 'x', 413],
    ['a handler that throws', 10, 'throw', 500],
    ['a handler that stores no key', 10, 'forget', 200],
  ])('after %s', async (_, size, title, status) => {
    expect((await post('x'.repeat(size), { title })).status).toBe(status)
    expect(await everything()).toEqual([])
  })

  test('after a chunked body past its limit', async () => {
    const body = new Blob([fileStart, 'x'.repeat(3_100_000)]).stream()
    const response = await server.client().request('POST', '/', { headers: multipart, body })
    expect([response.status, response.text]).toEqual([413, expect.stringContaining('too large')])
    expect(await everything()).toEqual([])
  })

  test('after an aborted request, while a sweep during it takes nothing', async () => {
    const sending = request(server.origin, { method: 'POST', headers: multipart }).on('error', () => {})
    sending.write(fileStart + 'x'.repeat(200_000))
    await expect.poll(onDisk, { timeout: 15_000 }).toHaveLength(1)
    expect(await uploads.sweep()).toBe(0)
    sending.destroy()
    await expect.poll(everything, { timeout: 15_000 }).toEqual([])
  })

  test('after its row was changed, or deleted by a cascade', async () => {
    const [replaced, cascaded, kept] = [await stored('a'), await stored('b'), await stored('c')]
    const [album] = await db.insert(albums).values({}).returning()
    await db.update(photos).set({ file: null }).where(eq(photos.file, replaced.key))
    await db.update(photos).set({ albumId: album.id }).where(eq(photos.file, cascaded.key))
    await db.delete(albums)
    expect(await uploads.sweep()).toBe(2)
    expect(await onDisk()).toEqual([kept.key])
  })

  test('an hour after its writer has stalled, which then fails', async () => {
    const stall = Promise.withResolvers<void>()
    async function* stalled() {
      yield Buffer.alloc(100_000)
      await stall.promise
    }
    const saving = another().save({ name: 'a', content: stalled() })
    await expect.poll(onDisk, { timeout: 15_000 }).toHaveLength(1)
    later(61)
    await uploads.sweep()
    expect(await everything()).toEqual([])
    stall.resolve()
    await expect(saving).rejects.toThrow('stalled')
  })

  test('after the store has failed to remove it once', async () => {
    await stored('a')
    await db.delete(photos)
    const broken = { ...diskStore(folder), remove: () => Promise.reject(new Error('down')) }
    expect(await another({ store: broken }).sweep()).toBe(0)
    expect(await uploads.sweep()).toBe(1)
    expect(await everything()).toEqual([])
  })
})

describe('a file stays', () => {
  test('while a table refers to it that the sweep was not told of', async () => {
    const { key } = await stored('a')
    expect(await another({ tables: [] }).sweep()).toBe(0)
    expect(await onDisk()).toEqual([key])
  })

  test('for keepDeleted, and for good once a restore has brought its row back', async () => {
    const keeping = another({ keepDeleted: 600_000 })
    const [restored] = [await stored('a'), await stored('b')]
    const backup = await db.select().from(uploadsTable).where(eq(uploadsTable.key, restored.key))
    await db.delete(photos)
    expect(await keeping.sweep()).toBe(0)
    await db.delete(uploadTrashTable).where(eq(uploadTrashTable.key, restored.key))
    await db.insert(uploadsTable).values(backup)
    await db.insert(photos).values({ file: restored.key })
    later(11)
    expect(await keeping.sweep()).toBe(1)
    expect(await onDisk()).toEqual([restored.key])
  })

  test('when the database has never heard of it', async () => {
    const store = diskStore(folder)
    await store.write('a'.repeat(32), new Blob(['x']).stream())
    await uploads.sweep()
    expect(await onDisk()).toHaveLength(1)
    await store.remove('a'.repeat(32))
  })
})

describe('sending', () => {
  const get = (key: string, headers = {}) => server.client().get(`/${key}`, { headers })

  test.each(['Zoë "x" 日本 🎉.txt', "a;b='c',%41.txt", 'plain.txt'])('names the file %s', async (name) => {
    const header = (await get((await stored('x', { name })).key)).headers.get('content-disposition') ?? ''
    expect(header).toMatch(/^[ -~]+$/)
    expect(parse(header).parameters.filename).toBe(name)
  })

  test.each([
    ['<!doctype html><script>alert(1)</script>', 'text/plain', 'inline'],
    ['<?xml version="1.0"?><svg onload="alert(1)"/>', 'application/xml', 'attachment'],
    [png, 'image/png', 'inline'],
  ])('never lets a file run as a page', async (content, type, disposition) => {
    const { headers } = await get((await stored(content, { name: 'a.html' })).key)
    expect(headers.get('content-type')).toBe(type)
    expect(headers.get('content-disposition')).toBe(`${disposition}; filename=a.html`)
    expect(headers.get('content-security-policy')).toMatch(/^sandbox; default-src 'none'/)
    expect(headers.get('x-content-type-options')).toBe('nosniff')
  })

  test('answers ranges, conditions and HEAD', async () => {
    const { key } = await stored('0123456789')
    const head = await server.client().request('HEAD', `/${key}`)
    expect([head.status, head.headers.get('content-length')]).toEqual([200, '10'])
    const etag = head.headers.get('etag')
    for (const [headers, status, text, range = null] of [
      [{ range: 'bytes=2-4' }, 206, '234', 'bytes 2-4/10'],
      [{ range: 'bytes=-3', 'if-range': etag }, 206, '789', 'bytes 7-9/10'],
      [{ range: 'bytes=8-99' }, 206, '89', 'bytes 8-9/10'],
      [{ range: 'bytes=10-' }, 416, expect.any(String), 'bytes */10'],
      [{ range: 'bytes=0-1,4-5' }, 200, '0123456789'],
      [{ range: 'bytes=2-4', 'if-range': '"older"' }, 200, '0123456789'],
      [{ 'if-none-match': `"older", W/${etag}` }, 304, ''],
      [{ 'if-match': '"older"' }, 412, expect.any(String)],
    ]) {
      const response = await get(key, headers)
      expect([response.status, response.text, response.headers.get('content-range')]).toEqual([
        status,
        text,
        range,
      ])
    }
  })

  test('is a 404 for an unknown key, and for a file that the store has lost', async () => {
    const { key } = await stored('x')
    await diskStore(folder).remove(key)
    expect([(await get('nothing')).status, (await get(key)).status]).toEqual([404, 404])
    expect(logged).toContain('not in the store')
  })
})
