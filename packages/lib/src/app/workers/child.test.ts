import { once } from 'node:events'
import { Readable } from 'node:stream'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { relayLines } from './child.ts'

test('however output is cut up, all of it is passed on, in whole lines', async () => {
  const chunks = fc.array(fc.array(fc.constantFrom(10, 97, 0xc3, 0xa9), { minLength: 1 }), { minLength: 1 })
  const property = fc.asyncProperty(chunks, async (given) => {
    const written: Uint8Array[] = []
    const from = Readable.from(given.map((bytes) => Buffer.from(bytes)))
    relayLines(from, { write: (bytes) => written.push(bytes) })
    await once(from, 'end')
    const all = given.flat()
    expect([...Buffer.concat(written)]).toEqual(all.at(-1) === 10 ? all : [...all, 10])
    for (const bytes of written) expect(bytes.at(-1)).toBe(10)
  })
  await fc.assert(property, { seed: 1 })
})
