import * as lib from '@hagg/lib/db'
import { testDatabase } from '@hagg/lib/testing'
import * as fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { identifier } from './catalog.ts'
import { declareTables } from './declarations.ts'
import { outlineOf } from './outline.ts'
import { makeShop } from './shop.fixture.ts'

async function open(tables = []) {
  const { db, close } = await testDatabase({ tables })
  onTestFinished(close)
  return db
}

/** Declares these tables, and runs the code. */
async function pulled(db, names: string[], earlier = {}) {
  const { code, variables, notes } = await declareTables(db, names, earlier)
  const given = { ...lib, ...earlier }
  const body = code.replace(/^export /gm, '').replaceAll('(): Column =>', '() =>')
  const tables = new Function(...Object.keys(given), `${body}\nreturn { ${[...variables.values()]} }`)(
    ...Object.values(given),
  )
  return { code, notes: notes.join('\n'), tables }
}

async function shop(...names: string[]) {
  const db = await open()
  await makeShop(db)
  return { db, ...(await pulled(db, names)) }
}

test('keys, references, defaults and awkward names are declared so that rows can be read and added', async () => {
  const { db, tables } = await shop('Order Lines', 'Customer')
  const { customerTable, orderLinesTable } = tables
  const standIns = await open([customerTable, orderLinesTable])
  for (const one of [db, standIns]) {
    const [{ customerId }] = await one.insert(customerTable).values({ name: 'Bo' }).returning()
    expect(
      await one
        .insert(orderLinesTable)
        .values({ customerId, no: 7, unitPrice: 1, unitPrice2: 3 })
        .returning(),
    ).toMatchObject([
      { grosse: '1.50', select: "it's", thenValue: true, unitPrice2: 3, column: null, aBcD: null },
    ])
    await one.delete(customerTable)
    expect(await one.select().from(orderLinesTable)).toEqual([])
  }
  expect(lib.describeColumns(orderLinesTable).filter((one) => one.primaryKey || one.computed)).toMatchObject([
    { key: 'customerId', references: { table: customerTable } },
    { key: 'no' },
    { key: 'twice', computed: true },
  ])
})

test('what cannot be handled is left out with the reason, and pages do without it', async () => {
  const { db, notes, tables } = await shop('places', 'log', 'Big Customers', 'countries', 'Customer')
  expect(notes).toContain(
    '"places": The column "spot" is left out: we cannot handle its type, "point". It is required',
  )
  expect(notes).toContain('"log": It has no key')
  expect(notes).toContain('"Big Customers": It is a view')
  expect(await db.select().from(tables.bigCustomersTable)).toEqual([{ customerId: 1, name: 'Ada' }])
  expect(await db.select().from(tables.countriesTable)).toMatchObject([{ code: 'DE' }])
  expect(await outlineOf(db, tables.placesTable)).toMatchObject({
    lacking: 'spot',
    written: [{ key: 'country' }],
  })
  expect(await outlineOf(db, tables.countriesTable)).toMatchObject({
    keys: [{ key: 'code' }],
    lacking: undefined,
  })
  expect(await outlineOf(db, tables.customerTable)).toMatchObject({
    title: { key: 'name' },
    secrets: [{ key: 'passwordHash' }],
  })
})

test('a later pull refers to what an earlier one declared, and takes none of its names', async () => {
  const { db, tables } = await shop('Customer')
  const { code } = await pulled(db, ['Order Lines'], { orderLinesTable: tables.customerTable })
  expect(code).toMatch(/const orderLinesTable2 = .*=> orderLinesTable.customerId, \{ onDelete: 'cascade' \}/s)
})

test('each column gets the type that suits its values', async () => {
  const { db, code, notes, tables } = await shop('loose')
  const [row] = await db.select().from(tables.looseTable)
  if (db.dialect === 'postgres') {
    expect(row).toMatchObject({
      place: 1,
      mood: 'so so',
      amount: '0.12345678901234567890123',
      big: 9007199254740993n,
      small: -1,
    })
    expect(code).toContain('zip: column.varchar(5).notNull(),')
    expect(notes).toContain('"tags" is left out')
    const values = { zip: 'x', mood: "it's good", opens: '09:30:00', zoned: new Date(5), doc: { a: [1] } }
    expect(await db.insert(tables.looseTable).values(values).returning()).toMatchObject([
      { ...values, place: 2 },
    ])
    return
  }
  const [nine, eleven] = [new Date('2030-01-15T09:00Z'), new Date('2030-01-15T11:00Z')]
  const { id, csv, ...values } = row
  expect(values).toEqual({
    ...{
      iso: '2030-01-15T09:00:00',
      zoned: nine,
      seconds: eleven,
      millis: eleven,
      day: '2030-01-15',
      german: '15.01.2030',
    },
    ...{
      flag: 't',
      big: 9007199254740993n,
      short: 'longer',
      untyped: 5,
      uid: expect.any(String),
      doc: { a: 1 },
    },
  })
  expect(notes).toMatch(/"german" is declared as text\(\).*"flag".*longer than 3.*"mixed" is left out/s)
  // A new row is spelled as the others are.
  await db.insert(tables.looseTable).values(values)
  expect(
    await db.raw('select distinct iso, zoned, seconds, millis, day, flag, doc from loose where id <> 2'),
  ).toHaveLength(1)
})

test('any name stays text, in SQL, in code and in messages (seed 4)', async () => {
  const db = await open()
  const parts = fc.constantFrom(
    ...'" \' ` \\ \u0024{ } */ // \n \u2028 \u001b[0m ? $1 ; -- ) , . ß 名 1 a A constructor'.split(' '),
    ' ',
  )
  const name = fc.array(parts, { minLength: 1, maxLength: 4 }).map((all) => all.join(''))
  const samples = await fc.sample(
    fc.uniqueArray(name, { minLength: 4, maxLength: 4, selector: (one) => one.toLowerCase() }),
    { seed: 4, numRuns: 25 },
  )
  for (const [table, first, second, leftOut] of samples) {
    const [own, ...columns] = [table, first, second, leftOut].map(identifier)
    await db.raw(
      `create table ${own} (${columns[0]} text primary key, ${columns[1]} text unique, ${columns[2]} point)`,
    )
    const { tables, notes } = await pulled(db, [table])
    const [declared] = Object.values(tables)
    const [a, b] = lib.describeColumns(declared).map(({ key }) => key)
    await db.insert(declared).values({ [a]: 'x', [b]: 'y' })
    expect(await db.select().from(declared)).toEqual([{ [a]: 'x', [b]: 'y' }])
    await expect(db.insert(declared).values({ [a]: 'z', [b]: 'y' })).rejects.toMatchObject({
      table,
      columns: [b],
    })
    expect(notes).toMatch(/^[^\p{Cc}\p{Zl}]+$/u)
    await db.raw(`drop table ${own}`)
  }
})
