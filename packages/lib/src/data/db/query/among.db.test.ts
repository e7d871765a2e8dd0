import { inArray, sql } from 'drizzle-orm'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { fresh, people } from '../../../../fixtures/db/schema.ts'
import { among } from '../index.ts'

const texts = ['1', 'a', 'A', 'null', '', 'a,b', '"]', "'", '\\', '{x}', 'ü😀', 'a\0b', 'c\ud800']

test('one prepared statement finds what inArray finds, for any list', async () => {
  const db = await fresh()
  await db.insert(people).values(texts.map((nameKey) => ({ nameKey })))
  const found = (where) => db.select({ id: people.id }).from(people).where(where).orderBy(people.id)
  for (const [column, value] of [
    [people.nameKey, fc.oneof(fc.constantFrom(...texts), fc.string({ unit: 'binary' }))],
    [people.id, fc.oneof(fc.integer({ min: -2, max: 20 }), fc.maxSafeInteger())],
  ]) {
    const select = db.prepare(found(among(column, sql.placeholder('list'))))
    expect(await select({ list: column === people.id ? [2, 2] : ['a'] })).toEqual([{ id: 2 }])
    const agrees = fc.asyncProperty(fc.array(value), async (list) => {
      expect(await select({ list })).toEqual(await found(inArray(column, list)))
    })
    await fc.assert(agrees, { seed: 1, numRuns: 60 })
  }
})

test('a column of another kind is refused by name', () => {
  expect(() => among(people.active, sql.placeholder('list'))).toThrow('"active" is not')
})
