import { randomInt } from 'node:crypto'
import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { scratchFolder, settingsFor } from '../harness/project.ts'
import { copyData } from '../harness/seed.ts'
import { freePort, startServer } from '../harness/server.ts'
import { standardData } from '../run.ts'
import { type Check, eventually, tally } from './check.ts'
import { send } from './client.ts'
import { seededPostgres } from './postgres.ts'
import { startWriters } from './writers.ts'

export async function crash(): Promise<Check[]> {
  const dataDir = copyData(standardData())
  const port = await freePort()
  const settings = { ...settingsFor(dataDir), SERVER_PORT: String(port), JOBS_LEASE: '10s' }
  await using writers = startWriters(port)
  let underWrites = 0
  for (let round = 0; round < 50; round++) {
    const app = await startServer(settings)
    if (await writers.progress(20)) underWrites++
    await sleep(randomInt(300))
    await app.stop('SIGKILL')
  }
  await writers.stop()
  await using _app = await startServer(settings)
  return [
    ['`kill -9` comes 50 times under writes', `${underWrites} times`, underWrites === 50],
    await writers.checkJobs(),
    writers.checkNotes(dataDir),
  ]
}

/** The server runs in a mount namespace of its own, with its data on a small file system in memory. */
export async function fullDisk(): Promise<Check[]> {
  const dataDir = scratchFolder()
  const mount = `mount -t tmpfs -o size=48m small "$DATA_DIR" && cp -r "$0"/. "$DATA_DIR" &&
    head -c 32M /dev/zero > "$DATA_DIR/ballast" && exec "$@"`
  const within = ['unshare', '--map-root-user', '--mount', 'sh', '-c', mount, standardData()]
  await using app = await startServer({ ...settingsFor(dataDir), JOBS_LEASE: '10s' }, { within })
  const disk = `/proc/${app.pid}/root${dataDir}`

  await using writers = startWriters(app.port, { padding: 4000 })
  const filled = await eventually(60, () => writers.outcomes.includes(503))
  await sleep(5000)
  const home = await send(app.port, { path: '/' })
  rmSync(join(disk, 'ballast'))
  const recovered = await writers.progress(200)
  await writers.stop()
  const jobs = await writers.checkJobs()
  // Frozen, so that the copy is of one moment. The file system goes with the process.
  process.kill(app.pid, 'SIGSTOP')
  const copy = scratchFolder()
  cpSync(disk, copy, { recursive: true })
  await app.stop('SIGKILL')
  return [
    ['a write to the full disk gets a 503', tally(writers.outcomes), filled && onlyDelayed(writers.outcomes)],
    ['the home page is served meanwhile', String(home), home === 200],
    ['with room again, it writes without a restart', recovered ? 'yes' : 'no', recovered],
    jobs,
    writers.checkNotes(copy),
  ]
}

export async function postgresRestart(): Promise<Check[]> {
  await using postgres = await seededPostgres()
  await using app = await startServer(postgres.settings)
  await using writers = startWriters(app.port)
  const readiness = []
  let recoveries = 0
  await writers.progress(300)
  for (let round = 0; round < 5; round++) {
    await postgres.stop()
    readiness.push(await send(app.port, { path: '/readyz' }))
    await sleep(1000)
    await postgres.start()
    if (await writers.progress(300)) recoveries++
  }
  await writers.stop()
  const jobs = await writers.checkJobs()
  await app.stop()
  return [
    ['the server outlives 5 restarts of PostgreSQL', `${recoveries} times`, recoveries === 5],
    ['writes get a 503 meanwhile', tally(writers.outcomes), onlyDelayed(writers.outcomes)],
    ['`/readyz` fails meanwhile', tally(readiness), readiness.every((status) => status === 503)],
    jobs,
    writers.checkNotes(postgres.copyBack()),
  ]
}

const onlyDelayed = (outcomes: unknown[]): boolean =>
  outcomes.every((status) => status === 303 || status === 503)
