import { count, desc, eq, gt, sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { fresh, people, pets } from '../../../../fixtures/db/schema.ts'
import { eachRow, paginate, paginateByCursor, preparePages } from '../index.ts'

async function crowd() {
  const db = await fresh()
  await db
    .insert(people)
    .values(Array.from({ length: 130 }, (_, n) => ({ nameKey: `${n}`, age: n % 3, active: n % 2 === 0 })))
  return db
}

test('pages have totals, and odd numbers from a query string come into range', async () => {
  const db = await crowd()
  const query = db.select().from(people).orderBy(desc(people.id))
  const summary = async (options) => {
    const { rows, page, perPage, total, pages } = await paginate(db, query, options)
    return [rows[0].id, rows.length, page, perPage, total, pages]
  }
  expect(await summary({ page: '2' })).toEqual([105, 25, 2, 25, 130, 6])
  for (const page of ['abc', '', 0, -1, null])
    expect(await summary({ page })).toEqual([130, 25, 1, 25, 130, 6])
  for (const page of [6, 7, '9'.repeat(30)]) expect(await summary({ page })).toEqual([5, 5, 6, 25, 130, 6])
  expect(await summary({ perPage: 1e9 })).toEqual([130, 100, 1, 100, 130, 2])
  expect(await query).toHaveLength(130)
})

test('prepared pages take placeholders, and count joins and groups rightly', async () => {
  const db = await crowd()
  const joined = db.select().from(people).leftJoin(pets, eq(pets.ownerId, people.id))
  const above = preparePages(db, joined.where(gt(people.id, sql.placeholder('id'))).orderBy(people.id))
  expect(await above({ page: 2 }, { id: 70 })).toMatchObject({ total: 60, pages: 3 })
  expect(await above({ page: 2 }, { id: 999 })).toEqual({
    rows: [],
    page: 1,
    perPage: 25,
    total: 0,
    pages: 1,
  })
  const groups = db
    .select({ age: people.age, n: count() })
    .from(people)
    .groupBy(people.age)
    .orderBy(people.age)
  expect(await paginate(db, groups, { perPage: 1 })).toMatchObject({ rows: [{ age: 0, n: 44 }], total: 3 })
})

test.each(['asc', 'desc'] as const)(
  'a cursor visits each row once going %s, while rows are deleted',
  async (direction) => {
    const db = await crowd()
    const query = db.select().from(people).where(sql`${people.age} = 0 or ${people.age} = 1`)
    const expected = (await query).sort((a, b) => +a.active - +b.active || a.id - b.id).map((row) => row.id)
    const seen: number[] = []
    let after: string | undefined
    do {
      const { rows, next } = await paginateByCursor(db, query, {
        by: [people.active, people.id],
        direction,
        after,
        perPage: 29,
      })
      seen.push(...rows.map((row) => row.id))
      await db.delete(people).where(eq(people.id, rows[0].id))
      after = next
    } while (after)
    expect(seen).toEqual(direction === 'asc' ? expected : expected.reverse())
  },
)

test.each(['asc', 'desc'] as const)('cursors lead back from the last page going %s', async (direction) => {
  const db = await crowd()
  const read = (options) =>
    paginateByCursor(db, db.select().from(people), {
      by: [people.active, people.id],
      direction,
      perPage: 30,
      ...options,
    })
  const pages = []
  for (let before = 'end'; before; ) {
    const { rows, previous, next } = await read({ before })
    const onward = next && (await read({ after: next, before: undefined }))
    expect(onward?.rows).toEqual(pages[0])
    if (onward) expect((await read({ before: onward.previous })).rows).toEqual(rows)
    pages.unshift(rows)
    before = previous
  }
  const all = eachRow(db, db.select().from(people), { by: [people.active, people.id], direction })
  expect(pages.flat()).toEqual(await Array.fromAsync(all))
  // A caller that does not read `before` gets no link to it.
  expect(Object.keys(await read({ after: (await read({})).next }))).toEqual(['rows', 'next'])
})

test('eachRow gives all rows, past the size of a page', async () => {
  const db = await crowd()
  const query = db.select().from(people).where(gt(people.id, 10))
  const rows = await Array.fromAsync(eachRow(db, query, { by: [people.id] }))
  expect(rows.map(({ id }) => id)).toEqual(Array.from({ length: 120 }, (_, n) => n + 11))
})

test('a forged cursor is a 400, and a nullable cursor column is refused', async () => {
  const db = await fresh()
  const query = db.select().from(people)
  for (const forged of ['?', 'null', '[]', '["a"]', '[1e99]', '[null]', '[1,2]']) {
    const after = Buffer.from(forged).toString('base64url')
    await expect(paginateByCursor(db, query, { by: [people.id], after })).rejects.toMatchObject({
      status: 400,
    })
  }
  await expect(paginateByCursor(db, query, { by: [people.age] })).rejects.toThrow('not null')
})
