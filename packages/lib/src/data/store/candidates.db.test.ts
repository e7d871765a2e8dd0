import { sql } from 'drizzle-orm'
import * as fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { testDatabase } from '../../tooling/testing/database.ts'
import { allOwners, column, type Database, table } from '../db/index.ts'
import { candidates } from './candidates.ts'
import { conditionOf, having } from './conditions.ts'
import { defineStore, innerKey } from './define.ts'

/** The same tables with and without their search indexes. */
function shop(indexed: boolean) {
  const text = () => (indexed ? column.text().searchable() : column.text())
  const people = table('people', { id: column.id(), name: text() })
  const tags = table('tags', { id: column.id(), name: column.text() })
  const owner = () => column.owner('user', () => people.id)
  const items = table('items', {
    id: column.id(),
    userId: owner(),
    title: text(),
    body: text(),
    aside: column.text(),
    size: column.integer(),
    state: column.enum(['open', 'shipped']).notNull().default('open'),
    sellerId: column.integer().references(() => people.id),
  })
  const itemTags = table('item_tags', {
    userId: owner(),
    itemId: column.integer().references(() => items.id),
    tagId: column.integer().references(() => tags.id),
  })
  const store = defineStore(items, {
    with: { seller: people.name },
    many: { tags: [itemTags.tagId, tags.name] },
  })
  return { people, tags, items, store, tables: [people, tags, items, itemTags] }
}

const [indexed, plain] = [shop(true), shop(false)]
const all = ['title', 'body', 'size', 'state', 'sellerId', 'tags'] as const
let db: Database
const mine = (of = indexed) => of.store(db).of({ userId: 1 })
const ids = (rows) => rows.map(({ id }) => id)

beforeAll(async () => {
  const made = await testDatabase({ tables: indexed.tables })
  db = made.db
  await db.insert(indexed.people).values(['Ann', 'Bob', 'Zoë Quist'].map((name) => ({ name })))
  await db.insert(indexed.tags).values({ name: 'Fragile' })
  await db
    .insert(indexed.items)
    .values(Array.from({ length: 1100 }, (_, n) => ({ userId: 1, title: `Filler ${n}` })))
  return made.close
})

/** The ids that the index leaves of an owner's rows, or nothing where they are all read. */
async function narrowed(q: string, search: readonly string[] = all, userId = 1) {
  const model = indexed.store[innerKey]
  const [tests] = await candidates(db, model)(
    having(model, { userId }),
    conditionOf(model, {}, { q, search }),
  )
  return tests && [...new Set(String(tests[0].value).match(/\d+/g))].map(Number).sort((a, b) => a - b)
}

test('a rare word is looked up, in any script, case and accent, and in names, lists, labels and numbers', async () => {
  const rows = {
    motorhead: { title: 'MOTÖRHEAD' },
    'strasse lodz': { title: 'Straße', body: 'Łódź' },
    привет: { body: 'ПрИвЕт' },
    ᲗᲑᲘᲚᲘᲡᲘ: { body: 'თბილისი' },
    東京都: { title: '日本の東京都庁' },
    'a"b\'c\\d*': { title: `xa"b'c\\d*:` },
    'nul\0here': { title: 'nul\0here' },
    quist: { sellerId: 3 },
    fragil: { tags: [1] },
    shipp: { state: 'shipped' },
    '987654': { size: 987654 },
    'open xylophone': { title: 'Xylophone' },
  } as const
  for (const [q, values] of Object.entries(rows)) {
    const { id } = await mine().add(values)
    expect([q, await narrowed(q), ids(await mine().list({ q, search: all }))]).toEqual([q, [id], [id]])
  }
  expect(await narrowed('nobody')).toEqual([])
})

test('the rows are read for a short or common word, a column outside the index, and an owner who has few', async () => {
  for (const q of ['zq', 'filler', 'open']) expect(await narrowed(q)).toBeUndefined()
  expect(await narrowed('nobody', ['title', 'aside'])).toBeUndefined()
  expect(await narrowed('nobody', all, 2)).toBeUndefined()
  expect(await mine().count({ q: 'filler', search: all })).toBe(1100)
})

test('every reader finds a row as it is now, only in the columns that it asks for, and only the owner’s', async () => {
  const row = await mine().add({ title: 'Harpsichord', body: 'Spinet' })
  await indexed.store(db).of({ userId: 2 }).add({ title: 'Clavichord' })
  await mine().update(row, { title: 'Clavichord' })
  const query = { q: 'clavich', search: all }
  const found = [
    await mine().list(query),
    (await mine().page({ ...query, sort: 'title' })).rows,
    (await mine().page({ ...query, where: sql`1 = 1` })).rows,
    (await mine().slice(query)).rows,
    await Array.fromAsync(mine().each(query)),
  ]
  expect(found.map(ids)).toEqual(found.map(() => [row.id]))
  expect(await indexed.store(db).of(allOwners).count(query)).toBe(2)
  expect(await mine().count({ q: 'spinet', search: ['title'] })).toBe(0)
  await expect(indexed.store(db)[innerKey].list(query)).rejects.toThrow('does not say which')
  await mine().delete(row)
  expect([await narrowed('harpsi'), await narrowed('spinet')]).toEqual([[], []])
})

test('a reference’s suggestions come from the index of the table that it points at', async () => {
  await db.insert(indexed.people).values(Array.from({ length: 1100 }, (_, n) => ({ name: `Person ${n}` })))
  const { choices, model } = mine()[innerKey]
  const suggested = (q: string) => choices(model.one('sellerId').target, { q, limit: 2 })
  expect(await suggested('zoe QUI')).toEqual([{ id: 3, name: 'Zoë Quist' }])
  expect(await suggested('person')).toMatchObject([{ name: 'Person 0' }, { name: 'Person 1' }])
  if (db.dialect === 'postgres') return
  await db.raw('delete from people_search where rowid = 3')
  expect(await suggested('quist')).toEqual([])
})

test('a search finds the same rows with the index as without', async () => {
  const letter = fc.oneof(
    fc.constantFrom(...`aAiIıİsSßẞſkKæÆøöÖσςΣвВᲀйǅﬁ①한ᄒ\u1161\u0301\u3099かｶ𐐀𐐨😀 \n\0"'\\*%_:&|!()^~`),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  )
  const texts = fc.tuple(fc.array(letter, { minLength: 4, maxLength: 9 }), fc.nat(2))
  const cases = await fc.sample(texts, { seed: 20, numRuns: 100 })
  await db.insert(indexed.items).values(cases.map(([letters]) => ({ userId: 1, body: letters.join('') })))
  const [quick, slow] = [mine(), mine(plain)]
  let hits = 0
  for (const [letters, from] of cases) {
    const part = letters.slice(from).join('')
    const query = { q: from === 1 ? part.toUpperCase() : part, search: ['title', 'body'] } as const
    const expected = ids(await slow.list(query))
    expect(ids(await quick.list(query)), query.q).toEqual(expected)
    if (expected.length > 0 && (await narrowed(query.q))) hits++
  }
  expect(hits).toBeGreaterThan(50)
})

test('a text too long for PostgreSQL’s index is still found', async () => {
  const row = await mine().add({ body: `${'long '.repeat(17_000)}theorbo` })
  expect(ids(await mine().list({ q: 'theorbo', search: all }))).toEqual([row.id])
  await mine().delete(row)
})
