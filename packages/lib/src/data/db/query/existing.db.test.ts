import { asc, between, eq, gt, gte, inArray, isNotNull, lt, max, sql, sum } from 'drizzle-orm'
import * as fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { makers, orders, readings, theirDatabase } from '../../../../fixtures/db/existing.ts'
import { fresh } from '../../../../fixtures/db/schema.ts'
import { testDialect } from '../../../tooling/testing/index.ts'
import { defineStore } from '../../store/index.ts'
import { column, eachRow, existingTable } from '../index.ts'

beforeAll(() => void vi.stubEnv('TZ', 'Europe/Berlin'))
afterAll(() => void vi.unstubAllEnvs())

const onSqlite = testDialect() === 'sqlite'
const orderStore = defineStore(orders, { with: { maker: makers.name } })

describe('dates', () => {
  test('a time that the local clocks skip or repeat is read and written as it stands', async () => {
    const db = await theirDatabase()
    const times = ['2030-03-31T02:30:00', '2030-10-27T02:30:00.123456', '0099-01-01T00:00:00']
    await db.insert(orders).values(times.map((placedAt) => ({ placedAt })))
    const rows = await db
      .select()
      .from(orders)
      .leftJoin(makers, eq(makers.makerId, orders.makerId))
      .orderBy(orders.orderId)
    expect(rows.map(({ order }) => order.placedAt)).toEqual(times)
    const stored = await db.raw('select cast("Placed At" as text) as at from "order" order by "OrderId"')
    expect(stored.map(({ at }) => at)).toEqual(times.map((one) => one.replace('T', ' ')))
  })

  test.runIf(onSqlite)('several spellings in one column compare and sort by what they mean', async () => {
    const db = await theirDatabase()
    const spelled = [
      '2030-01-15T08:00',
      '2030-01-15 09:00:00.000',
      '2030-01-15',
      '2030-01-15T12:00:00+02:00',
      1_894_705_200,
      'n/a',
    ]
    for (const one of spelled)
      await db.raw('insert into "order" ("Placed At", due) values (?, ?)', [one, one])
    const ids = async (where) =>
      (await db.select().from(orders).where(where).orderBy(asc(orders.placedAt))).map(
        ({ orderId }) => orderId,
      )
    expect(await ids(undefined)).toEqual([6, 3, 1, 2, 4, 5])
    expect(await ids(gte(orders.placedAt, '2030-01-15T09:00'))).toEqual([2, 4, 5])
    expect(await ids(between(orders.placedAt, '2030-01-15', '2030-01-15 09:00:00'))).toEqual([3, 1, 2])
    expect(await ids(inArray(orders.placedAt, ['2030-01-15T10:00:00']))).toEqual([4])
    expect(await ids(eq(orders.due, '2030-01-15'))).toEqual([3, 1, 2, 4, 5])
    expect(await db.select({ last: max(orders.placedAt) }).from(orders)).toEqual([
      { last: '2030-01-15T11:00:00' },
    ])
    for (const one of [
      '2030-02-30 00:00:00',
      '2030-01-15 24:00:00',
      '0000-01-01 00:00:00',
      '2030-01-15 09:30:00',
    ])
      await db.raw('insert into "order" ("Placed At") values (?)', [one])
    expect(await ids(isNotNull(orders.placedAt))).toEqual([3, 1, 2, 10, 4, 5])
    const inner = db.select().from(orders).as('inner')
    expect(await db.select({ at: inner.placedAt }).from(inner).where(eq(inner.orderId, 6))).toEqual([
      { at: 'n/a' },
    ])
  })

  test('the clock suits each kind of date, in a write and in a comparison', async () => {
    const db = await theirDatabase()
    const now = sql`current_timestamp`
    const [row] = await db
      .insert(orders)
      .values({ seenAt: now, paidAt: now, placedAt: '2000-01-01' })
      .returning()
    for (const instant of [row.seenAt, row.paidAt])
      expect(Math.abs(+instant - Date.now())).toBeLessThan(600_000)
    expect(await db.select().from(orders).where(lt(orders.placedAt, now))).toHaveLength(1)
    expect(await db.select().from(orders).where(gt(orders.seenAt, now))).toEqual([])
  })

  test('rows whose keys differ by a microsecond are found, paged and changed one by one', async () => {
    const db = await theirDatabase()
    const values = Array.from({ length: 120 }, (_, n) => `('a', '2030-01-15T09:00:00.000${100 + n}Z', ${n})`)
    await db.raw(`insert into readings values ${values}`)
    const store = defineStore(readings)(db)
    const all = await Array.fromAsync(
      eachRow(db, db.select().from(readings), { by: [readings.sensor, readings.at] }),
    )
    expect(all.map(({ value }) => value)).toEqual(values.map((_, n) => n))
    const { next } = await store.slice({ sort: 'at', limit: 2 })
    expect((await store.slice({ sort: 'at', limit: 2, after: next })).rows).toMatchObject([
      { value: 2 },
      { value: 3 },
    ])
    await store.update(all[7], { value: -1 })
    expect(await store.count({ filter: { value: { until: 0 } } })).toBe(2)
  })
})

describe('numbers', () => {
  test('a numeric comes back with every digit, or is refused (seed 8)', async () => {
    const store = orderStore(await theirDatabase())
    const amounts = fc
      .bigInt({ min: -(10n ** 29n), max: 10n ** 29n })
      .chain((most) => fc.nat(29).map((cut) => most / 10n ** BigInt(cut)))
    for (const cents of await fc.sample(amounts, { seed: 8, numRuns: 60 })) {
      const total = `${cents / 100n}.${String(cents < 0n ? -cents : cents)
        .padStart(2, '0')
        .slice(-2)}`
      const saved = await store.add({ total }).catch((error) => error)
      if (saved instanceof Error)
        expect([onSqlite, total.length > 16, saved.columns]).toEqual([true, true, ['total']])
      else expect(await store.list({ filter: { total: { is: total } } })).toContainEqual({ ...saved, total })
    }
  })

  test('amounts sort, filter and add up as numbers', async () => {
    const db = await theirDatabase()
    await db.insert(orders).values(['0.1', '10', '9.2'].map((total) => ({ total })))
    if (onSqlite) await db.raw(`insert into "order" ("Total") values ('')`)
    const rows = await orderStore(db).list({ sort: 'total', filter: { total: { from: '9' } } })
    expect(rows.map(({ total, double }) => [total, Number(double)])).toEqual([
      ['9.20', 18.4],
      ['10.00', 20],
    ])
    expect(await db.select({ all: sum(orders.total) }).from(orders)).toEqual([{ all: '19.30' }])
  })

  test.runIf(onSqlite)(
    'a float that is slightly off is filtered as it is shown, and cursors pass any value',
    async () => {
      const db = await theirDatabase()
      const values = ['0.1 + 0.2', '0.3', '0.1 + 0.2', "''", "'n/a'", "''", 'null', '2', "'2030-01-15'"]
      await db.raw(
        `insert into "order" ("Total", count, "Placed At") values ${values.map((one) => `(${one}, ${one}, ${one})`)}`,
      )
      const store = orderStore(db)
      expect(await store.count({ filter: { total: { from: '0.3', until: '0.3' } } })).toBe(3)
      for (const sort of ['total', 'count', 'placedAt']) {
        for (const dir of ['asc', 'desc']) {
          const slices = [await store.slice({ sort, dir, limit: 1 })]
          while (slices.at(-1).next && slices.length <= values.length)
            slices.push(await store.slice({ sort, dir, limit: 1, after: slices.at(-1).next }))
          expect(slices.flatMap(({ rows }) => rows)).toEqual(await store.list({ sort, dir }))
        }
      }
    },
  )

  test('a value that a column has no room for can be looked for', async () => {
    const store = orderStore(await theirDatabase())
    await store.add({ count: 5 })
    expect(await store.find(2 ** 40)).toBeUndefined()
    expect(await store.count({ filter: { count: { until: 2 ** 40 } } })).toBe(1)
    expect(
      await store.list({
        q: '99999999999 plums',
        search: ['count', 'total', 'token', 'placedAt', 'makerId'],
      }),
    ).toEqual([])
  })
})

describe('writing', () => {
  test('what an insert leaves out, the database fills in', async () => {
    const db = await theirDatabase()
    expect(await orderStore(db).add({})).toMatchObject({
      orderId: 1,
      note: 'none',
      madeAt: expect.stringMatching(/^20\d\d-/),
    })
    const onlyDefaults = existingTable('order', { madeAt: column.timestamp().databaseDefault() })
    expect(await db.insert(onlyDefaults).values({}).returning()).toEqual([{ madeAt: expect.any(String) }])
    const mixed = db.insert(orders).values([{}, { madeAt: '2001-01-01' }])
    if (onSqlite) await expect(mixed).rejects.toThrow('Give madeAt in all rows')
    else expect(await mixed).toEqual({ changes: 2 })
  })

  test.each([
    ['their own tables', () => theirDatabase()],
    ['stand-ins', () => fresh({ tables: [makers, orders] })],
  ])('in %s, a refused write names its column by key', async (_, open) => {
    const db = await open()
    await db.insert(makers).values({ name: '🙂🙂🙂🙂🙂' })
    await db.insert(orders).values({ makerId: 1 })
    const refused = (write, kind, columns) =>
      expect(write).rejects.toMatchObject({ name: 'ConstraintError', kind, columns })
    await refused(db.insert(makers).values({ name: '🙂🙂🙂🙂🙂' }), 'unique', ['name'])
    await refused(db.insert(makers).values({ name: null }), 'not-null', ['name'])
    await refused(db.update(makers).set({ name: 'longer' }), 'check', ['name'])
    await refused(db.update(orders).set({ makerId: 9 }), 'foreign-key', ['makerId'])
    for (const values of [
      { count: 32_768 },
      { total: '1.005' },
      { token: 'x' },
      { placedAt: '2030-01-15T09:00Z' },
    ])
      await refused(db.insert(orders).values(values), 'check', Object.keys(values))
    await expect(db.delete(makers)).rejects.toMatchObject({ kind: 'foreign-key', table: 'order' })
  })

  test("a trigger's refusal is a broken rule, in its words", async () => {
    const db = await theirDatabase()
    if (!onSqlite)
      await db.raw(
        `create function closed() returns trigger language plpgsql as $$ begin raise 'We are closed'; end $$`,
      )
    const action = onSqlite ? `begin select raise(abort, 'We are closed'); end` : 'execute function closed()'
    await db.raw(`create trigger closed before insert on "order" for each row ${action}`)
    await expect(orderStore(db).add({})).rejects.toMatchObject({ kind: 'check', constraint: 'We are closed' })
  })
})
