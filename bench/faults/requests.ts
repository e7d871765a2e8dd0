import { spawnSync } from 'node:child_process'
import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import { connect } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { root, settingsFor } from '../harness/project.ts'
import { figure } from '../harness/report.ts'
import { copyData, seededVisitors } from '../harness/seed.ts'
import { startServer } from '../harness/server.ts'
import { standardData } from '../run.ts'
import { styleSheetOf } from '../workloads.ts'
import { type Check, tally, underMemoryCap } from './check.ts'
import { type Attempt, send } from './client.ts'

export async function slowClients(): Promise<Check[]> {
  await using app = await startServer(settingsFor(copyData(standardData())))
  const post =
    'POST /login HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/x-www-form-urlencoded\r\n'
  const download = `GET ${await styleSheetOf(app)} HTTP/1.1\r\nhost: localhost\r\n\r\n`
  const kinds: [what: string, start: string, drip: string, limit: number][] = [
    ['send nothing', '', '', 30],
    ['drip their headers', 'GET / HTTP/1.1\r\nx-slow: ', 'a', 30],
    ['drip their body', `${post}content-length: 100000\r\n\r\nusername=`, 'a', 75],
    ['never read the answer', download.repeat(1500), download, 75],
  ]

  /** Seconds until the server hangs up. A client that does not read learns of it by writing. */
  async function heldFor(start: string, drip: string, limit: number): Promise<number> {
    const started = performance.now()
    const socket = connect(app.port, '127.0.0.1').on('error', () => {})
    socket.write(start)
    if (drip !== download) socket.resume()
    const dripping = setInterval(() => socket.write(drip), 1000)
    await once(socket, 'close', { signal: AbortSignal.timeout((limit + 5) * 1000) }).catch(() => {})
    clearInterval(dripping)
    socket.destroy()
    return (performance.now() - started) / 1000
  }

  const ends = kinds.map(async ([what, start, drip, limit]): Promise<Check> => {
    const clients = drip === download ? 5 : 200
    const times = await Promise.all(Array.from({ length: clients }, () => heldFor(start, drip, limit)))
    const longest = Math.max(...times)
    return [
      `${clients} clients that ${what} are gone in ${limit} s`,
      `${figure(longest)} s`,
      longest <= limit,
    ]
  })
  await sleep(10_000)
  const meanwhile = await send(app.port, { path: '/' })
  return [...(await Promise.all(ends)), ['others are served meanwhile', String(meanwhile), meanwhile === 200]]
}

export async function oversized(): Promise<Check[]> {
  await using app = await startServer(settingsFor(copyData(standardData())), { capped: true })
  const cookie = seededVisitors(standardData())[0]?.cookie ?? ''
  const typed = (type: string, body: string | Buffer, path = '/login'): Attempt => ({
    path,
    body,
    headers: { 'content-type': type, ...(path === '/notes' && { cookie }) },
  })
  const part = (head: string, content: string) =>
    `--b\r\ncontent-disposition: form-data; ${head}\r\n\r\n${content}\r\n`
  const multipart = 'multipart/form-data; boundary=b'
  const large = Buffer.alloc(20_000_000, 'a')
  const file = Buffer.from(`${part('name="attachment"; filename="a.txt"', large.toString())}--b--\r\n`)
  const chunked = (attempt: Attempt): Attempt => ({
    ...attempt,
    headers: { ...attempt.headers, 'transfer-encoding': 'chunked' },
  })
  const attempts: Record<string, Attempt> = {
    '20 MB form': { path: '/login', body: large },
    '20 MB form in chunks': chunked({ path: '/login', body: large }),
    '20 MB upload in chunks': chunked(typed(multipart, file, '/notes')),
    '100 KB header': { path: '/', headers: { 'x-large': 'a'.repeat(100_000) } },
    '100 KB of cookies': { path: '/', headers: { cookie: 'a=b; '.repeat(20_000) } },
    '100 KB URL': { path: `/?${'a'.repeat(100_000)}` },
    '200,000 fields': { path: '/login', body: 'a=1&'.repeat(200_000) },
    '15,000 parts': typed(multipart, `${part('name="a"', '1').repeat(15_000)}--b--\r\n`),
    'a name 200,000 deep': { path: '/login', body: `username${'[a]'.repeat(200_000)}=1` },
    'JSON 400,000 deep': typed('application/json', '['.repeat(400_000) + ']'.repeat(400_000)),
    'XML 100,000 deep': typed('application/xml', '<a>'.repeat(100_000) + '</a>'.repeat(100_000)),
  }

  const checks: Check[] = []
  for (const [what, attempt] of Object.entries(attempts)) {
    const started = performance.now()
    const outcomes = await Promise.all(Array.from({ length: 20 }, () => send(app.port, attempt)))
    const each = (performance.now() - started) / outcomes.length
    const refused = outcomes.every((status) => /^4\d\d$/.test(String(status)))
    checks.push([
      `${what}, 20 at once: 4xx in 250 ms each`,
      `${tally(outcomes)}, ${figure(each)} ms`,
      refused && each < 250,
    ])
  }
  return [...checks, underMemoryCap(app)]
}

/** The test suite's malformed requests, but many more, from a new seed. */
export async function malformed(): Promise<Check[]> {
  const env = { MALFORMED_SEED: String(randomInt(2 ** 31)), MALFORMED_ROUNDS: '300' }
  const vitest = join(root, 'node_modules/vitest/vitest.mjs')
  const { status } = spawnSync(process.execPath, [vitest, 'run', 'malformed'], {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ['ignore', 2, 2],
    timeout: 9 * 60_000,
  })
  const claim = `${env.MALFORMED_ROUNDS} for each route, on both databases, give no 5xx`
  return [[claim, `\`MALFORMED_SEED=${env.MALFORMED_SEED}\``, status === 0]]
}
