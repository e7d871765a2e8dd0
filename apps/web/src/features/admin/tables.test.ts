import { readCsv } from '@hagg/lib/csv'
import { eq } from 'drizzle-orm'
import { afterAll, beforeEach, describe, expect, test } from 'vitest'
import { formIn, invalidIn, submit, titlesIn } from './client.fixture.ts'
import { activities, books, changedTitles, shelves, startLibrary, words } from './library.fixture.ts'

const app = await startLibrary()
afterAll(app.close)
const { db } = app.deps
const root = await app.signInAs('superuser')
const add = async (values) => (await db.insert(books).values(values).returning())[0]
const addShelf = async (name) => (await db.insert(shelves).values({ name }).returning())[0].id
const stored = async ({ id }) => (await db.select().from(books).where(eq(books.id, id)))[0]
const list = async (query) => titlesIn(await root.get(`/admin/books?${query}`))
const edit = ({ id }) => `/admin/books/${id}/edit`
const numbered = (count, make) => Array.from({ length: count }, (_, n) => make(n))

beforeEach(async () => {
  for (const table of [books, shelves, words]) await db.delete(table)
  activities.length = 0
})

describe('reading', () => {
  test('a list is searched, filtered and sorted, by listed columns only', async () => {
    const shelfId = await addShelf('Poetry')
    await add({ title: 'Zoë 100%', shelfId, lent: true, due: '2026-03-01', internal: 'classified' })
    await add({ title: 'Atlas', copies: 0, state: 'published', seenAt: new Date('2026-01-01T10:00Z') })
    await add({ title: '<b>Moby</b>', due: '2026-04-01' })
    expect(await list('')).toEqual(['<b>Moby</b>', 'Atlas', 'Zoë 100%'])
    expect(await list('sort=title&dir=desc')).toEqual(['Zoë 100%', 'Atlas', '<b>Moby</b>'])
    // Its registration names the id to sort by instead.
    expect(await list('sort=lent')).toEqual(['Zoë 100%', 'Atlas', '<b>Moby</b>'])
    for (const query of [
      'q=ZO%C3%8B',
      'q=%25',
      'q=poetry+zoe',
      `is_shelfId=${shelfId}`,
      'is_lent=true',
      'until_due=2026-03-01',
    ]) {
      expect(await list(query), query).toEqual(['Zoë 100%'])
    }
    for (const query of [
      'is_copies=0',
      'is_state=published',
      'has_due=false',
      'has_seenAt=true',
      'from_seenAt=2026-01-01T10:00',
      'is_lent=false&q=t',
    ]) {
      expect(await list(query), query).toEqual(['Atlas'])
    }
    expect(await list('q=classified')).toEqual([])
    expect(await list('is_internal=classified')).toHaveLength(3)
    expect((await root.get('/admin/books?sort=internal')).status).toBe(400)
    const { text } = await root.get('/admin/books')
    expect(text).toContain('>Poetry</td>')
    expect(text).not.toMatch(/classified|<b>Moby/)
  })

  test.each(['is_copies=many', 'is_state=lost', 'from_due=soon', 'is_shelfId=0'])(
    'the filter %s is refused',
    async (query) => {
      await add({ title: 'Atlas' })
      const page = await root.get(`/admin/books?${query}`)
      expect([page.status, titlesIn(page), invalidIn(page)]).toEqual([422, [], [query.split('=')[0]]])
      expect((await root.get(`/admin/books/export.csv?${query}`)).status).toBe(400)
    },
  )

  test('pages neither repeat nor drop rows that sort alike', async () => {
    await db.insert(books).values(numbered(30, (n) => ({ title: `Book ${n}` })))
    expect([...(await list('sort=copies')), ...(await list('sort=copies&page=2'))]).toEqual(
      numbered(30, (n) => `Book ${n}`),
    )
  })

  test.each([
    'books/abc',
    'books/99999999999999999999',
    'books/1e3/edit',
    'words/1',
    'words/WyJhIiwiYiJd',
    'books/choices/title',
  ])('%s is a 404', async (path) => {
    expect((await root.get(`/admin/${path}`)).status).toBe(404)
  })

  test('an export has every matching row, the shown columns and no formula', async () => {
    await db
      .insert(books)
      .values(
        numbered(450, (n) => ({ title: `=${n}`, lent: n % 2 === 0, serial: -5n, meta: { a: 1 }, pin: 'p' })),
      )
    await add({ title: 'Other', lent: true })
    const { text, headers } = await root.get('/admin/books/export.csv?q=%3D&is_lent=true')
    expect(headers.get('content-disposition')).toBe('attachment; filename="books.csv"')
    expect(text.split('\r\n', 2)).toEqual([
      'title,shelfId,state,copies,lent,due,serial,price,signed,seenAt,meta,cover',
      `'=0,,draft,1,true,,-5,,,,"{""a"":1}",`,
    ])
    const { rows } = await readCsv(Buffer.from(text), { columns: ['title'] })
    expect(rows.map(({ values }) => values.title)).toEqual(numbered(225, (n) => `=${n * 2}`))
    expect(activities.map(({ action }) => action)).toEqual(['admin.books.export'])
  })
})

describe('writing', () => {
  test('afterChange hears of a new, a changed and a deleted row', async () => {
    changedTitles.length = 0
    await submit(root, '/admin/books/new', { title: 'First' })
    const [book] = await db.select().from(books)
    await submit(root, edit(book), { title: 'Second' })
    await root.post(`/admin/books/do/delete?key=${book.id}`)
    expect(changedTitles).toEqual(['First', 'Second', 'Second'])
  })

  test('every kind of column is created, and what is not in the form cannot be set', async () => {
    const shelfId = await addShelf('Poetry')
    const { location } = await submit(root, '/admin/books/new', {
      ...{ title: 'Atlas', shelfId, serial: '9007199254740993', price: '1,5', lent: 'on', signed: 'false' },
      ...{
        seenAt: '2026-01-01T10:00',
        due: '2026-03-01',
        meta: '{"a":[1]}',
        pin: 'tiger',
        internal: 'x',
        id: '777',
      },
    })
    const [book] = await db.select().from(books)
    expect(book).toMatchObject({
      shelfId,
      copies: 1,
      serial: 9007199254740993n,
      price: 1.5,
      lent: true,
      signed: false,
    })
    expect(book).toMatchObject({ seenAt: new Date('2026-01-01T10:00Z'), due: '2026-03-01', meta: { a: [1] } })
    expect(book).toMatchObject({ state: 'draft', pin: 'tiger', internal: null, editor: root.user.username })
    expect(book.id).not.toBe(777)
    expect((await root.get(location)).text).toContain('9007199254740993')
    expect(activities).toMatchObject([
      { action: 'admin.books.create', subject: String(book.id), details: { alsoChanged: ['pin', 'editor'] } },
    ])
    expect(
      JSON.stringify(activities) + (await root.get(location)).text + (await root.get(edit(book))).text,
    ).not.toContain('tiger')
  })

  test('saving an untouched form changes and records nothing', async () => {
    const book = await add({
      ...{
        title: 'Two\nlines',
        shelfId: await addShelf('A'),
        serial: -1n,
        price: 1.234,
        meta: { b: 'e\u0301', a: null },
      },
      ...{
        seenAt: new Date(1_700_000_000_123),
        cover: Uint8Array.of(1),
        pin: 'tiger',
        editor: root.user.username,
      },
    })
    expect((await submit(root, edit(book))).status).toBe(303)
    expect(await stored(book)).toEqual(book)
    expect(activities).toEqual([])
  })

  test.each([
    ['title', 'Taken', 'Another entry has this value.'],
    ['copies', '-1', 'This breaks the rule'],
    ['meta', '{oops', 'This is not valid JSON.'],
    ['shelfId', '12345', 'Choose one of the options'],
  ])('a bad %s shows at its field, with the input kept', async (name, value, message) => {
    await add({ title: 'Taken' })
    for (const url of ['/admin/books/new', edit(await add({ title: 'Mine' }))]) {
      const page = await submit(root, url, { title: 'Typed', price: '7', [name]: value })
      expect([page.status, invalidIn(page), formIn(page).price]).toEqual([422, [name], '7'])
      expect(page.text).toContain(message)
    }
    expect(activities).toEqual([])
  })

  test('the second of two editors is told, keeps their input, and then undoes nothing of the first', async () => {
    const book = await add({ title: 'Atlas' })
    const opened = formIn(await root.get(edit(book)))
    await root.post(edit(book), { ...opened, copies: '5' })
    expect(activities[0].details).toMatchObject({ before: { copies: 1 }, after: { copies: 5 } })
    const conflict = await root.post(edit(book), { ...opened, title: 'World atlas' })
    expect(conflict.status).toBe(409)
    expect(conflict.text).toContain('<dt>Copies</dt><dd>5</dd>')
    expect(await stored(book)).toMatchObject({ title: 'Atlas', copies: 5 })
    await root.post(edit(book), formIn(conflict))
    expect(await stored(book)).toMatchObject({ title: 'World atlas', copies: 5 })
  })

  test('of saves at the same moment one wins, and one without a version never does', async () => {
    const book = await add({ title: 'Atlas' })
    const opened = formIn(await root.get(edit(book)))
    expect((await root.post(edit(book), { ...opened, row_version: '' })).status).toBe(409)
    const answers = await Promise.all(
      numbered(6, (n) => root.post(edit(book), { ...opened, copies: 10 + n })),
    )
    expect(answers.map(({ status }) => status).sort()).toEqual([303, 409, 409, 409, 409, 409])
  })

  test('input survives the deletion of its row', async () => {
    const book = await add({ title: 'Atlas' })
    const opened = formIn(await root.get(edit(book)))
    await db.delete(books)
    const page = await root.post(edit(book), { ...opened, title: 'Typed' })
    expect([page.status, formIn(page).title]).toEqual([404, 'Typed'])
  })

  test('a change that cannot be recorded is not made', async () => {
    const book = await add({ title: 'Atlas' })
    for (const url of ['/admin/books/new', edit(book)]) {
      expect((await submit(root, url, { title: 'Unrecordable' })).status).toBe(500)
    }
    expect(app.log()).toContain('The log is full.')
    expect(await db.select().from(books)).toEqual([book])
  })

  test.each(['new', '..', 'a/b, "c" ü'])('a row with the composite key %s is edited', async (word) => {
    const { location } = await submit(root, '/admin/words/new', { word, edition: '2' })
    await db.insert(words).values({ word, edition: 3 })
    await submit(root, `${location}/edit`, { meaning: 'x' })
    expect((await db.select().from(words).orderBy(words.edition)).map((row) => row.meaning)).toEqual([
      'x',
      null,
    ])
    expect(invalidIn(await submit(root, '/admin/words/new', { word, edition: '3' }))).toEqual(['edition'])
    expect((await root.get('/admin/words/export.csv')).text.split('\r\n')).toHaveLength(4)
  })

  test('a long related table is typed, with suggestions, and never drawn whole', async () => {
    await db.insert(shelves).values(numbered(300, (n) => ({ name: `Shelf ${n}` })))
    const [twin, other] = [await addShelf('Twin'), await addShelf('Twin')]
    const numberLike = await addShelf(`Room #${twin}`)
    const book = await add({ title: 'Atlas', shelfId: twin })
    const page = await root.get(edit(book))
    expect(page.text).not.toContain('Shelf 17')
    expect(formIn(page).shelfId).toBe(`Twin #${twin}`)
    expect(
      (await root.get('/admin/books/choices/shelfId?shelfId=shelf')).text.match(/<option/g),
    ).toHaveLength(20)
    const unclear = await submit(root, edit(book), { shelfId: 'Twin' })
    expect(unclear.text).toContain(`Twin #${twin}; Twin #${other}`)
    expect(invalidIn(await submit(root, edit(book), { shelfId: '#99999999999999999999' }))).toEqual([
      'shelfId',
    ])
    for (const [typed, id] of [
      [`Twin #${other}`, other],
      [`Room #${twin}`, numberLike],
      ['', null],
      [`#${twin}`, twin],
    ]) {
      await submit(root, edit(book), { shelfId: typed })
      expect((await stored(book)).shelfId).toBe(id)
    }
    expect(await list(`is_shelfId=%23${twin}`)).toEqual(['Atlas'])
    expect(await list('is_shelfId=Shelf+7')).toEqual([])
  })
})

describe('actions', () => {
  const url = (name, ...rows) => `/admin/books/do/${name}?${rows.map(({ id }) => `key=${id}`).join('&')}`

  test('an action asks first, skips the rows that it is not for, and returns to the same view', async () => {
    const [draft, done] = [await add({ title: 'A' }), await add({ title: 'B', state: 'published' })]
    const address = `${url('publish', draft, done, draft)}&view=%3Fq%3DA`
    expect((await root.get(address)).text).toMatch(/<li>A<\/li><\/ul>.*1 entry is skipped/)
    expect((await stored(draft)).state).toBe('draft')
    expect((await root.post(address)).location).toBe('/admin/books?q=A')
    expect(activities).toMatchObject([
      {
        action: 'admin.books.publish',
        subject: String(draft.id),
        details: { before: { state: 'draft' }, after: { state: 'published' } },
      },
    ])
  })

  test('a refusal for one row undoes the others', async () => {
    const [free, lent] = [await add({ title: 'A' }), await add({ title: 'B', lent: true })]
    const page = await root.post(url('publish', free, lent))
    expect([page.status, (await stored(free)).state]).toEqual([409, 'draft'])
    expect(page.text).toContain('B is lent.')
  })

  test('deleting takes the chosen rows only, and none that is referred to', async () => {
    const shelfId = await addShelf('Poetry')
    const [a, b] = [await add({ title: 'A' }), await add({ title: 'B' }), await add({ title: 'C', shelfId })]
    await root.post(url('delete'))
    await root.post(url('delete', a, b, { id: 'x' }))
    expect(await list('')).toEqual(['C'])
    expect(activities.map(({ details }) => details.before.title)).toEqual(['A', 'B'])
    expect((await root.post(`/admin/shelves/do/delete?key=${shelfId}`)).text).toContain(
      '“fixture_books” still refer',
    )
    expect((await root.post(url('delete', ...numbered(101, (id) => ({ id }))))).status).toBe(400)
  })
})
