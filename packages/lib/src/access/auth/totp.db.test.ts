import * as fc from 'fast-check'
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest'
import { column, table } from '../../data/db/index.ts'
import { testDatabase } from '../../tooling/testing/index.ts'
import { memoryLimitStore } from '../limits/index.ts'
import { hashRecoveryCode, newRecoveryCodes } from './recovery-codes.ts'
import { createTotp, totpTable } from './totp.ts'
import { createVault } from './vault.ts'

const people = table('people', { id: column.id(), name: column.text() })
const rows = totpTable(() => people.id)
const { db, close } = await testDatabase({ tables: [people, rows] })
afterAll(close)
const vault = createVault({ keys: ['k'.repeat(32)], keyFile: 'no such file' })
const totp = createTotp({ db, table: rows, vault, limits: memoryLimitStore() })

// The secret of RFC 4226's test values, and its codes for the counters 0 to 5.
const secret = 'GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ'
const codes = ['755224', '287082', '359152', '969429', '338314', '254676']
const atStep = (step: number) => vi.setSystemTime(step * 30_000 + 1000)
beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }))
afterEach(() => void vi.useRealTimers())

async function enrol() {
  const [{ id }] = await db.insert(people).values({ name: 'ann' }).returning()
  atStep(0)
  const recovery = await totp.enable(id, await vault.seal(secret, `totp of user ${id}`), codes[0])
  return { id, recovery }
}

test('a code works once, within a step of its time, and never after a later one', async () => {
  const { id } = await enrol()
  expect(await totp.verify(id, codes[0])).toBeUndefined()
  atStep(3)
  const results = []
  for (const step of [1, 5, 2, 4, 3]) results.push(await totp.verify(id, codes[step]))
  expect(results).toEqual([undefined, undefined, 'app', 'app', undefined])
})

test('of those who race with one code of either kind, one gets in', async () => {
  const { id, recovery } = await enrol()
  atStep(1)
  for (const code of ['２８７ ０８２', recovery[0]]) {
    const results = await Promise.all([1, 2, 3, 4].map(() => totp.verify(id, code)))
    expect(results.filter(Boolean)).toHaveLength(1)
  }
  await Promise.all(recovery.slice(1, 3).map((code) => totp.verify(id, code)))
  expect(await totp.status(id)).toEqual({ recoveryCodes: 7 })
})

test('five wrong codes stop even the right one, twenty do for a day, and recovery codes still work', async () => {
  const { id, recovery } = await enrol()
  for (let round = 1; round <= 4; round++) {
    atStep(round * 11)
    for (let guess = 0; guess < 5; guess++) expect(await totp.verify(id, '000000')).toBeUndefined()
    await expect(totp.verify(id, codes[1])).rejects.toMatchObject({ status: 429 })
  }
  atStep(200)
  await expect(totp.verify(id, '000000')).rejects.toMatchObject({ status: 429 })
  expect(await totp.verify(id, recovery[0])).toBe('recovery')
})

test('new recovery codes void the old, and the table holds neither them nor the secret', async () => {
  const [{ id, recovery }, other] = [await enrol(), await enrol()]
  const renewed = await totp.renewRecoveryCodes(id)
  for (const code of [recovery[0], other.recovery[0]]) expect(await totp.verify(id, code)).toBeUndefined()
  const stored = JSON.stringify(await db.select().from(rows))
  for (const text of [secret, renewed[1], renewed[1].replaceAll('-', '')]) expect(stored).not.toContain(text)
  expect(await totp.verify(id, renewed[0])).toBe('recovery')
  expect([await totp.disable(id), await totp.verify(id, renewed[1])]).toEqual([true, undefined])
})

test('a wrong code enables nothing, and a second secret does not replace the first', async () => {
  const { id } = await enrol()
  const draft = await vault.seal(secret, `totp of user ${id}`)
  expect(await totp.enable(id, draft, codes[0])).toBeUndefined()
  await totp.disable(id)
  expect([await totp.enable(id, draft, codes[4]), await totp.status(id)]).toEqual([undefined, undefined])
})

test('a recovery code survives being copied by hand', async () => {
  const property = fc.property(fc.constantFrom('', ' ', '–', ' - '), fc.boolean(), (separator, upper) => {
    const [code, other] = newRecoveryCodes()
    const typed = code.replaceAll('-', separator).replaceAll('0', 'o').replaceAll('1', 'l')
    expect(hashRecoveryCode(upper ? typed.toUpperCase() : typed)).toBe(hashRecoveryCode(code))
    expect(hashRecoveryCode(other)).not.toBe(hashRecoveryCode(code))
  })
  await fc.assert(property, { seed: 1, numRuns: 30 })
})
