import { eq } from 'drizzle-orm'
import { expect, test } from 'vitest'
import {
  flags,
  labels,
  members,
  notes,
  openOwned,
  tags,
  ticketStore,
  tickets,
} from '../../../fixtures/records/owned.ts'
import { allOwners } from '../db/index.ts'
import { defineStore, innerKey } from './define.ts'

const [team, user] = [
  { id: 1, slug: 'ours', name: 'Ours' },
  { id: 1, username: 'ours' },
]
const titles = (rows) => rows.map(({ title }) => title)

test('rows are handed out only for an owner of the right kind, or for all', async () => {
  const db = await openOwned()
  const store = ticketStore(db)
  for (const use of [
    () => store.list(),
    () => store.find(1),
    () => store.page(),
    () => store.delete(1),
    () => store.add({ teamId: 1, title: 'x' }),
  ])
    await expect(use()).rejects.toThrow('A query on "tickets"')
  for (const wrong of [user, undefined, { title: 'ours' }, { teamId: undefined }])
    expect(() => store.of(wrong)).toThrow('belong to a team')
  expect(() => defineStore(notes)(db).of(team)).toThrow('belong to a user')

  expect(titles(await store.of(team).list())).toEqual(['ours'])
  expect(titles(await store.of({ teamId: 2 }).list())).toEqual(['theirs'])
  expect(titles(await store.of(allOwners).list())).toEqual(['theirs', 'ours'])
  expect(titles(await store.of({ ...(await store.of(team).find(1)), title: 'x' }).list())).toEqual(['ours'])
  expect(await defineStore(notes)(db).of(user).list()).toMatchObject([{ text: 'ours' }])
  for (const wider of [allOwners, { teamId: 2 }])
    expect(titles(await store.of(team).of(wider).list())).toEqual(['ours'])
})

test("another owner's row is missing, and the owner is set once and for all", async () => {
  const store = ticketStore(await openOwned())
  const ours = store.of(team)
  expect(await ours.find(2)).toBeUndefined()
  for (const use of [() => ours.update(2, { title: 'x' }), () => ours.delete(2)])
    await expect(use()).rejects.toMatchObject({ status: 404 })
  expect(await ours.add({ title: 'New', teamId: 2 })).toMatchObject({ teamId: 1 })
  expect(await ours.update(1, { teamId: 2 })).toMatchObject({ teamId: 1 })
  await expect(store.of(allOwners).update(1, { teamId: 2 })).rejects.toThrow('cannot be changed')
})

test.each([{ labelId: 2 }, { assigneeId: 2 }, { tags: [1, 2] }, { flags: [2] }])(
  '%j of another team is refused like a missing row',
  async (values) => {
    const store = ticketStore(await openOwned())
    const error = { name: 'ConstraintError', kind: 'foreign-key', columns: Object.keys(values) }
    for (const rows of [store.of(team), store.of(allOwners)]) {
      await expect(rows.add({ teamId: 1, title: 'x', ...values })).rejects.toMatchObject(error)
      await expect(rows.update(1, values)).rejects.toMatchObject(error)
    }
    expect(await store.of(team).list()).toMatchObject([{ labelId: 1, assigneeId: 1, tags: [], flags: [] }])
  },
)

test('links are written, searched and removed within the owner, also where their table has one', async () => {
  const db = await openOwned()
  const ours = ticketStore(db).of(team)
  const named = [{ id: 1, name: 'ours' }]
  expect(await ours.add({ title: 'New', tags: [1], flags: [1] })).toMatchObject({ tags: named, flags: named })
  for (const key of ['tags', 'flags']) {
    expect(titles(await ours.list({ q: 'our', search: [key] }))).toEqual(['New'])
    expect(titles(await ours.list({ filter: { [key]: { is: 1 } } }))).toEqual(['New'])
  }
  expect(await ours.update(3, { tags: [], flags: [] })).toMatchObject({ tags: [], flags: [] })
  expect(await db.select().from(flags).where(allOwners)).toEqual([])
})

test('a reference that was written past the store still shows nothing of another owner', async () => {
  const db = await openOwned()
  await db.update(tickets).set({ labelId: 2 }).where(eq(tickets.teamId, 1))
  await db.insert(tags).values({ ticketId: 1, labelId: 2 })
  const ours = ticketStore(db).of(team)
  expect(await ours.find(1)).toMatchObject({ label: null, tags: [] })
  expect(await ours.list({ q: 'theirs', search: ['labelId', 'tags'] })).toEqual([])
})

test('only members and own rows are offered, and someone who has left stays where they were', async () => {
  const db = await openOwned()
  const ours = ticketStore(db).of(team)
  const { model, choices } = ours[innerKey]
  const offered = async (key: string, more = {}) =>
    (await choices(model.one(key).target, { limit: 9, ...more })).map(({ name }) => name)
  for (const key of ['assigneeId', 'labelId', 'tags']) {
    expect(await offered(key)).toEqual(['ours'])
    for (const asked of [{ q: 'theirs' }, { name: 'theirs' }, { ids: [2] }])
      expect(await offered(key, asked)).toEqual([])
  }
  expect(await offered('labelId', { held: [2] })).toEqual(['ours'])

  await db.delete(members).where(eq(members.teamId, 1))
  expect([await offered('assigneeId'), await offered('assigneeId', { held: [1] })]).toEqual([[], ['ours']])
  expect(await ours.update(1, { title: 'Later', assigneeId: 1 })).toMatchObject({ assignee: 'ours' })
})

test('a value is unique within its owner', async () => {
  const store = defineStore(labels)(await openOwned())
  await store.of(team).add({ name: 'theirs' })
  await expect(store.of(team).add({ name: 'ours' })).rejects.toMatchObject({ kind: 'unique' })
})
