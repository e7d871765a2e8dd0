import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { scratchFolder } from '../harness/project.ts'
import { freePort, startServer } from '../harness/server.ts'
import { type Check, eventually, tally } from './check.ts'
import { inParallel, type Outcome, send } from './client.ts'
import { seededPostgres } from './postgres.ts'
import { startWriters } from './writers.ts'

const restarts = 10

/** Two servers on one PostgreSQL, each stopped with SIGTERM and started again, with nginx told nothing. */
export async function rollingRestart(): Promise<Check[]> {
  await using postgres = await seededPostgres()
  await using cleanup = new AsyncDisposableStack()
  const start = async (port: number) =>
    cleanup.use(await startServer({ ...postgres.settings, SERVER_PORT: String(port) }))
  const servers = [await start(await freePort()), await start(await freePort())]
  const port = await freePort()
  cleanup.use(await startNginx(port, servers))

  await using writers = startWriters(port)
  const pages: Outcome[] = []
  const reading = cleanup.adopt(new AbortController(), (controller) => controller.abort())
  const readers = inParallel(
    8,
    () => !reading.signal.aborted,
    async () => pages.push(await send(port, { path: '/login' })),
  )
  for (let round = 0; round < restarts; round++) {
    // Longer than `fail_timeout`, so that nginx has taken the other one back.
    await sleep(3000)
    const old = servers.shift()
    await old?.stop()
    servers.push(await start(old?.port ?? 0))
  }
  reading.abort()
  await Promise.all([readers, writers.stop()])
  const jobs = await writers.checkJobs()
  for (const server of servers) await server.stop()
  return [
    [`no page fails over ${restarts} restarts`, tally(pages), pages.every((status) => status === 200)],
    ['no post fails', tally(writers.outcomes), writers.outcomes.every((status) => status === 303)],
    jobs,
    writers.checkNotes(postgres.copyBack()),
  ]
}

/** With the upstream block that docs/deployment.md gives for several servers. */
async function startNginx(port: number, servers: { port: number }[]): Promise<AsyncDisposable> {
  const folder = scratchFolder()
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  )
  const config = `daemon off; master_process off; pid nginx.pid; events {}
    http {
      access_log off; ${paths.join(' ')}
      upstream app { ${servers.map((server) => `server 127.0.0.1:${server.port} fail_timeout=1s;`).join(' ')} keepalive 32; }
      server {
        listen 127.0.0.1:${port};
        location / {
          proxy_pass http://app; proxy_http_version 1.1; proxy_set_header Connection "";
          proxy_set_header Host $http_host; proxy_request_buffering off;
        }
      }
    }`
  writeFileSync(join(folder, 'nginx.conf'), config)
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` }
  const nginx = spawn('nginx', ['-p', folder, '-e', 'error.log', '-c', 'nginx.conf'], {
    env,
    stdio: 'ignore',
  })
  await once(nginx, 'spawn').catch(() => {
    throw new Error('This scenario needs nginx on PATH.')
  })
  process.on('exit', () => nginx.kill())
  const closed = once(nginx, 'close')
  await eventually(10, async () => (await send(port, { path: '/' })) === 200)
  return { [Symbol.asyncDispose]: async () => void (nginx.kill() && (await closed)) }
}
