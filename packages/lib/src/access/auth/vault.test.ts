import { mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { createVault, WrongKeyError } from './vault.ts'

const folder = await mkdtemp(join(tmpdir(), 'vault-'))
afterAll(() => rm(folder, { recursive: true }))
const [oldKey, newKey] = ['o'.repeat(32), 'n'.repeat(32)]
const keyFile = join(folder, 'never.key')

test('any text comes back, for its owner only, and not after any change', async () => {
  const vault = createVault({ keys: [oldKey], keyFile })
  const property = fc.asyncProperty(fc.string({ unit: 'grapheme' }), fc.nat(), async (secret, at) => {
    const sealed = await vault.seal(secret, 'ann')
    expect(await vault.open(sealed, 'ann')).toBe(secret)
    expect(await vault.seal(secret, 'ann')).not.toBe(sealed)
    const bytes = Buffer.from(sealed, 'base64url')
    const cut = bytes.subarray(0, at % bytes.length).toString('base64url')
    bytes[at % bytes.length] ^= 1
    for (const [text, owner] of [
      [sealed, 'bob'],
      [cut, 'ann'],
      [bytes.toString('base64url'), 'ann'],
    ]) {
      await expect(vault.open(text, owner)).rejects.toThrow(WrongKeyError)
    }
  })
  await fc.assert(property, { seed: 1, numRuns: 40 })
})

test('a new key goes before an old one, and opening never makes a key', async () => {
  const sealed = await createVault({ keys: [oldKey], keyFile }).seal('secret', 'ann')
  const both = createVault({ keys: [newKey, oldKey], keyFile })
  expect(await both.open(sealed, 'ann')).toBe('secret')
  expect(await createVault({ keys: [newKey], keyFile }).open(await both.seal('x', 'ann'), 'ann')).toBe('x')
  await expect(createVault({ keyFile }).open(sealed, 'ann')).rejects.toThrow(keyFile)
  await expect(stat(keyFile)).rejects.toThrow('ENOENT')
})

test('vaults that race generate one private key, which also works as a setting', async () => {
  const file = join(folder, 'new', 'encryption.key')
  const sealed = await Promise.all(
    Array.from({ length: 12 }, () => createVault({ keyFile: file }).seal('x', 'ann')),
  )
  const asSetting = createVault({ keys: [(await readFile(file, 'utf8')).trim()], keyFile })
  const besideSetting = createVault({ keys: [newKey], keyFile: file })
  for (const one of sealed) {
    expect([await asSetting.open(one, 'ann'), await besideSetting.open(one, 'ann')]).toEqual(['x', 'x'])
  }
  expect(await readdir(join(folder, 'new'))).toEqual(['encryption.key'])
  if (process.platform !== 'win32') expect((await stat(file)).mode & 0o777).toBe(0o600)
})

test('an emptied key file is an error, and is not replaced', async () => {
  const file = join(folder, 'empty.key')
  await writeFile(file, '\n')
  await expect(createVault({ keyFile: file }).seal('x', 'ann')).rejects.toThrow('Restore it from a backup')
  expect(await readFile(file, 'utf8')).toBe('\n')
})
