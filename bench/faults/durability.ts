import { randomInt } from 'node:crypto'
import { cpSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Settings, scratchFolder, settingsFor } from '../harness/project.ts'
import { copyData } from '../harness/seed.ts'
import { freePort, type Server, startServer } from '../harness/server.ts'
import { childrenOf } from '../harness/usage.ts'
import { standardData } from '../run.ts'
import { type Check, eventually, tally } from './check.ts'
import { send } from './client.ts'
import { seededPostgres } from './postgres.ts'
import { startWriters } from './writers.ts'

export async function crash(): Promise<Check[]> {
  const alone = await killUnderWrites({}, 50, async (app, underWrites) => {
    await underWrites()
    await app.stop('SIGKILL')
  })

  const rounds = 25
  let [replaced, leftAlone] = [0, 0]
  const withWorkers = await killUnderWrites(
    { SERVER_WORKERS: '2' },
    rounds,
    async (app, underWrites, round) => {
      const workers = () => childrenOf(app.pid)
      // The port is open once the first serves, and a worker that dies at the start ends the server.
      await eventually(60, () => app.errors().includes('is running at'))
      const victim = workers()[randomInt(2)] ?? Number.NaN
      await underWrites()
      process.kill(victim, 'SIGKILL')
      if (await eventually(10, () => workers().filter((pid) => pid !== victim).length === 2)) replaced++
      await underWrites()
      // In turn all at once, as when the machine loses them, and the primary alone.
      const last = workers()
      for (const pid of round % 2 ? [app.pid] : [app.pid, ...last]) process.kill(pid, 'SIGKILL')
      if (await eventually(15, () => !last.some(isRunning))) leftAlone++
    },
  )
  withWorkers.push(
    ['a killed worker is replaced', `${replaced} of ${rounds}`, replaced === rounds],
    ['no worker outlives the primary', `${leftAlone} of ${rounds} times`, leftAlone === rounds],
  )
  return [...alone, ...withWorkers.map(([claim, ...rest]): Check => [`with 2 workers, ${claim}`, ...rest])]
}

/** Starts the server `rounds` times for `kill`, which calls `underWrites` before each of its 50 blows in all. */
async function killUnderWrites(
  more: Settings,
  rounds: number,
  kill: (app: Server, underWrites: () => Promise<void>, round: number) => Promise<void>,
): Promise<Check[]> {
  const dataDir = copyData(standardData())
  const port = await freePort()
  const settings = { ...settingsFor(dataDir), SERVER_PORT: String(port), JOBS_LEASE: '10s', ...more }
  await using writers = startWriters(port)
  let blows = 0
  async function underWrites(): Promise<void> {
    if (await writers.progress(20)) blows++
    await sleep(randomInt(300))
  }
  for (let round = 0; round < rounds; round++) {
    await using app = await startServer(settings)
    await kill(app, underWrites, round)
  }
  await writers.stop()
  await using _app = await startServer(settings)
  return [
    ['`kill -9` comes 50 times under writes', `${blows} times`, blows === 50],
    await writers.checkJobs(),
    writers.checkNotes(dataDir),
  ]
}

/** One that has ended stays listed, without a command line, until its new parent asks after it. */
function isRunning(pid: number): boolean {
  try {
    return readFileSync(`/proc/${pid}/cmdline`).length > 0
  } catch {
    return false
  }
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
