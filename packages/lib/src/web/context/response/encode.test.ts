import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { encodeBody } from './encode.ts'

test('a body has the bytes that Node would have sent for its text, broken surrogates included', async () => {
  const unit = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom('\ufeff', '\0', '\ud83d', '\udc00'),
  )
  await fc.assert(
    fc.property(unit, unit, fc.constantFrom(3000, 131_070, 140_000), (start, end, length) => {
      const text = `${start}${'x'.repeat(length)}…${end}`
      expect(Buffer.from(encodeBody(text)).equals(Buffer.from(text))).toBe(true)
    }),
    { seed: 9 },
  )
})
