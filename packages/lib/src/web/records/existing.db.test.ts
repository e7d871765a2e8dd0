import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { makers, orders, theirDatabase } from '../../../fixtures/db/existing.ts'
import { submit } from '../../../fixtures/records/site.tsx'
import { serveSite } from '../../../fixtures/site.tsx'
import { column, existingTable, primaryKey } from '../../data/db/index.ts'
import { defineStore } from '../../data/store/index.ts'
import { testDialect } from '../../tooling/testing/index.ts'
import { anyone, path } from '../routing/index.ts'
import { keyParam, List, RecordForm, recordForm, recordList } from './index.ts'

const onSqlite = testDialect() === 'sqlite'
const store = defineStore(orders, { with: { maker: makers.name } })
const written = [
  'makerId',
  'note',
  'count',
  'total',
  'placedAt',
  'seenAt',
  'due',
  'paidAt',
  'madeAt',
  'token',
]
const form = recordForm(store, Object.fromEntries(written.map((key) => [key, true])))
const paths = { list: path('/orders'), edit: path('/orders/:id', { params: { id: keyParam(store) } }) }
const list = recordList(store, {
  paths,
  columns: ['orderId', ...written],
  filters: ['placedAt', 'seenAt', 'total'],
})

async function serveOrders() {
  const db = await theirDatabase()
  const rows = store(db)
  const answer = (ctx, state) =>
    state.saved ? ctx.redirect('/orders') : ctx.render(RecordForm({ form: state }), { status: state.status })
  const { guest } = await serveSite((route) => {
    route.get(paths.list, anyone, async (ctx) => ctx.render(List({ list: await list.read(ctx, rows) })))
    route.get(path('/export'), anyone, (ctx) => list.export(ctx, rows))
    for (const add of [route.get, route.post]) {
      add(path('/new'), anyone, async (ctx) => answer(ctx, await form.create(ctx, rows)))
      add(paths.edit, anyone, async (ctx) => answer(ctx, await form.edit(ctx, rows, ctx.params.id)))
    }
  })
  return { db, rows, browser: guest }
}

const columns = '"select", "Total", "Placed At", seen_at, due, paid_at, token'
const odd = [
  `'', 1.5, '2030-03-31T02:30:00.123456', '2030-10-27 00:30:00.999999+00:00', '2030-01-15', 1, null`,
  `' x ', null, '9999-12-31 23:59:59', '9999-12-31 23:59:59Z', '0001-01-01', null, '3F2B8C1E-7A54-4D09-9C6E-0B1D2E3F4A5B'`,
  ...(onSqlite
    ? [
        `x'00ff', 'n/a', 'soon', '', '31.01.2030', 'never', 'x'`,
        `'a', 0.1 + 0.2, 1894705200, 2462502.75, '2030-01-15 09:00', 1.5, ''`,
      ]
    : [`'a', 'NaN', 'infinity', '-infinity', '0044-03-15 BC', 9000000000000000000, null`]),
]

test('whatever another program has stored is shown, and stays byte for byte when another field is saved', async () => {
  const { db, rows, browser } = await serveOrders()
  await db.raw(`insert into "order" (${columns}) values ${odd.map((row) => `(${row})`)}`)
  const text = columns.replace(/[^,]+/g, onSqlite ? 'quote($&)' : 'cast($& as text)')
  const stored = () => db.raw(`select ${text} from "order" order by "OrderId"`)
  const before = await stored()
  const page = await browser.get('/orders?sort=placedAt')
  expect(page.text).toMatch(/Mar 31, 2030, 2:30\sAM/)
  expect(page.text).toContain(onSqlite ? 'soon' : 'infinity')
  expect(page.text).toContain('href="/orders/2"')
  expect((await browser.get('/export')).text).toContain('2030-10-27T00:30:00.999999Z')
  // A picker would send such a value back as a blank.
  expect((await browser.get('/orders/3')).text).not.toMatch(
    /<input(?=[^>]*name="(placedAt|due)")[^>]*type="date/,
  )
  for (const at of odd.keys())
    expect((await submit(browser, `/orders/${at + 1}`, { count: '7' })).status).toBe(303)
  expect(await rows.count({ filter: { count: { is: 7 } } })).toBe(odd.length)
  expect(await stored()).toEqual(before)
})

test.runIf(onSqlite).each([1, 201])('a reference to a missing row stays, among %i others', async (count) => {
  const { db, rows, browser } = await serveOrders()
  await db.insert(makers).values(Array.from({ length: count }, (_, n) => ({ name: `${999 - n}` })))
  await db.raw('pragma foreign_keys = off')
  await db.insert(orders).values({ makerId: 999 })
  await db.raw('pragma foreign_keys = on')
  expect((await submit(browser, '/orders/1', { count: '7' })).status).toBe(303)
  expect(await rows.find(1)).toMatchObject({ makerId: 999, count: 7 })
  await submit(browser, '/orders/1', { makerId: '' })
  expect(await rows.find(1)).toMatchObject({ makerId: null })
})

test('a form refuses what the column has no room for, and leaves a blank to the default', async () => {
  const { rows, browser } = await serveOrders()
  const wrong = { count: '40000', total: '1.2345', placedAt: '2030-02-30T10:00', token: 'x' }
  const { text } = await submit(browser, '/new', wrong)
  expect([...text.matchAll(/data-errors="(\w+)"[^>]*>[^<]/g)].map(([, name]) => name)).toEqual(
    Object.keys(wrong),
  )
  await submit(browser, '/new', { total: '1,234.5', placedAt: '2030-03-31T02:30' })
  expect(await rows.list()).toMatchObject([
    { total: '1234.50', placedAt: '2030-03-31T02:30:00', madeAt: expect.any(String) },
  ])
  expect((await submit(browser, '/orders/1', { madeAt: '' })).status).toBe(422)
})

test('"until" takes in the last microsecond of its day or minute', async () => {
  const { db, browser } = await serveOrders()
  for (const at of ['14 23:59:59.999999', '15T00:00:00', '15 23:59:59.999999', '16 00:00:00'])
    await db.raw(`insert into "order" ("Placed At", seen_at) values ('2030-01-${at}', '2030-01-${at}Z')`)
  for (const query of [
    'from_placedAt=2030-01-15&until_placedAt=2030-01-15',
    'from_placedAt=2030-01-15T00:00&until_placedAt=2030-01-15T23:59',
    'from_seenAt=2030-01-15T00:00Z&until_seenAt=2030-01-15T23:59Z',
  ]) {
    expect(JSON.parse((await browser.get(`/export?format=json&${query}`)).text), query).toMatchObject([
      { orderId: 2 },
      { orderId: 3 },
    ])
  }
})

test('any key goes through an address, and is never taken for another route (seed 9)', async () => {
  const text = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.constantFrom('new', 'export', '..', '~', '-1', 'DE'),
  )
  const parts = () => ({ a: column.text().notNull(), b: column.integer().notNull() })
  const keys = [(t) => [t.a], (t) => [t.b], (t) => [t.a, t.b]].map((of) =>
    keyParam(defineStore(existingTable('keyed', parts(), (t) => [primaryKey({ columns: of(t) })]))),
  )
  await fc.assert(
    fc.property(fc.constantFrom(...keys), text, fc.integer(), (key, a, b) => {
      const address = String(key.of({ a, b }))
      expect(address).toMatch(/^(?!new$|export$)[\w~-]+$/)
      expect(key.parse(address)).toEqual(key.of({ a, b }))
    }),
    { seed: 9, numRuns: 300 },
  )
  expect(keys.map((key) => key.parse('~x'))).toEqual([undefined, undefined, undefined])
})
