import { eq } from 'drizzle-orm'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { openDesk, tickets as table } from '../../../fixtures/records/desk.ts'

async function walk(store, query, between = async (_rows) => {}) {
  const seen = []
  let after: string | undefined
  do {
    const { rows, next } = await store.slice({ ...query, after })
    seen.push(...rows)
    await between(rows)
    after = next
    expect(after?.length ?? 0).toBeLessThan(1000)
  } while (after)
  return seen
}

/** From the end to the start, with a step forwards again from each slice. */
async function walkBack(store, query) {
  const slices = []
  for (let before = 'end'; before; ) {
    const { rows, previous, next } = await store.slice({ ...query, before })
    expect(next && (await store.slice({ ...query, after: next })).rows).toEqual(slices[0])
    slices.unshift(rows)
    before = previous
  }
  return slices.flat()
}

test('slices forwards and backwards, and pages, give the rows of the list in its order, whatever is sorted by, with ties and blanks (seed 17)', async () => {
  const { tickets, people } = await openDesk()
  for (const last of ['Öz', 'oz', 'Abel', 'Abel', '']) await people.add({ last })
  const oneOf = (...values) => fc.constantFrom(null, ...values)
  const values = fc.record({
    note: oneOf('', 'é', 'E', 'e', '日本', '🎉', "'", 'x'.repeat(5000)),
    priority: fc.constantFrom('low', 'normal', 'high'),
    price: oneOf('-1.50', '0.00', '9.99', '10.00', '99999999999999.99'),
    serial: oneOf(-1n, 2n ** 53n, 2n ** 53n + 1n),
    seenAt: oneOf(new Date(0), new Date(1), new Date('2030-01-15')),
    assigneeId: oneOf(1, 2, 3, 4, 5),
  })
  for (const [at, row] of (await fc.sample(values, { seed: 17, numRuns: 40 })).entries())
    await tickets.add({ ...row, title: `Ticket ${at}`, parentId: at > 5 ? (at % 5) + 1 : null })

  for (const sort of [
    undefined,
    'id',
    'title',
    'note',
    'priority',
    'price',
    'serial',
    'seenAt',
    'assigneeId',
    'assignee',
    'total',
  ]) {
    for (const [dir, limit, more] of [
      ['asc', 3, {}],
      ['desc', 1, {}],
      ['desc', 4, { q: '1', filter: { price: { set: true } } }],
      ['asc', 2, { where: eq(table.priority, 'low') }],
    ]) {
      const query = { sort, dir, ...more }
      const wanted = await tickets.list(query)
      expect(wanted.length).toBeGreaterThan(limit)
      expect(await walk(tickets, { ...query, limit }), `${sort} ${dir}`).toEqual(wanted)
      expect(await walkBack(tickets, { ...query, limit: limit + 2 }), `${sort} ${dir}`).toEqual(wanted)
      const { rows } = await tickets.page({ ...query, page: 2, perPage: limit })
      expect(rows).toEqual(wanted.slice(limit, 2 * limit))
    }
  }
})

test('rows that come and go meanwhile make no other repeat or go missing', async () => {
  const { tickets } = await openDesk()
  for (const title of 'bcdefg') await tickets.add({ title })
  const seen = await walk(tickets, { sort: 'title', limit: 2 }, async (rows) => {
    await tickets.delete(rows.at(-1))
    await tickets.add({ title: `a${rows[0].id}` })
  })
  expect(seen.map(({ title }) => title).join('')).toBe('bcdefg')
})

test('a slice beyond either end is empty, and leads back', async () => {
  const { tickets } = await openDesk()
  for (const title of 'abc') await tickets.add({ title })
  const { previous, next } = await tickets.slice({
    after: (await tickets.slice({ limit: 1 })).next,
    limit: 1,
  })
  for (const id of [1, 3]) await tickets.delete(id)
  const [above, below] = [await tickets.slice({ before: previous }), await tickets.slice({ after: next })]
  expect([above.rows, above.previous, below.rows, below.next]).toEqual([[], undefined, [], undefined])
  for (const cursors of [{ after: above.next }, { before: below.previous }])
    expect(await tickets.slice(cursors)).toEqual({ rows: [await tickets.find(2)] })
})

test('a cursor that was tampered with is a 400, or names some other place (seed 17)', async () => {
  const { tickets } = await openDesk()
  await tickets.add({ title: 'One' })
  const part = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(1, '1', '\0', '\ud800', 2 ** 40, 2 ** 53, 1e300),
  )
  const cursors = fc.tuple(
    fc.constantFrom('title', 'priority', 'price', 'serial', 'seenAt', 'assigneeId'),
    fc.array(part, { minLength: 1, maxLength: 3 }),
  )
  const statuses = new Set()
  for (const [sort, parts] of await fc.sample(cursors, { seed: 17, numRuns: 500 })) {
    const after = Buffer.from(JSON.stringify([`${sort} asc`, ...parts])).toString('base64url')
    statuses.add(
      await tickets.slice({ sort, after }).then(
        () => 200,
        (error) => error.status ?? error,
      ),
    )
  }
  expect([...statuses].sort()).toEqual([200, 400])
  await expect(tickets.slice({ sort: 'replies' })).rejects.toThrow('needs a type')
})
