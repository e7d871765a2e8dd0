import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, test } from '@playwright/test'
import { collect } from '../server.ts'

const root = join(import.meta.dirname, '../..')
const parts =
  'apps packages static migrations model.conf policy.csv package.json tsconfig.json tsconfig.base.json'

/** A copy of the project that a test may break. The packages' relative links then lead to the copied lib. */
function copyProject(): string {
  const copy = mkdtempSync(join(tmpdir(), 'dev-'))
  for (const part of parts.split(' '))
    cpSync(join(root, part), join(copy, part), { recursive: true, verbatimSymlinks: true })
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'), 'junction')
  return copy
}

/** The browser must find each restart at one address, which port 0 would not give. */
async function freePort(): Promise<string> {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return String(port)
}

test('the browser follows changes to the app and the lib, and a syntax error shows and recovers', async ({
  page,
}) => {
  test.setTimeout(300_000)
  const patiently = expect.configure({ timeout: 60_000 })
  const [copy, port] = [copyProject(), await freePort()]
  const edit = (file: string, from: string, to: string): void =>
    writeFileSync(join(copy, file), readFileSync(join(copy, file), 'utf8').replace(from, to))
  const dev = spawn(process.execPath, ['apps/web/bin/dev.js', '--port', port], {
    cwd: copy,
    env: { PATH: process.env.PATH },
  })
  const ended = once(dev, 'close')
  try {
    await collect(dev).waitFor(/is running at/)
    await page.goto(`http://localhost:${port}/missing`)
    const errorPage = 'apps/web/src/layout/error-page.tsx'

    edit('packages/lib/src/web/context/meta.tsx', '<title>', '<title>From the lib: ')
    await patiently(page).toHaveTitle(/^From the lib/)

    edit(errorPage, '<h1>', '<h1 <oops>')
    await patiently(page.locator('pre')).toContainText('error-page.tsx')

    edit(errorPage, '<h1 <oops>', '<h1>From the app: ')
    await patiently(page.getByRole('heading', { level: 1 })).toContainText('From the app')
  } finally {
    dev.kill()
    await ended
    rmSync(copy, { recursive: true, force: true })
  }
  await expect(fetch(`http://127.0.0.1:${port}/healthz`)).rejects.toThrow()
})

test('a migration is redone as it is typed, and a mistake in a definition is a message alone', async () => {
  test.setTimeout(300_000)
  const copy = copyProject()
  const options = { cwd: copy, env: { PATH: process.env.PATH } }
  const hagg = (...args: string[]) =>
    spawnSync(process.execPath, ['apps/web/bin/hagg.js', ...args], { ...options, encoding: 'utf8' })
  const dev = spawn(process.execPath, ['apps/web/bin/dev.js', '--port', await freePort()], options)
  const [output, ended] = [collect(dev), once(dev, 'close')]
  const applied = (times: number) =>
    output.waitFor(new RegExp(`(Applied the migration \\d+_fill.*){${times}}`, 's'))
  try {
    await output.waitFor(/is running at/)
    const [file] = hagg('db', 'generate', 'fill', '--empty').stdout.split('\n')
    await applied(1)
    for (const [times, name] of ['first', 'second'].entries()) {
      writeFileSync(join(copy, file), `create table ${name} (n int)`)
      await applied(times + 2)
    }
    expect(hagg('doctor').stdout).toMatch(/ok +schema/)

    appendFileSync(
      join(copy, 'apps/web/src/features.ts'),
      `import { adminTable } from '@hagg/lib/admin'
       import { tokensTable } from '@hagg/lib/auth'
       adminTable(tokensTable, { name: 'tokens', list: ['renamed'] })`,
    )
    const message = 'error: The admin table "tokens" (tokens): it has no column "renamed".\n'
    expect(hagg('db', 'generate')).toMatchObject({ status: 1, stderr: message })
    await output.waitFor(/has no column "renamed".\nThe server has stopped/)
  } finally {
    dev.kill()
    await ended
    rmSync(copy, { recursive: true, force: true })
  }
})
