import { randomBytes } from 'node:crypto'
import { buffer } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import type { ByteRange, FileStore } from './store.ts'

export const part = 5 * 1024 * 1024
export const newKey = () => randomBytes(16).toString('hex')

export async function* chunksOf(bytes: Buffer, failure?: Error) {
  for (let start = 0; start < bytes.length; start += 70_001) yield bytes.subarray(start, start + 70_001)
  if (failure) throw failure
}

/** What every store must do. */
export function testStore(open: () => FileStore): void {
  const read = async (key: string, range?: ByteRange) => {
    const content = await open().read(key, range)
    return content && buffer(content)
  }

  test.each([0, 1, part, part + 1, 2 * part])('gives back %i bytes as they were written', async (size) => {
    const [key, bytes] = [newKey(), randomBytes(size)]
    await open().write(key, chunksOf(bytes))
    expect((await read(key))?.equals(bytes)).toBe(true)
  })

  test('reads a range, and removes a file any number of times', async () => {
    const key = newKey()
    await open().write(key, chunksOf(Buffer.from('0123456789')))
    expect(String(await read(key, { start: 2, end: 4 }))).toBe('234')
    await open().remove(key)
    await open().remove(key)
    expect(await read(key)).toBeUndefined()
  })

  test.each([10, part + 10])('passes on a failure after %i bytes, and clears what is left', async (size) => {
    const key = newKey()
    await expect(open().write(key, chunksOf(randomBytes(size), new Error('cut off')))).rejects.toThrow(
      'cut off',
    )
    await open().remove(key)
    expect(await read(key)).toBeUndefined()
  })

  test('takes no key that could lead elsewhere', async () => {
    await expect(open().read('../app.db')).rejects.toThrow('32 hex digits')
    await expect(open().remove('')).rejects.toThrow('32 hex digits')
  })
}
