import { DatabaseSync } from 'node:sqlite'
import { eq, sql } from 'drizzle-orm'
import * as fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { project } from '../../../fixtures/db/project.ts'
import { column, index, plainKey, table } from '../db/index.ts'
import { driverKey } from '../db/query/database.ts'
import { defineStore } from './index.ts'

const teams = table('teams', { id: column.id() })
const columns = () => ({
  id: column.id(),
  teamId: column.owner('team', () => teams.id),
  name: column.text().searchable(),
})
const plain = table('bands', columns(), (t) => [index('bands_team').on(t.teamId, t.id)])
const bands = table('bands', { ...columns(), nameOrder: column.orderOf('name') }, (t) => [
  index('bands_team').on(t.teamId, t.id),
])

async function open(names: (string | null)[] = []) {
  const { db, evolve } = await project()
  await evolve([teams, plain])
  await db.insert(teams).values({ id: 1 })
  for (const name of names) await db.insert(plain).values({ teamId: 1, name })
  await evolve([teams, bands])
  const store = defineStore(bands, { title: 'name' })(db).of({ teamId: 1 })
  return { db, store, sorted: async () => (await store.list({ sort: 'name' })).map(({ name }) => name) }
}

test('rows that were there and rows written in any way sort as plainKey does, by cursor too (seed 3)', async () => {
  const letter = fc.constantFrom(...'aAbzZéÉöÖßæØłσΣЖжﬁ1 😀', '\u0301')
  const name = fc.option(fc.array(letter, { maxLength: 3 }).map((letters) => letters.join('')))
  const names = await fc.sample(name, { seed: 3, numRuns: 120 })
  const { db, store } = await open(names.slice(0, 40))
  const ours = (id: number) => sql`${eq(bands.teamId, 1)} and ${eq(bands.id, id)}`
  const writes = [
    (name) => store.add({ name }),
    (name) => db.insert(bands).values([{ teamId: 1, name }, { teamId: 1 }]),
    (name, id) => store.update(id, { name }),
    (name, id) =>
      db
        .update(bands)
        .set({ name: sql`${name ?? ''} || ${bands.name}` })
        .where(ours(id)),
    (name, id) =>
      db
        .insert(bands)
        .values({ id, teamId: 1 })
        .onConflictDoUpdate({ target: bands.id, set: { name }, setWhere: ours(id) }),
  ]
  for (const [at, name] of names.slice(40).entries()) await writes[at % writes.length](name, (at % 30) + 1)

  const keyOf = ({ name }) => Buffer.from(name === null ? '' : `.${plainKey(name)}`)
  const wanted = (await store.list({ dir: 'asc' })).sort((a, b) => Buffer.compare(keyOf(a), keyOf(b)))
  expect(Object.keys(wanted[0])).toEqual(['id', 'teamId', 'name'])
  for (const [dir, rows] of [
    ['asc', wanted],
    ['desc', wanted.toReversed()],
  ] as const) {
    const [forwards, backwards] = [[], []]
    for (let after = 'start', before = 'end'; after; ) {
      const query = { sort: 'name', dir, limit: 4 } as const
      const [ahead, behind] = [
        await store.slice({ ...query, after }),
        await store.slice({ ...query, before }),
      ]
      forwards.push(...ahead.rows)
      backwards.unshift(...behind.rows)
      ;[after, before] = [ahead.next, behind.previous]
    }
    expect([forwards, backwards]).toEqual([rows, rows])
  }
})

test('every page by name comes from the index, with nothing to sort', async () => {
  const { db, store } = await open(['a', 'a', 'É', null, null, 'z'])
  using query = vi.spyOn(db[driverKey], 'query')
  for (const dir of ['asc', 'desc'] as const)
    for (let after = 'start'; after; )
      after = (await store.slice({ sort: 'name', dir, after, limit: 1 })).next
  const statements = new Map(query.mock.calls.map(([{ text }, values]) => [text, values]))
  expect(statements.size).toBeGreaterThan(5)

  const connection = await db[driverKey].connect()
  await connection.begin()
  // With so few rows, PostgreSQL would not bother.
  if (db.dialect === 'postgres')
    await connection.script('set local enable_sort = off; set local enable_seqscan = off')
  const plans = []
  for (const [text, values] of statements) {
    const explain = db.dialect === 'sqlite' ? 'explain query plan' : 'explain'
    plans.push(JSON.stringify((await connection.query({ text: `${explain} ${text}` }, values)).rows))
  }
  await connection.rollback()
  connection.release()
  expect(
    plans.filter((plan) => !plan.includes('bands_name_order') || /TEMP B-TREE|Sort|Filter: /.test(plan)),
  ).toEqual([])
})

test("SQLite looks up a search's few rows and a numbered page's, and does not walk the order to them", async ({
  skip,
}) => {
  const { db, store } = await open(['Rare b', 'rare a', 'rare c'])
  skip(db.dialect !== 'sqlite')
  await db.insert(bands).values(Array.from({ length: 3000 }, (_, n) => ({ teamId: 1, name: `Band ${n}` })))
  using query = vi.spyOn(db[driverKey], 'query')
  const rare = { q: 'rare', sort: 'name', limit: 1 } as const
  const { rows } = await store.slice({ ...rare, after: (await store.slice(rare)).next })
  expect([rows[0].name, (await store.page({ sort: 'name', page: 121 })).rows[0].name]).toEqual([
    'Rare b',
    'rare a',
  ])
  const reads = query.mock.calls.filter(([{ text }]) => text.includes('order by'))
  expect(reads.length).toBeGreaterThan(2)
  for (const [{ text }, values] of reads) {
    const plan = await db[driverKey].query({ text: `explain query plan ${text}` }, values)
    expect(plan.rows[0].detail).toMatch(/\b(row)?id=\?/)
  }
})

test('other programs can still write and check the table, and their rows sort too', async ({ skip }) => {
  const { db, sorted } = await open(['Émile', 'Zoe'])
  skip(db.dialect !== 'sqlite')
  const [{ file }] = await db.raw('pragma database_list')
  using other = new DatabaseSync(file)
  other.exec("insert into bands (team_id, name) values (1, 'Müller'), (1, 'ada'); vacuum")
  expect(other.prepare('pragma integrity_check').get().integrity_check).toBe('ok')
  expect(await sorted()).toEqual(['ada', 'Émile', 'Müller', 'Zoe'])
})

test.each(['nam', 'id', 'order'])('the order of "%s" is refused', (key) => {
  const wrong = table('wrong', { id: column.id(), order: column.orderOf(key) })
  expect(() => defineStore(wrong)).toThrow(`wrong.order is the order of "${key}", which is no text`)
})
