import { expect, test } from 'vitest'
import { withScratch } from './scratch.ts'

test('a list gives its items back in order, as often as asked, also past what memory keeps', async () => {
  const items = Array.from({ length: 6000 }, (_, n) => ({ n, text: '],"\ud800é'.repeat(n % 200) }))
  await withScratch(async (scratch) => {
    const [list, other] = [scratch.list(), scratch.list()]
    for (const item of items) list.push(item)
    expect([list.length, [...list], [...other]]).toEqual([6000, items, []])
    const sizes = [...list.batches()].map((batch) => JSON.stringify(batch).length)
    expect(Math.max(...sizes)).toBeLessThan(40_000)
  })
})

test('a map keeps the last value of each key, and tells numbers from texts', async () => {
  await withScratch(async (scratch) => {
    const [map, other] = [scratch.map(), scratch.map()]
    for (const [value, key] of ['1', '01', 1, '1'].entries()) map.set(key, value)
    expect(['1', '01', 1, 'a'].map(map.get)).toEqual([3, 1, 2, undefined])
    expect(other.get('1')).toBeUndefined()
  })
})
