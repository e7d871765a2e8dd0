import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { Agent, type RequestOptions, request } from 'node:http'
import { request as secureRequest } from 'node:https'
import { connect, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, test } from '@playwright/test'
import { expectAccessible } from '../fixtures.ts'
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

test('the browser follows changes to the app and the lib, and errors of syntax and type show and go', async ({
  page,
}) => {
  test.setTimeout(300_000)
  const patiently = expect.configure({ timeout: 60_000 })
  const [copy, port] = [copyProject(), await freePort()]
  const edit = (file: string, from: string, to: string): void =>
    writeFileSync(join(copy, file), readFileSync(join(copy, file), 'utf8').replace(from, to))
  const dev = spawn(process.execPath, ['apps/web/bin/dev.js', '--port', port, '--base-path', '/crm'], {
    cwd: copy,
    env: { PATH: process.env.PATH },
  })
  const [output, ended] = [collect(dev), once(dev, 'close')]
  const violations: string[] = []
  page.on('console', (line) => /Content.Security.Policy/.test(line.text()) && violations.push(line.text()))
  try {
    await output.waitFor(/is running at/)
    await page.goto(`http://localhost:${port}/crm/missing`)
    const errorPage = 'apps/web/src/layout/error-page.tsx'

    edit('packages/lib/src/web/context/meta.tsx', '<title>', '<title>From the lib: ')
    await patiently(page).toHaveTitle(/^From the lib/)

    edit(errorPage, '<h1>', '<h1 <oops>')
    await patiently(page.locator('main pre')).toContainText('error-page.tsx')

    edit(errorPage, '<h1 <oops>', "<h1>{'<b>'.size}From the app: ")
    await patiently(page.getByRole('heading', { level: 1 })).toContainText('From the app')
    const panelOf = (tab = page) => tab.getByRole('region', { name: 'Type errors' }).getByRole('listitem')
    await patiently(panelOf()).toContainText([/error-page\.tsx:\d+:\d+.*Property 'size'.*\{'<b>'\.size\}/])
    await output.waitFor(/error-page\.tsx:\d+:\d+ TS2339\n.*Property 'size'/)
    // First, since axe puts a style of its own into the page.
    expect(violations).toEqual([])
    await expectAccessible(page)
    const secondTab = await page.context().newPage()
    await secondTab.goto(page.url())
    await patiently(panelOf(secondTab)).toBeVisible()

    edit(errorPage, "{'<b>'.size}", '')
    await output.waitFor(/No type errors/)
    for (const tab of [page, secondTab]) await patiently(tab.locator('dev-panel')).toHaveCount(0)
  } finally {
    dev.kill()
    await ended
    rmSync(copy, { recursive: true, force: true })
  }
  await expect(fetch(`http://127.0.0.1:${port}/healthz`)).rejects.toThrow()
})

/** A feature that answers with what reached it. Its module does not finish loading while the file `hold` is there. */
const echo = (version: string): string => `
  import { existsSync } from 'node:fs'
  import { defineFeature } from '@hagg/lib/features'
  import { anyone } from '@hagg/lib/routing'
  while (existsSync('hold')) await new Promise((resolve) => setTimeout(resolve, 10))
  export const echo = defineFeature({ name: 'echo', routes(route) {
    route.get('/echo', anyone, (ctx) => ctx.json([${version}, ctx.ip]))
    route.post('/echo', anyone, async (ctx) => ctx.json([${version}, (await ctx.request.text()).length]))
  } })`

/** `sent` resolves when the connection stands, and `answer` with the status and the text. */
function ask(options: RequestOptions & { rejectUnauthorized?: false }, body?: string) {
  const send = 'rejectUnauthorized' in options ? secureRequest : request
  const outgoing = send({ host: '127.0.0.1', path: '/echo', method: body ? 'POST' : 'GET', ...options }).end(
    body,
  )
  return {
    sent: once(outgoing, 'socket').then(([socket]) => socket.connecting && once(socket, 'connect')),
    answer: once(outgoing, 'response').then(async ([got]) => `${got.statusCode} ${await text(got)}`),
  }
}

const isOpen = (port: string): Promise<boolean> => {
  const probe = connect(Number(port), '127.0.0.1')
  return once(probe, 'connect').then(
    () => Boolean(probe.destroy()),
    () => false,
  )
}

test('requests wait for each start, wherever it listens, and Ctrl-C leaves nothing behind', async () => {
  test.setTimeout(300_000)
  const [copy, port, next] = [copyProject(), await freePort(), await freePort()]
  const write = (file: string, content = ''): void => writeFileSync(join(copy, file), content)
  const release = (): void => rmSync(join(copy, 'hold'))
  const [source, features] = ['apps/web/src/echo.ts', 'apps/web/src/features.ts']
  write(source, echo('1'))
  write(
    features,
    `import { echo } from './echo.ts'\n${readFileSync(join(copy, features), 'utf8').replace('  system,', '  system, echo,')}`,
  )
  write('.env', `SERVER_PORT=${port}`)
  write('hold')
  const dev = spawn(process.execPath, ['apps/web/bin/dev.js'], {
    cwd: copy,
    env: { PATH: process.env.PATH },
    detached: true,
  })
  const [output, ended] = [collect(dev), once(dev, 'close')]
  const taken = createServer()
  /** Saves a file, and sends these requests while the server is kept from starting. */
  async function during(change: () => void, ...requests: Parameters<typeof ask>[]): Promise<string[]> {
    const stops = output.text().split('stopping').length
    write('hold')
    change()
    await output.waitFor(new RegExp(`(stopping.*){${stops}}`, 's'))
    const waiting = requests.map((one) => ask(...one))
    await Promise.all(waiting.map(({ sent }) => sent))
    release()
    return Promise.all(waiting.map(({ answer }) => answer))
  }
  try {
    await expect.poll(() => isOpen(port), { timeout: 60_000 }).toBe(true)
    const first = ask({ port })
    await first.sent
    release()
    expect(await first.answer).toBe('200 [1,"127.0.0.1"]')

    const agent = new Agent({ keepAlive: true })
    const steady = Array.from({ length: 4 }, async () => {
      const answers = new Set<string>()
      while (!answers.has('200 [2,4]')) answers.add(await ask({ port, agent }, 'body').answer)
      return [...answers]
    })
    const large = 'x'.repeat(900_000)
    expect(await during(() => write(source, echo('2')), [{ port }], [{ port }, large])).toEqual([
      '200 [2,"127.0.0.1"]',
      '200 [2,900000]',
    ])
    for (const answers of await Promise.all(steady))
      expect(['200 [1,4]', '200 [2,4]']).toEqual(expect.arrayContaining(answers))

    await once(taken.listen(Number(next), '127.0.0.1'), 'listening')
    const refusal = expect.stringMatching(/^500 The server did not start.*Cannot listen on.*in use/s)
    expect(await during(() => write('.env', `SERVER_PORT=${next}`), [{ port }], [{ port }, large])).toEqual([
      refusal,
      refusal,
    ])

    await once(taken.close(), 'close')
    write('.env', `SERVER_PORT=${next}\nSERVER_TLS_SELF_SIGNED=true`)
    await expect.poll(() => isOpen(next), { timeout: 60_000 }).toBe(true)
    const secure = { port: next, rejectUnauthorized: false } as const
    expect(await ask(secure).answer).toBe('200 [2,"127.0.0.1"]')
    expect(await isOpen(port)).toBe(false)
    expect(await during(() => write(source, `${echo('3')}\nthrow new Error('Not today')`), [secure])).toEqual(
      [expect.stringMatching(/^500 .*Not today.*echo\.ts/s)],
    )

    const socketPath = join(copy, 'app.sock')
    write(source, echo('4'))
    write('.env', `SERVER_SOCKET=${socketPath}`)
    await expect.poll(() => existsSync(socketPath), { timeout: 60_000 }).toBe(true)
    expect(await ask({ socketPath }, 'body').answer).toBe('200 [4,4]')

    // As a terminal does it. The pipes close only when the last process that has them has ended.
    process.kill(-Number(dev.pid), 'SIGINT')
    expect(await ended).toEqual([0, null])
    expect(existsSync(socketPath)).toBe(false)
  } finally {
    taken.close()
    dev.kill()
    await ended
    rmSync(copy, { recursive: true, force: true })
  }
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
