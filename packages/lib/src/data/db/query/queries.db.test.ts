import { createRequire } from 'node:module'
import { inspect } from 'node:util'
import { and, asc, count, desc, eq, gt, inArray, max, sql } from 'drizzle-orm'
import { describe, expect, test, vi } from 'vitest'
import { extremes, failure, fresh, people, pets } from '../../../../fixtures/db/schema.ts'
import { alias, ConstraintError, column, contains, describeColumns, QueryError, table } from '../index.ts'
import { driverKey } from './database.ts'

describe('values', () => {
  test('every column type comes back as it went in', async () => {
    const db = await fresh()
    const returned = await db.insert(people).values(extremes).returning()
    expect(returned).toMatchObject(extremes)
    expect(await db.select().from(people).orderBy(people.id)).toEqual(returned)
    expect(returned[2]).toMatchObject({ id: 3, active: true, level: 'low', note: null })
    expect(JSON.stringify(returned[0].settings)).toBe(JSON.stringify(extremes[0].settings))
    const totals = { all: count(), raw: sql`count(*)`, sum: sql`sum(${people.id})`, most: max(people.wealth) }
    expect(await db.select(totals).from(people)).toEqual([{ all: 3, raw: 3, sum: 6, most: 2n ** 63n - 1n }])
  })

  test('NUL and lone surrogates become U+FFFD in writes and comparisons', async () => {
    const db = await fresh()
    await db.insert(people).values({ nameKey: 'a\0b\ud800' })
    const found = await db.select().from(people).where(eq(people.nameKey, 'a\0b\ud800'))
    expect(found).toMatchObject([{ nameKey: 'a\uFFFDb\uFFFD' }])
  })

  test('a value that does not fit is refused by column', async () => {
    const db = await fresh()
    const bad = {
      id: 1.5,
      age: 1e20,
      wealth: 2n ** 63n,
      height: NaN,
      born: '2023-02-29',
      seenAt: new Date(NaN),
      level: 'x',
    }
    for (const [key, value] of Object.entries(bad)) {
      const error = await failure(db.insert(people).values({ nameKey: 'a', [key]: value }))
      expect(error).toMatchObject({ kind: 'check', table: 'people', columns: [key] })
    }
  })

  test('an impossible id finds nothing, and a deleted one is not given out again', async () => {
    const db = await fresh()
    await db.insert(people).values({ nameKey: 'a' })
    const byId = db.prepare(
      db
        .select()
        .from(people)
        .where(eq(people.id, sql.placeholder('id'))),
    )
    for (const id of [Number('abc'), 1e20, 1.5, Number.MAX_SAFE_INTEGER, -1]) {
      expect(await byId({ id })).toEqual([])
      expect(await db.select().from(people).where(eq(people.id, id))).toEqual([])
    }
    expect(await db.delete(people)).toEqual({ changes: 1 })
    expect(await db.insert(people).values({ nameKey: 'a' }).returning()).toMatchObject([{ id: 2 }])
  })
})

describe('builders', () => {
  test('text sorts by code point and NULL sorts lowest, also from an outer join', async () => {
    const db = await fresh()
    await db.insert(people).values([{ nameKey: 'b', age: 1 }, { nameKey: 'Z' }, { nameKey: 'é', age: 2 }])
    await db.insert(pets).values([
      { ownerId: 1, name: 'y' },
      { ownerId: 2, name: 'x' },
    ])
    const order = async (by) =>
      (await db.select().from(people).leftJoin(pets, eq(pets.ownerId, people.id)).orderBy(by))
        .map((row) => row.people.nameKey)
        .join('')
    expect(await order(people.nameKey)).toBe('Zbé')
    expect(await order(asc(people.age))).toBe('Zbé')
    expect(await order(desc(people.age))).toBe('ébZ')
    expect(await order(pets.name)).toBe('éZb')
  })

  test('joins, aliases, subqueries and a lone offset work', async () => {
    const db = await fresh()
    await db.insert(people).values([
      { nameKey: 'a', wealth: 5n },
      { nameKey: 'b', bossId: 1 },
    ])
    const boss = alias(people, 'boss')
    const bosses = await db
      .select({ id: people.id, boss: { note: boss.note, active: boss.active } })
      .from(people)
      .leftJoin(boss, eq(boss.id, people.bossId))
      .orderBy(people.id)
    expect(bosses).toEqual([
      { id: 1, boss: null },
      { id: 2, boss: { note: null, active: true } },
    ])
    const rich = db
      .select({ id: people.id, wealth: people.wealth })
      .from(people)
      .where(gt(people.wealth, 1n))
      .as('rich')
    expect(await db.select().from(rich)).toEqual([{ id: 1, wealth: 5n }])
    const later = db.select({ id: people.id }).from(people).orderBy(people.id).offset(1)
    expect(await db.delete(people).where(inArray(people.id, later))).toEqual({ changes: 1 })
    const tooMany = inArray(people.id, Array(32_767).fill(1))
    await expect(db.delete(people).where(tooMany)).rejects.toThrow('in batches')
    await expect(db.delete(people).limit(1)).rejects.toThrow('inArray')
  })

  test('conflicts are ignored or turned into updates', async () => {
    const db = await fresh()
    const insert = () => db.insert(people).values({ nameKey: 'a', age: 1 })
    await insert()
    expect(await insert().onConflictDoNothing()).toEqual({ changes: 0 })
    expect(await insert().onConflictDoNothing({ target: [people.nameKey] })).toEqual({ changes: 0 })
    const set = { age: sql`${people.age} + excluded.age + ${3}` }
    expect(await insert().onConflictDoUpdate({ target: people.nameKey, set }).returning()).toMatchObject([
      { age: 5 },
    ])
  })

  test('a prepared query encodes its placeholders and makes defaults anew on each run', async () => {
    let tick = 0
    const events = table('events', {
      made: column.integer().$defaultFn(() => ++tick),
      touched: column.instant().$onUpdateFn(() => new Date(++tick)),
      done: column.boolean(),
      data: column.json(),
    })
    const db = await fresh({ tables: [events] })
    const [done, data] = [sql.placeholder('done'), sql.placeholder('data')]
    const add = db.prepare(db.insert(events).values({ done, data }).returning())
    const [[first], [second]] = [await add({ done: true, data: [1] }), await add({ done: false, data: null })]
    expect([first, second]).toMatchObject([
      { done: true, data: [1] },
      { done: false, data: null },
    ])
    expect(second.made).toBeGreaterThan(first.made)
    const finish = db.prepare(
      db
        .update(events)
        .set({ done })
        .where(gt(events.touched, sql.placeholder('since')))
        .returning(),
    )
    const [once] = await finish({ done: true, since: first.touched })
    const [twice] = await finish({ done: true, since: first.touched })
    expect(once.made).toBe(second.made)
    expect(+twice.touched).toBeGreaterThan(+once.touched)
    await expect(finish({ done: true })).rejects.toThrow('"since" was given no value')
  })
})

describe('errors', () => {
  test('a violation names its kind, table and columns, and never a value', async () => {
    const db = await fresh()
    const secret = 'hunter2'
    await db.insert(people).values([{ nameKey: secret }, { nameKey: 'vet' }])
    await db.insert(pets).values({ ownerId: 1, name: secret, vetId: 2 })
    const cases = [
      [db.insert(people).values({ nameKey: secret }), 'unique', 'people', ['nameKey']],
      [db.insert(people).values({ id: 1, nameKey: 'x' }), 'unique', 'people', ['id']],
      [db.insert(pets).values({ ownerId: 1, name: secret }), 'unique', 'pets', ['ownerId', 'name']],
      [db.insert(pets).values({ ownerId: 9, name: secret }).returning(), 'foreign-key', 'pets', ['ownerId']],
      [db.update(pets).set({ vetId: 9 }), 'foreign-key', 'pets', ['vetId']],
      [db.delete(people).where(eq(people.id, 2)), 'foreign-key', 'pets', ['vetId']],
      [db.insert(people).values({ nameKey: null, note: secret }), 'not-null', 'people', ['nameKey']],
      [db.update(people).set({ age: -1, note: secret }), 'check', 'people', []],
    ]
    for (const [query, kind, table, columns] of cases) {
      for (const error of [await failure(query), await failure(db.transaction(() => query))]) {
        expect(error).toBeInstanceOf(ConstraintError)
        expect(error).toMatchObject({ kind, table, columns })
        expect(inspect(error, { showHidden: true, depth: 9 })).not.toContain(secret)
      }
    }
    expect(await db.select().from(pets)).toEqual([{ ownerId: 1, name: secret, vetId: 2 }])
  })

  test('other failures and the handle itself show no secret', async () => {
    const db = await fresh()
    const text = db.dialect === 'sqlite' ? "select json_extract('{}', ?)" : 'select $1::integer'
    const error = await failure(db.raw(text, ['hunter2']))
    expect(error).toBeInstanceOf(QueryError)
    expect(inspect(error, { showHidden: true })).not.toContain('hunter2')
    expect(inspect(db, { depth: 9 })).not.toContain(db.url)
  })
})

test('a table describes its columns', () => {
  const described = Object.fromEntries([people, pets].flatMap(describeColumns).map((c) => [c.key, c]))
  expect(described.id).toMatchObject({ kind: 'id', primaryKey: true, hasDefault: true, nullable: false })
  expect(described.level).toMatchObject({ kind: 'enum', values: ['low', "it's high"], default: 'low' })
  expect(described.seenAt).toMatchObject({ kind: 'instant', nullable: true, hasDefault: false })
  expect(described.ownerId.primaryKey).toBe(true)
  expect(described.ownerId.references.column).toBe(people.id)
  expect(() => table('t', { snake_case: column.text() })).toThrow('camelCase')
})

test("an app's own copy of drizzle-orm works with the lib's", async () => {
  const other = createRequire(import.meta.url)('drizzle-orm')
  expect(other.SQL).not.toBe(sql``.constructor)
  const db = await fresh()
  await db.insert(people).values([{ nameKey: other.sql`'a'`, age: 1 }, { nameKey: 'ab' }])
  const matching = contains([people.nameKey], other.sql.placeholder('q'))
  const query = db
    .select({ name: other.sql`${people.nameKey}` })
    .from(people)
    .where(matching)
  expect(await db.prepare(query.orderBy(other.desc(people.age)))({ q: 'A' })).toEqual([
    { name: 'a' },
    { name: 'ab' },
  ])
})

describe('subqueries and outer joins', () => {
  async function twoPeople() {
    const db = await fresh()
    await db.insert(people).values([{ nameKey: 'a', age: 2 }, { nameKey: 'b' }])
    return db
  }

  test('a joined subquery that found no row is null, with its computed fields', async () => {
    const db = await twoPeople()
    const ages = db
      .select({ age: people.age, n: count().as('n') })
      .from(people)
      .groupBy(people.age)
      .as('ages')
    const rows = await db.select().from(people).leftJoin(ages, eq(ages.age, people.id)).orderBy(people.id)
    expect(rows.map((row) => row.ages)).toEqual([null, { age: 2, n: 1 }])
  })

  test('a NULL from a join inside a subquery sorts lowest', async () => {
    const db = await twoPeople()
    const other = alias(people, 'other')
    const found = db
      .select({ id: other.id })
      .from(people)
      .leftJoin(other, eq(other.id, people.age))
      .as('found')
    expect(await db.select().from(found).orderBy(found.id)).toEqual([{ id: null }, { id: 2 }])
  })
})

test('a prepared join has no bare placeholder for SQLite to compile it anew by, and its texts stay', async () => {
  const db = await fresh()
  await db.insert(people).values({ nameKey: 'a' })
  const sent = vi.spyOn(db[driverKey], 'query')
  const other = alias(people, 'other')
  const read = db.prepare(
    db
      .select({ text: sql`'it''s = ?' /* it's = ? */` })
      .from(people)
      .innerJoin(other, eq(other.id, people.id))
      .where(and(eq(people.nameKey, 'a'), eq(people.id, sql.placeholder('id')))),
  )
  expect([await read({ id: 1 }), await read({ id: 2 })]).toEqual([[{ text: "it's = ?" }], []])
  const marks = db.dialect === 'sqlite' ? /"name_key" = \? and .*"id" = \+\?/ : /= \$1 and .* = \$2/
  expect(sent.mock.lastCall[0].text).toMatch(marks)
})
