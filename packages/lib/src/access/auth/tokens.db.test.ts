import { afterAll, expect, test } from 'vitest'
import { testDatabase } from '../../tooling/testing/index.ts'
import { createTokens, tokensTable } from './index.ts'

const { db, close } = await testDatabase({ tables: [tokensTable] })
const tokens = createTokens(db)
const lifetime = 600_000
afterAll(close)

test('a token is stored hashed, and opens only what it was issued for', async () => {
  const token = await tokens.issue('reset', { userId: 1, data: { email: 'a@example.com' }, lifetime })
  expect(JSON.stringify(await db.select().from(tokensTable))).not.toContain(token)
  expect(await tokens.use('invite', token)).toBeUndefined()
  expect(await tokens.peek('reset', token)).toEqual({ userId: 1, data: { email: 'a@example.com' } })
})

test('of many who use a token at once, one gets it', async () => {
  const token = await tokens.issue('race', { lifetime })
  const results = await Promise.all(
    Array.from({ length: 8 }, () => db.transaction(() => tokens.use('race', token))),
  )
  expect(results.filter(Boolean)).toHaveLength(1)
})

test('a transaction that fails gives the token back', async () => {
  const token = await tokens.issue('retry', { lifetime })
  const failing = db.transaction(() => tokens.use('retry', token).then(() => Promise.reject(new Error('no'))))
  await expect(failing).rejects.toThrow('no')
  expect(await tokens.use('retry', token)).toBeDefined()
})

test('an expired token opens nothing, and is swept', async () => {
  const [old, live] = [await tokens.issue('age', { lifetime: -1 }), await tokens.issue('age', { lifetime })]
  expect(await tokens.use('age', old)).toBeUndefined()
  await tokens.sweep()
  expect((await db.select().from(tokensTable)).filter(({ purpose }) => purpose === 'age')).toHaveLength(1)
  expect(await tokens.peek('age', live)).toBeDefined()
})

test.each([
  [{ purpose: 'a' }, [false, true, false]],
  [{ userId: 5 }, [false, false, true]],
  [{ purpose: 'a', userId: 5 }, [false, true, true]],
])('revoking %j voids just those', async (which, left) => {
  const issued = []
  for (const [purpose, userId] of [
    ['a', 5],
    ['b', 5],
    ['a', 6],
  ]) {
    issued.push([purpose, await tokens.issue(purpose, { userId, lifetime })])
  }
  await tokens.revoke(which)
  expect((await Promise.all(issued.map((pair) => tokens.peek(...pair)))).map(Boolean)).toEqual(left)
})
