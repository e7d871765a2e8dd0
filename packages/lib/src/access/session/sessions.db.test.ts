import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { type TestDatabase, testDatabase } from '../../tooling/testing/index.ts'
import { createSessions, databaseSessionStore, memorySessionStore, Session, sessionsTable } from './index.ts'

const hour = 3600_000
let database: TestDatabase
beforeAll(async () => {
  database = await testDatabase({ tables: [sessionsTable] })
})
afterAll(() => database.close())
afterEach(() => vi.useRealTimers())

const pass = (time: number) => vi.setSystemTime(Date.now() + time)

describe.each([
  ['memory', memorySessionStore],
  ['database', () => databaseSessionStore(database.db)],
])('sessions in the %s store', (_, makeStore) => {
  let sessions: ReturnType<typeof createSessions>
  beforeEach(async () => {
    await database.db.delete(sessionsTable)
    sessions = createSessions({ store: makeStore(), maxAge: 10 * hour, idleTimeout: 4 * hour })
  })

  /** A request with this cookie, and the cookies that it writes. */
  async function request(token?: string) {
    const written = []
    const record = token ? await sessions.resume(token) : undefined
    return { session: new Session(sessions, record, (cookie) => written.push(cookie)), written }
  }
  const signedIn = async (userId = 1, data = {}) => (await sessions.start({ userId, data })).token

  test('a token opens its session, and what is stored opens nothing', async () => {
    const token = await signedIn(7, { list: [1, 'Zoë 🎉'], when: new Date(0) })
    const record = await sessions.resume(token)
    expect(record).toMatchObject({
      userId: 7,
      data: { list: [1, 'Zoë 🎉'], when: '1970-01-01T00:00:00.000Z' },
    })
    expect(JSON.stringify(record)).not.toContain(token)
    expect(await sessions.resume(record.id)).toBeUndefined()
  })

  test('a session ends when left idle, and at its greatest age however much it is used', async () => {
    const [idle, busy] = [await signedIn(), await signedIn()]
    for (let step = 0; step < 3; step++) {
      pass(3 * hour)
      expect(await sessions.resume(busy)).toBeDefined()
    }
    expect(await sessions.resume(idle)).toBeUndefined()
    expect(await sessions.listFor(1)).toHaveLength(1)
    pass(1.1 * hour)
    expect(await sessions.resume(busy)).toBeUndefined()
  })

  test('a sweep removes the idle and the old, and keeps the rest', async () => {
    await sessions.start({ userId: 1, createdAt: new Date(Date.now() - 9 * hour) })
    await signedIn()
    pass(2 * hour)
    const fresh = await signedIn()
    expect(await sessions.sweep()).toBe(1)
    pass(3 * hour)
    expect(await sessions.sweep()).toBe(1)
    expect(await sessions.resume(fresh)).toBeDefined()
  })

  test('use is noted once in a while, not on each request', async () => {
    const token = await signedIn()
    const touch = vi.spyOn(sessions.store, 'touch')
    for (const wait of [0, 1000, 6 * 60_000, 1000]) {
      pass(wait)
      await sessions.resume(token)
    }
    expect(touch).toHaveBeenCalledTimes(1)
  })

  test('nothing is stored until a value is set, and parallel first values share one session', async () => {
    const { session, written } = await request()
    await session.take('a')
    await session.set('a', undefined)
    expect(written).toEqual([])
    await Promise.all([session.set('a', 1), session.set('b', 2), session.set('c', 3)])
    expect(written).toHaveLength(1)
    expect((await sessions.resume(written[0].token)).data).toEqual({ a: 1, b: 2, c: 3 })
  })

  test('renewal changes the token, and keeps the values and the deadline', async () => {
    const token = await signedIn(1, { a: 1 })
    pass(3 * hour)
    const { session, written } = await request(token)
    await session.renew()
    expect(await sessions.resume(token)).toBeUndefined()
    expect(await sessions.resume(written[0].token)).toMatchObject({ userId: 1, data: { a: 1 } })
    expect(written[0].maxAge).toBeLessThanOrEqual(7 * 3600)
  })

  test.each([
    ["a guest's", null, { cart: 1 }],
    ["another user's", 2, {}],
  ])('signing in over %s session changes the token', async (_, userId, kept) => {
    const token = await signedIn(userId, { cart: 1 })
    const { session, written } = await request(token)
    await session.signIn(1)
    expect(await sessions.resume(token)).toBeUndefined()
    expect((await sessions.resume(written[0].token)).data).toEqual(kept)
  })

  test('a slow request that ends after logout does not bring the session back', async () => {
    const token = await signedIn()
    const slow = await request(token)
    await (await request(token)).session.destroy()
    await slow.session.set('a', 1)
    await slow.session.renew()
    await sessions.store.touch(slow.session.id, new Date())
    expect(slow.written).toEqual([])
    expect(await sessions.listFor(1)).toEqual([])
  })

  test("parallel requests keep each other's changes, and only one gets a flash", async () => {
    const token = await signedIn(1, { note: 'once' })
    const requests = await Promise.all(['a', 'b', 'c', 'd'].map(() => request(token)))
    const taken = await Promise.all(
      requests.map(async ({ session }, index) => {
        await session.set(`key${index}`, index)
        await session.update('count', (count = 0) => count + 1)
        return session.take('note')
      }),
    )
    expect(taken.filter(Boolean)).toEqual(['once'])
    expect((await sessions.resume(token)).data).toEqual({ key0: 0, key1: 1, key2: 2, key3: 3, count: 4 })
  })

  test('a user is signed out everywhere else, or everywhere, and nobody else is', async () => {
    const [here, , other] = [await signedIn(1), await signedIn(1), await signedIn(2)]
    const { id } = await sessions.resume(here)
    expect(await sessions.endFor(1, id)).toBe(1)
    expect(await sessions.listFor(1)).toMatchObject([{ id }])
    expect(await sessions.endFor(1)).toBe(1)
    expect(await sessions.resume(other)).toBeDefined()
  })
})
