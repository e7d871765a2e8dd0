import { readFileSync, writeFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { project } from '../../../../fixtures/db/project.ts'
import { samples } from '../../../../fixtures/db/random-values.ts'
import { fresh, scratch } from '../../../../fixtures/db/schema.ts'
import { testDialect } from '../../../tooling/testing/database.ts'
import { column, migrate, table } from '../index.ts'
import { generateMigrations } from '../tools/index.ts'
import { converts } from './conversions.ts'

const holding = (kind: string, name = 'items') => table(name, { id: column.id(), value: column[kind]() })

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
])('%s to %s is refused for %o, by its row', async (from, to, value, shown) => {
  const { before, after } = await retyped(from, to, [null, value, value])
  const message = await after().catch(String)
  expect(message).toContain(`the row with id 2 has ${shown} in items.value`)
  expect(message).toContain('the first of 2 such rows')
  expect(await before()).toEqual([null, value, value])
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
const arbitraries = {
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
