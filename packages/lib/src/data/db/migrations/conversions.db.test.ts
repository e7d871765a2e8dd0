import { readFileSync, writeFileSync } from 'node:fs'
import { sql } from 'drizzle-orm'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { project } from '../../../../fixtures/db/project.ts'
import { columnOf, samples } from '../../../../fixtures/db/random-values.ts'
import { fresh, scratch } from '../../../../fixtures/db/schema.ts'
import { testDialect } from '../../../tooling/testing/database.ts'
import { auditDatabase } from '../generator/audit.ts'
import { column, migrate, table } from '../index.ts'
import { decimalOf } from '../schema/decimal.ts'
import { generateMigrations } from '../tools/index.ts'
import { converts } from './conversions.ts'

const holding = (kind: string, name = 'items') => table(name, { id: column.id(), value: columnOf(kind) })

async function retyped(from: string, to: string, values: unknown[]) {
  const { db, folder, evolve } = await project()
  const [old, next] = [holding(from), holding(to)]
  await evolve([old])
  await db.insert(old).values(values.map((value) => ({ value })))
  const { files } = await generateMigrations({ tables: [next], folder })
  const read = async (items) => (await db.select().from(items).orderBy(items.id)).map(({ value }) => value)
  return { files, before: () => read(old), after: () => migrate(db, { folder }).then(() => read(next)) }
}

test.each([
  ['text', 'boolean', ['false', 'TRUE', 'no', '1', null], [false, true, false, true, null]],
  ['boolean', 'integer', [true, false, null], [1, 0, null]],
  ['boolean', 'text', [true, false, null], ['true', 'false', null]],
  ['text', 'float', ['2.50', '-3'], [2.5, -3]],
  ['float', 'text', [3, -2.6, null], ['3', '-2.6', null]],
  ['text', 'json', ['{"a": [1]}', '"hello"'], [{ a: [1] }, 'hello']],
  ['date', 'instant', ['2024-02-29'], [new Date('2024-02-29T00:00:00Z')]],
  ['instant', 'text', [new Date(-1)], ['1969-12-31T23:59:59.999Z']],
  ['decimal2', 'decimal5', ['-0.05', '12.5', null], ['-0.05000', '12.50000', null]],
  ['decimal5', 'decimal2', ['-0.05', '12.5'], ['-0.05', '12.50']],
  ['integer', 'decimal2', [-12, 0], ['-12.00', '0.00']],
  ['decimal2', 'integer', ['-12', '100'], [-12, 100]],
  ['float', 'decimal2', [19.99, -0.07, 3, null], ['19.99', '-0.07', '3.00', null]],
  ['decimal2', 'float', ['19.99', '-0.07', '100'], [19.99, -0.07, 100]],
  [
    'text',
    'decimal2',
    ['2.500', '-0.5', '10', '9999999999999999.99'],
    ['2.50', '-0.50', '10.00', '9999999999999999.99'],
  ],
  ['decimal2', 'text', ['-0.05', '12.5', null], ['-0.05', '12.50', null]],
  ['boolean', 'decimal2', [true, false], ['1.00', '0.00']],
])('%s becomes %s', async (from, to, values, expected) => {
  expect(await (await retyped(from, to, values)).after()).toEqual(expected)
})

test.each([
  ['text', 'integer', '', '""'],
  ['text', 'integer', '007', '"007"'],
  ['float', 'integer', 2.6, '2.6'],
  ['text', 'json', 'hello', '"hello"'],
  ['text', 'date', '2023-02-30', '"2023-02-30"'],
  ['text', 'boolean', '\x1b[2J', '"\\u{1b}[2J"'],
  ['bigint', 'float', 2n ** 53n + 1n, '9007199254740993'],
  ['instant', 'date', new Date(1), '1970-01-01T00:00:00.001Z'],
  ['decimal5', 'decimal2', '1.00500', '1.00500'],
  ['decimal2', 'decimal5', '10000000000000.00', '10000000000000.00'],
  ['decimal2', 'integer', '12.50', '12.50'],
  ['decimal2', 'float', '9999999999999999.99', '9999999999999999.99'],
  ['float', 'decimal2', 0.1 + 0.2, '0.30000000000000004'],
  ['text', 'decimal2', '1,50', '"1,50"'],
])('%s to %s is refused for %o, by its row', async (from, to, value, shown) => {
  const { before, after } = await retyped(from, to, [null, value, value])
  const message = await after().catch(String)
  expect(message).toContain(`the row with id 2 has ${shown} in items.value`)
  expect(message).toContain('the first of 2 such rows')
  expect(await before()).toEqual([null, value, value])
})

test('a decimal is added to rows with its default, which follows a change of places', async () => {
  const { db, folder, evolve } = await project()
  const priced = (places: number) =>
    table('items', { id: column.id(), price: column.decimal(places).notNull().default('1.5') })
  await evolve([table('items', { id: column.id() })])
  await db.raw('insert into items default values')
  await evolve([priced(2)])
  const tables = [priced(3)]
  expect((await evolve(tables)).warnings.join()).toContain('15 digits before the point and 3 after it')
  await db.raw('insert into items default values')
  expect((await db.select().from(tables[0])).map(({ price }) => price)).toEqual(['1.500', '1.500'])
  if (testDialect() === 'postgres') return
  await db.raw("update items set price = 'free' where id = 1")
  expect((await auditDatabase(db, { tables, folder })).deviations).toEqual([
    { text: 'items.price holds what is no decimal3, in 1 of its rows.', harmless: false },
  ])
})

test('a default in SQL, or a reference, that would be off by the places is refused', async () => {
  const rates = table('rates', { rate: column.decimal(3).unique() })
  const items = table('items', {
    price: column.decimal().default(sql`5`),
    rate: column.decimal().references(() => rates.rate),
  })
  await expect(generateMigrations({ tables: [rates, items], folder: scratch() })).rejects.toThrow(
    /items.rate refers.*another type.*default of items.price/s,
  )
})

test('a value that cannot be written as text is refused for that reason', async () => {
  const { after } = await retyped('float', 'json', [1e-9])
  await expect(after()).rejects.toThrow('1e-9 in items.value, which is not a number of up to 15 digits')
})

test.each(['  -- ', '\t--', '--\u00a0', 'SELECT 1; --  '])(
  'the check is still made after %j',
  async (start) => {
    const { files, after } = await retyped('text', 'boolean', ['maybe'])
    for (const file of files) {
      writeFileSync(file, readFileSync(file, 'utf8').replace(/^-- (hagg:\S+)(.*)/gm, `${start}$1 $2 `))
    }
    await expect(after()).rejects.toThrow('the row with id 1 has "maybe"')
  },
)

test('an UPDATE above the check mends the rows, however far down they are', async () => {
  const { files, after } = await retyped('text', 'integer', [...Array(1200).fill('7'), ''])
  await expect(after()).rejects.toThrow('id 1201')
  for (const file of files) {
    writeFileSync(file, `UPDATE items SET value = NULL WHERE value = '';\r\n${readFileSync(file, 'utf8')}`)
  }
  expect((await after()).slice(-2)).toEqual([7, null])
})

const instants = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
const decimals = fc
  .tuple(fc.maxSafeInteger(), fc.nat(18), fc.integer({ min: 1, max: 15 }))
  .map(([digits, shift, length]) => Number((digits / 10 ** shift).toPrecision(length)))
const days = instants.map((at) => at.toISOString().slice(0, 10))
const amounts = (places: number) =>
  fc
    .tuple(fc.bigInt(1n - 10n ** 18n, 10n ** 18n - 1n), fc.bigInt(0n, 17n), fc.bigInt(0n, 17n))
    .map(([units, cut, zeros]) => decimalOf((units / 10n ** cut / 10n ** zeros) * 10n ** zeros, places))
const arbitraries = {
  ...Object.fromEntries([0, 2, 5, 18].map((places) => [`decimal${places}`, amounts(places)])),
  text: fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.json(),
    decimals.map(String),
    days,
    instants.map((at) => at.toISOString()),
  ),
  integer: fc.maxSafeInteger(),
  bigint: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  float: decimals,
  boolean: fc.boolean(),
  instant: instants,
  date: days,
  json: fc.jsonValue(),
  bytes: fc.string({ unit: 'grapheme' }).map((text) => Buffer.from(text)),
}

test.runIf(testDialect() === 'postgres')(
  'whatever passes the check becomes the same on both',
  async () => {
    const kinds = Object.keys(samples)
    const pairs = kinds.flatMap((from) => kinds.flatMap((to) => (from === to ? [] : { from, to })))
    const side = (end: string) => pairs.map((pair) => holding(pair[end], `${pair.from}_to_${pair.to}`))
    const [old, next, folder] = [side('from'), side('to'), scratch()]
    await generateMigrations({ tables: old, folder })
    const databases = [
      await fresh({ migrations: folder, dialect: 'sqlite' }),
      await fresh({ migrations: folder }),
    ]
    for (const [at, { from, to }] of pairs.entries()) {
      const values = [
        null,
        ...samples[from].flat(),
        ...(await fc.sample(arbitraries[from], { seed: 1, numRuns: 200 })),
      ]
      const rows = values
        .filter((value) => converts(old[at].value.encode(value), from, to))
        .map((value) => ({ value }))
      for (const db of databases) await db.insert(old[at]).values(rows)
    }
    await generateMigrations({ tables: next, folder })
    const [ours, theirs] = await Promise.all(
      databases.map(async (db) => {
        await migrate(db, { folder })
        return Promise.all(next.map((items) => db.select().from(items).orderBy(items.id)))
      }),
    )
    expect(ours.flat().length).toBeGreaterThan(5000)
    for (const [at, pair] of pairs.entries())
      expect({ pair, rows: ours[at] }).toEqual({ pair, rows: theirs[at] })
  },
  120_000,
)
