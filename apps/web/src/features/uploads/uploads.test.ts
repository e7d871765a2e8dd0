import { expect, test } from 'vitest'
import { openDeps } from '../../deps.ts'
import { startTestApp } from '../../testing.ts'

test('half of the S3 settings stop the start, rather than put files on disk', async () => {
  await using app = await startTestApp()
  const config = { ...app.deps.config, UPLOADS_S3_URL: 'http://127.0.0.1/files' }
  await expect(openDeps(config, { log: app.deps.log })).rejects.toThrow('UPLOADS_S3_KEY_ID')
})
