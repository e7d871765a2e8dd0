import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { uploadsTable } from '@hagg/lib/uploads'
import { expect, test } from 'vitest'
import { doctorOf } from '../../cli.fixture.ts'
import { startTestApp } from '../../testing.ts'

test('doctor fails on a store that lacks the files, or takes none', async () => {
  await using app = await startTestApp()
  const { db, uploads } = app.deps
  const errors = async (env = {}) => (await doctorOf(app, 'uploads')(env)).errors
  await uploads.stop()
  await uploads.save({ name: 'a.txt', content: [Buffer.from('a')] })
  await db.update(uploadsTable).set({ heldUntil: new Date(0) })
  expect(await errors()).toEqual([])

  const folder = join(app.deps.app.dataDir, 'uploads')
  rmSync(folder, { recursive: true })
  expect(await errors()).toEqual([expect.stringContaining(`${folder} lacks it`)])
  writeFileSync(folder, '')
  expect(await errors()).toEqual([expect.stringContaining('Files cannot be stored')])
  // The app itself stands for an address that is no bucket.
  const bucket = { UPLOADS_S3_URL: `${app.url}/healthz`, UPLOADS_S3_KEY_ID: 'a', UPLOADS_S3_SECRET: 'b' }
  expect(await errors(bucket)).toEqual([expect.stringContaining('Check the UPLOADS_S3_ settings')])
})
