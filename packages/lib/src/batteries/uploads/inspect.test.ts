import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { rangeOf } from './download.ts'
import { cleanName, typeOf } from './inspect.ts'

test.each([
  ['a.txt', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 'image/png'],
  ['a.png', Buffer.from('<html><script>alert(1)</script>'), 'text/plain'],
  ['a.png', Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'), 'text/plain'],
  ['a', Buffer.from('%PDF-1.7\n'), 'application/pdf'],
  ['cars.CSV', Buffer.from('BMW;Köln\r\n', 'latin1'), 'text/csv'],
  ['excel.csv', Buffer.from('\ufeffa\tb', 'utf16le'), 'text/csv'],
  ['a.csv', Buffer.from([1, 2, 3]), 'application/octet-stream'],
  ['empty', Buffer.alloc(0), 'text/plain'],
])('the type of %s comes from its content', async (name, start, type) => {
  expect(await typeOf(start, name)).toBe(type)
})

test('a name loses its folders and hidden marks, and keeps its ending', async () => {
  expect(cleanName('C:\\Users\\Zoë\\a%22b%22.txt')).toBe('a"b".txt')
  expect(cleanName('photo\u202egnp.exe')).toBe('photognp.exe')
  expect(cleanName('../..')).toBe('file')
  expect(cleanName(`${'🎉'.repeat(300)}.pdf`)).toMatch(/^🎉+…🎉+\.pdf$/u)
  const clean = fc.property(fc.string({ unit: 'binary', maxLength: 300 }), (name) => {
    expect(cleanName(name)).toMatch(/^[^\p{Cc}\p{Cs}/\\]{1,200}$/u)
  })
  await fc.assert(clean, { seed: 1 })
})

test('a range never leaves the file', async () => {
  const bound = fc.oneof(fc.constant(''), fc.nat(30).map(String), fc.constant('9'.repeat(400)))
  const inside = fc.property(bound, bound, fc.nat(20), (first, last, size) => {
    const range = rangeOf(`bytes=${first}-${last}`, size)
    return typeof range !== 'object' || (range.start >= 0 && range.start <= range.end && range.end < size)
  })
  await fc.assert(inside, { seed: 1, numRuns: 500 })
})
