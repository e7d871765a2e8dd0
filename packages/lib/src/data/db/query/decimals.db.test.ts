import {
  avg,
  between,
  count,
  desc,
  eq,
  exists,
  gt,
  gte,
  inArray,
  lt,
  max,
  min,
  sql,
  sum,
  sumDistinct,
} from 'drizzle-orm'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { failure, fresh } from '../../../../fixtures/db/schema.ts'
import { testDialect } from '../../../tooling/testing/database.ts'
import { alias, ConstraintError, check, column, describeColumns, eachRow, table } from '../index.ts'

const lines = table(
  'lines',
  {
    id: column.id(),
    price: column.decimal().notNull().default('0.5'),
    quantity: column.integer().notNull().default(1),
    rate: column.decimal(4).unique(),
  },
  (t) => [check('lines_rate', lt(t.rate, '1.5'))],
)
const { price, quantity, rate } = lines
const largest = '9999999999999999.99'

async function priced(...prices: string[]) {
  const db = await fresh({ tables: [lines] })
  for (const one of prices) await db.insert(lines).values({ price: one, quantity: 3 })
  const where = async (condition, values?) =>
    (await db.prepare(db.select().from(lines).where(condition).orderBy(price))(values)).map(
      (row) => row.price,
    )
  const one = async (value) => (await db.select({ value }).from(lines))[0].value
  return { db, where, one }
}

test('a decimal comes back with exactly its places, and sorts as a number', async () => {
  const { db, where } = await priced('12.5', '9', '-0.05', '-0', largest, `-${largest}`)
  expect(await where(undefined)).toEqual([`-${largest}`, '-0.05', '0.00', '9.00', '12.50', largest])
  expect(await db.insert(lines).values({ rate: '1' }).returning()).toEqual([
    { id: 7, price: '0.50', quantity: 1, rate: '1.0000' },
  ])
  expect(await failure(db.insert(lines).values({ rate: '1.00' }))).toMatchObject({ kind: 'unique' })
  expect(await failure(db.insert(lines).values({ rate: '1.5' }))).toMatchObject({ constraint: 'lines_rate' })
})

test('what does not fit is refused, and never rounded', async () => {
  const { db } = await priced('1')
  for (const value of ['1.005', '1.500', 12.5, 12n, '', '1e3', '1,5', ' 1', '.5', '10000000000000000']) {
    for (const write of [db.insert(lines).values({ price: value }), db.update(lines).set({ price: value })]) {
      expect(await failure(write)).toMatchObject({ kind: 'check', columns: ['price'] })
    }
  }
  for (const places of [-1, 1.5, 19]) expect(() => column.decimal(places)).toThrow('0 to 18 places')
})

test('it is described as text with places', () => {
  expect(describeColumns(lines).map(({ kind, places }) => [kind, places])).toEqual([
    ['id', undefined],
    ['text', 2],
    ['integer', undefined],
    ['text', 4],
  ])
})

test('values and placeholders compare as amounts', async () => {
  const { where } = await priced('2', '10', '10.01')
  const [a, b] = [sql.placeholder('a'), sql.placeholder('b')]
  for (const condition of [
    eq(price, '10'),
    eq(price, a),
    inArray(price, ['10.0', '3']),
    inArray(price, [a, b]),
    between(price, b, a),
    sql`${price} >= ${'10'} and ${price} - ${'0.01'} < ${sql.param('10', price)}`,
    sql`${price} * ${2} = ${sql.param('20', price)}`,
    eq(sql`${price} * ${quantity}`.mapWith(price), '30'),
  ]) {
    expect(await where(condition, { a: '10', b: '3' })).toEqual(['10.00'])
  }
  expect(await failure(where(gte(price, a), { a: 10 }))).toBeInstanceOf(ConstraintError)
})

test('sums, minima and maxima are exact, however they are reached', async () => {
  const { db, one } = await priced('0.1', '0.1', largest)
  const total = '10000000000000000.19'
  expect(await one(sum(price))).toBe(total)
  expect(await one(sql`sum(${price})`.as('total'))).toBe(total)
  expect(await one(sumDistinct(price))).toBe('10000000000000000.09')
  expect([await one(min(price)), await one(max(price)), await one(sum(rate))]).toEqual([
    '0.10',
    largest,
    null,
  ])
  expect(await one(min(price).mapWith(Number))).toBe(0.1)
  expect(await one(sum(sql`${price} * ${quantity}`).mapWith(price))).toBe('30000000000000000.57')
  expect(await one(sql`min(${price} + ${'1'})`.mapWith(price))).toBe('1.10')

  const other = alias(lines, 'other')
  expect(
    await one(
      db
        .select({ total: sum(other.price).as('sum') })
        .from(other)
        .as('total'),
    ),
  ).toBe(total)
  const groups = db
    .select({ total: sum(price).as('total') })
    .from(lines)
    .groupBy(price)
    .as('groups')
  expect(await db.select({ total: sum(groups.total), least: min(groups.total) }).from(groups)).toEqual([
    { total, least: '0.20' },
  ])
  expect(await db.select().from(groups).where(lt(groups.total, '1'))).toEqual([{ total: '0.20' }])
  const grouped = db
    .select({ total: sum(price), rows: count(price) })
    .from(lines)
    .groupBy(price)
  expect(await grouped.having(({ total }) => lt(total, '0.21')).orderBy(desc(sum(price)))).toEqual([
    { total: '0.20', rows: 2 },
  ])
})

test('an update adds an amount', async () => {
  const { db } = await priced('1.10')
  const add = db.prepare(
    db
      .update(lines)
      .set({ price: sql`${price} + ${sql.placeholder('more')}` })
      .returning({ price }),
  )
  expect(await add({ more: '2' })).toEqual([{ price: '3.10' }])
})

test('a fraction of the last place is never stored', async () => {
  const { db, where } = await priced('0.05')
  const outcome = await failure(db.update(lines).set({ price: sql`${price} * 1.1` }))
  if (testDialect() === 'sqlite') expect(outcome).toBeInstanceOf(ConstraintError)
  expect(await where(undefined)).toEqual([testDialect() === 'sqlite' ? '0.05' : '0.06'])
  await db.update(lines).set({ price: '10.05' })
  await db.update(lines).set({ price: sql`(${price} * 119 + 50) / 100` })
  expect(await where(undefined)).toEqual(['11.96'])
})

test('what would give a scaled or rounded number is refused', async () => {
  const { db, where, one } = await priced('1', '2.01')
  const amount = sql`${price} * ${quantity}`
  for (const value of [amount, sum(amount), sql`coalesce(sum(${price}), 0)`.mapWith(Number)]) {
    await expect(one(value)).rejects.toThrow('.mapWith(table.price)')
  }
  await expect(where(gt(amount, '5'))).rejects.toThrow('.mapWith(table.price)')
  for (const value of [avg(price), avg(price).mapWith(price)])
    await expect(one(value)).rejects.toThrow('average')
  for (const other of [rate, quantity])
    await expect(where(gt(price, other))).rejects.toThrow('different decimal places')
  await expect(one(sql`sum(${price}) * 0.5`.mapWith(price))).rejects.toThrow('no whole count')
  await db.insert(lines).values(Array(10).fill({ price: largest }))
  await expect(one(sum(price))).rejects.toThrow(/overflow|64 bits/)
})

test('an expression that only tests a decimal is left alone', async () => {
  const { db, one } = await priced('1', '2.01')
  expect(await one(sql`sum(case when ${price} > ${'2'} then 1 else 0 end)`)).toBe(1)
  expect(await one(sql`count(*) filter (where ${gt(price, '0')})`.mapWith(Number))).toBe(2)
  expect(await one(exists(db.select({ price }).from(lines)))).toBeTruthy()
})

test('any amounts sum, sort and page as big integers do', async () => {
  const { db, one } = await priced()
  const limit = 10n ** 16n
  const cents = await fc.sample(fc.bigInt(-limit, limit), { seed: 1, numRuns: 250 })
  const text = (count: bigint) =>
    String(count).replace(/\d+/, (digits) => digits.padStart(3, '0').replace(/..$/, '.$&'))
  await db.insert(lines).values(cents.map((count) => ({ price: text(count) })))
  expect(await one(sum(price))).toBe(text(cents.reduce((a, b) => a + b)))
  const rows = await Array.fromAsync(eachRow(db, db.select().from(lines), { by: [price, lines.id] }))
  expect(rows.map((row) => row.price)).toEqual(cents.toSorted((a, b) => Number(a - b)).map(text))
})
