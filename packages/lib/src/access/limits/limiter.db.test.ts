import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { type TestDatabase, testDatabase } from '../../tooling/testing/index.ts'
import { addressKey, createLimiter, databaseLimitStore, memoryLimitStore, rateLimitsTable } from './index.ts'

let database: TestDatabase
beforeAll(async () => {
  database = await testDatabase({ tables: [rateLimitsTable] })
})
afterAll(() => database.close())
afterEach(() => vi.useRealTimers())

describe.each([
  ['memory', () => memoryLimitStore()],
  ['database', () => databaseLimitStore(database.db)],
])('limits in the %s store', (_, makeStore) => {
  const limiter = (name: string, store = makeStore()) =>
    createLimiter(store, { name, limit: 3, window: 60_000 })
  const passing = async (limits, key: string, attempts = 10) => {
    const results = await Promise.allSettled(Array.from({ length: attempts }, () => limits.hit(key)))
    return results.filter(({ status }) => status === 'fulfilled').length
  }

  test('exactly the limit passes of parallel attempts, for each key and each limiter', async () => {
    const store = makeStore()
    expect(await passing(limiter('one', store), 'a')).toBe(3)
    expect(await passing(limiter('one', store), 'b\0'.repeat(5000))).toBe(3)
    expect(await passing(limiter('two', store), 'a')).toBe(3)
  })

  test('a refusal says how long to wait, and does not make the wait longer', async () => {
    const [limits, start] = [limiter('wait'), Date.now()]
    vi.setSystemTime(start)
    await passing(limits, 'a')
    vi.setSystemTime(start + 45_000)
    await expect(limits.hit('a')).rejects.toMatchObject({ status: 429, headers: { 'retry-after': '15' } })
    vi.setSystemTime(start + 60_000)
    expect(await passing(limits, 'a')).toBe(3)
  })

  test('refunds give attempts back but earn no credit, and a reset starts afresh', async () => {
    const limits = limiter('refund')
    await passing(limits, 'a', 2)
    for (let count = 0; count < 5; count++) await limits.refund('a')
    expect(await passing(limits, 'a')).toBe(3)
    await limits.reset('a')
    expect(await passing(limits, 'a')).toBe(3)
  })

  test('a sweep removes only counters whose window is over', async () => {
    const [store, start] = [makeStore(), Date.now()]
    await store.add('short', 10_000)
    await store.add('long', 600_000)
    vi.setSystemTime(start + 60_000)
    await store.sweep()
    vi.setSystemTime(start)
    expect([(await store.add('short', 1)).count, (await store.add('long', 1)).count]).toEqual([1, 2])
  })
})

test('a full memory store forgets its oldest keys', async () => {
  const store = memoryLimitStore(10)
  for (let key = 0; key <= 10; key++) await store.add(String(key), 60_000)
  expect([(await store.add('10', 1)).count, (await store.add('0', 1)).count]).toEqual([2, 1])
})

test('all addresses of an IPv6 /64 are one key, however they are written', () => {
  const keys = ['2001:db8:0:1::1', '2001:0DB8:0000:0001:ffff:1:2:3', '2001:db8::1:0:0:0:9'].map(addressKey)
  expect(new Set(keys).size).toBe(1)
  expect(addressKey('2001:db8:0:2::1')).not.toBe(keys[0])
  expect(addressKey('192.0.2.1')).not.toBe(addressKey('192.0.2.2'))
})
