import { eq } from 'drizzle-orm'
import * as fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { labels, openDesk, people, tickets as ticketsTable } from '../../../fixtures/records/desk.ts'
import { column, plainKey, table } from '../db/index.ts'
import { defineStore } from './index.ts'

const titles = (rows) => rows.map(({ title }) => title)
const numbered = (count, make) => Array.from({ length: count }, (_, n) => make(n))

test('a row comes with its joined names, its lists and its computed values, and without what is omitted', async () => {
  const { tickets, people, labels, comments } = await openDesk()
  const [holt, zed, abe] = [
    await people.add({ last: 'Holt' }),
    await labels.add({ name: 'Zed' }),
    await labels.add({ name: 'ábe' }),
  ]
  const parent = await tickets.add({ title: 'Parent' })
  const values = { title: 'Child', assigneeId: holt.id, parentId: parent.id, secret: 'x', serial: 2n ** 60n }
  const { id } = await tickets.add({ ...values, labels: [zed.id, abe.id], keywords: ['b', 'a,"c"'] })
  await comments.add({ ticketId: id, body: 'One' })
  const row = await tickets.find(id)
  expect(row).toMatchObject({
    assignee: 'Holt',
    parent: 'Parent',
    replies: 1,
    labels: [abe, zed],
    keywords: ['a,"c"', 'b'],
    serial: 2n ** 60n,
  })
  expect(row).not.toHaveProperty('secret')
  expect(parent).toMatchObject({ assignee: null, parent: null, replies: 0, labels: [], keywords: [] })
  for (const key of [99, 1e30, {}, { id: null }, undefined]) expect(await tickets.find(key)).toBeUndefined()
})

test('SQL with a type is read, searched, filtered and sorted like such a column', async () => {
  const { tickets } = await openDesk()
  const top = await tickets.add({ title: 'Top' })
  for (const price of ['0.10', '1234.20']) await tickets.add({ title: price, price, parentId: top.id })
  const queries = [
    ...['1,234.30', '1.234,3', '1234.3'].map((q) => ({ q, search: ['total'] })),
    { filter: { total: { from: '1234.3' } } },
  ]
  for (const query of queries)
    for (const rows of [await tickets.list(query), (await tickets.page(query)).rows])
      expect(rows).toMatchObject([{ total: '1234.30' }])
  expect(titles(await tickets.list({ sort: 'total' })).at(-1)).toBe('Top')
})

test('every word is found, in any order, in any value, whatever the case and accents', async () => {
  const { tickets, people, labels } = await openDesk()
  const holt = await people.add({ first: 'Mira', last: 'Holt' })
  await people.add({ first: 'Mira', last: 'Weiß' })
  const label = await labels.add({ name: 'Søren’s' })
  await tickets.add({ title: 'Motörhead', note: '100% loud', assigneeId: holt.id, priority: 'high' })
  await tickets.add({ title: 'Łódź', labels: [label.id], keywords: ['ÆON'], price: '12.5' })
  const search = ['id', 'title', 'note', 'assigneeId', 'labels', 'keywords', 'priority', 'price']
  const cases = {
    Motörhead: ['motorhead', 'MOTÖRHEAD', 'holt motor', '%', 'URGENT', 'tres', '#1', 'moto\u0308r'],
    Łódź: ['lodz', 'soren', 'aeon ŁÓDŹ', '12,50', '12.5', 'usual'],
    '': ['holt lodz', '_', 'gent', 'high', '12.501', 'mira'],
  }
  for (const [title, texts] of Object.entries(cases))
    for (const q of texts) expect(titles((await tickets.page({ q, search })).rows).join(), q).toBe(title)
  expect(titles(await tickets.list({ q: 'holt' }))).toEqual([])
  expect(await tickets.list({ q: ' \t' })).toHaveLength(2)
  expect(await people.list({ q: 'holt Mira', search: ['first', 'last'] })).toEqual([holt])
  expect(await people.list({ q: 'weiss' })).toHaveLength(1)
  await expect(tickets.page({ q: 'x'.repeat(201) })).rejects.toMatchObject({ status: 400 })
})

test('both databases search and sort as plainKey does', async () => {
  const { db, labels: store } = await openDesk()
  const letter = fc.constantFrom(...'aAbBzZéÉöÖßẞæÆøØłŁıİσςΣάЖжёЁйﬁＡ%_\\.[(-1がか한שָׁ😀', '\u0301')
  const text = (maxLength) => fc.array(letter, { minLength: 1, maxLength }).map((letters) => letters.join(''))
  const names = [...new Set(await fc.sample(text(6), { seed: 1, numRuns: 400 }))]
  await db.insert(labels).values(names.map((name) => ({ name })))
  const sorted = (await store.list({ sort: 'name' })).map(({ name }) => Buffer.from(plainKey(name)))
  expect(sorted).toEqual(sorted.toSorted(Buffer.compare))
  for (const q of await fc.sample(text(2), { seed: 2, numRuns: 150 })) {
    const found = (await store.list({ q, dir: 'asc' })).map(({ name }) => name)
    expect(found, q).toEqual(names.filter((name) => plainKey(name).includes(plainKey(q))))
  }
})

test('rows sort by what is shown, with the blank ones first', async () => {
  const { tickets, people } = await openDesk()
  const rows = [
    ['Zoe', 'low', '100'],
    ['Último', 'high', '9.99'],
    ['AC/DC', 'normal', '-3'],
    ['Aaron', 'low', null],
  ]
  for (const [title, priority, price] of rows) {
    const assigneeId = price && (await people.add({ last: title })).id
    await tickets.add({ title, priority, price, assigneeId })
  }
  const by = async (sort, dir?) => titles((await tickets.page({ sort, dir })).rows)
  for (const sort of ['title', 'assigneeId', 'assignee']) {
    expect(await by(sort)).toEqual(['Aaron', 'AC/DC', 'Último', 'Zoe'])
    expect(await by(sort, 'desc')).toEqual(['Zoe', 'Último', 'AC/DC', 'Aaron'])
  }
  expect(await by('priority')).toEqual(['Zoe', 'Aaron', 'AC/DC', 'Último'])
  expect(await by('price')).toEqual(['Aaron', 'AC/DC', 'Último', 'Zoe'])
  expect(await by(undefined)).toEqual(['Aaron', 'AC/DC', 'Último', 'Zoe'])
  await expect(by('labels')).rejects.toThrow('cannot be sorted by "labels"')
})

test('filters, a condition in plain Drizzle and the search all hold at once, however the rows are read', async () => {
  const { tickets, labels } = await openDesk()
  const { id } = await labels.add({ name: 'Even' })
  for (let n = 0; n < 120; n++)
    await tickets.add({ title: `T${n}`, price: `${n}`, labels: n % 2 ? [] : [id] })
  const read = async (query) => {
    const listed = titles(await tickets.list({ ...query, dir: 'asc' }))
    expect(titles(await Array.fromAsync(tickets.each(query)))).toEqual(listed)
    expect((await tickets.page(query)).total).toBe(listed.length)
    return listed
  }
  expect(await read({})).toEqual(numbered(120, (n) => `T${n}`))
  expect(await read({ filter: { labels: { is: id }, price: { from: '9', until: '12' } } })).toEqual([
    'T10',
    'T12',
  ])
  expect(await read({ q: 't11', filter: { labels: { set: false }, price: { until: '111' } } })).toEqual([
    'T11',
    'T111',
  ])
  expect(
    await read({ q: 't7', where: eq(ticketsTable.price, '70'), filter: { note: { set: false } } }),
  ).toEqual(['T70'])
})

test('queries of one shape are built once, and never answer for another', async () => {
  const { db, tickets, comments } = await openDesk()
  const [one, two] = [await tickets.add({ title: 'One' }), await tickets.add({ title: 'Two' })]
  await comments.add({ ticketId: two.id, body: 'Of two' })
  await comments.of({ ticketId: one.id }).page({ q: 'first' })
  await tickets.page()
  using prepare = vi.spyOn(db, 'prepare')
  expect((await comments.of({ ticketId: two.id }).page({ q: 'two' })).total).toBe(1)
  await tickets.add({ title: 'Three' })
  expect(prepare).not.toHaveBeenCalled()
  expect((await tickets.page({ q: 'nothing', search: [] })).total).toBe(0)
})

test.each([
  [{ with: { person: people.last } }, 'say which foreign key "person" follows'],
  [
    { with: { name: [ticketsTable.assigneeId, labels.name] } },
    '"assigneeId" must be a foreign key to labels',
  ],
  [{ with: { title: ticketsTable.title } }, '"title" is the name of two'],
  [{ many: { names: labels.name } }, 'the table of "names" needs a foreign key'],
  [{ title: 'titel' }, 'no column "titel"'],
])('the mistake in %# stops the start', (options, message) => {
  expect(() => defineStore(ticketsTable, options)).toThrow(message)
})

test('a table needs a primary key', () => {
  expect(() => defineStore(table('loose', { text: column.text() }))).toThrow('it needs a primary key')
})
