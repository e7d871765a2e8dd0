import { mkdtemp, rename, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startTestApp } from '../../apps/web/src/testing.ts'

test('health checks answer past the rate limit', async () => {
  await using app = await startTestApp({ SERVER_RATE_LIMIT: '1' })
  const statuses = []
  for (const path of ['/', '/', '/healthz', '/readyz']) statuses.push((await app.client().get(path)).status)
  expect(statuses).toEqual([200, 429, 200, 200])
})

test('a broken edit of the policy keeps the old one and says why, and a good one applies at once', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'policy-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  const [file, draft] = [join(folder, 'policy.csv'), join(folder, 'draft')]
  await writeFile(file, 'p, viewer, dashboard:view\n')
  await using app = await startTestApp({ CASBIN_POLICY: file })
  const viewer = await app.signInAs('viewer')
  const status = async (path: string) => (await viewer.get(path)).status

  await writeFile(file, 'p, viewer, user:list\np, viewer\n')
  await expect.poll(app.log, { timeout: 15_000 }).toMatch(/policy\.csv\D+2/)
  expect([await status('/dashboard'), await status('/users')]).toEqual([200, 403])

  await writeFile(draft, 'p, viewer, user:list\n')
  await rename(draft, file)
  await expect.poll(() => status('/users'), { timeout: 15_000 }).toBe(200)
  expect(await status('/dashboard')).toBe(403)
})

test('a test app prints the errors that it has logged, and nothing else', async () => {
  using printed = vi.spyOn(console, 'error').mockImplementation(() => {})
  const app = await startTestApp()
  app.deps.log.warn('harmless')
  app.deps.log.error({ err: new Error('the cause') }, 'request failed')
  await app.close()
  expect(printed.mock.calls).toEqual([[expect.stringMatching(/request failed.*Error: the cause/s)]])
})
