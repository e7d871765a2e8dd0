import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { testDialect } from '@hagg/lib/testing'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '../../root.ts'
import { startTestApp } from '../../testing.ts'

const [other, command] = testDialect() === 'sqlite' ? ['worker', 'jobs work'] : ['server', 'serve --port 0']

test(`an export that another ${other} runs reaches this server's stream`, { timeout: 90_000 }, async () => {
  await using app = await startTestApp({ JOBS_IN_SERVER: 'false' })
  const env = { ...process.env, DB_URL: app.deps.db.url, DATA_DIR: app.deps.app.dataDir }
  const args = [join(root, 'apps/web/bin/hagg.js'), ...command.split(' ')]
  const child = spawn(process.execPath, args, { env, stdio: 'ignore' })
  onTestFinished(() => void child.kill('SIGKILL'))

  const ada = await app.signInAs('viewer')
  await app.deps.notes.of(ada.user).add({ title: 'Shopping' })
  const cookie = [...ada.cookies].map((pair) => pair.join('=')).join('; ')
  const { body } = await fetch(`${app.url}/live?channel=notes:${ada.user.id}`, { headers: { cookie } })
  await ada.post('/notes/export')
  let heard = ''
  for await (const text of body.pipeThrough(new TextDecoderStream())) {
    heard += text
    if (heard.includes('Your export is ready.')) break
  }
  expect(heard).toMatch(/"kind":"refresh".*Your export is ready/s)
  expect((await ada.get('/notes/export')).text).toContain('Shopping')
})
