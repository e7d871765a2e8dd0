import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { doctorOf } from '../../cli.fixture.ts'
import { startTestApp } from '../../testing.ts'
import { codeFor } from './authenticator.fixture.ts'

test('doctor fails when no key opens an authenticator, or the key file is damaged', async () => {
  const [old, fresh] = ['a', 'b'].map((letter) => letter.repeat(32))
  await using app = await startTestApp({ ENCRYPTION_KEY: old })
  const doctor = doctorOf(app, 'totp')
  const { totp } = app.deps
  const { id } = await app.createUser('lynx')
  const draft = await totp.draft(id)
  await totp.enable(id, draft, codeFor((await totp.reveal(id, draft, { issuer: '', label: '' })).key))

  expect((await doctor({ ENCRYPTION_KEY: `${fresh},${old}` })).errors).toEqual([])
  expect((await doctor({ ENCRYPTION_KEY: fresh })).errors).toEqual([expect.stringContaining('No key opens')])
  await totp.disable(id)
  writeFileSync(join(app.deps.app.dataDir, 'encryption.key'), '')
  expect((await doctor()).errors).toEqual([expect.stringContaining('holds no key')])
})
