import { assertSameMarkup } from '../capture.ts'
import { onLoadCore } from '../harness/cores.ts'
import { type LoadResult, load } from '../harness/load.ts'
import { settingsFor } from '../harness/project.ts'
import { figure, median, printTable, progress, verdict } from '../harness/report.ts'
import { copyData, openData } from '../harness/seed.ts'
import { type Server, startServer } from '../harness/server.ts'
import { preparePeers, type Run, standardData } from '../run.ts'
import { type Stack, stacks } from '../stacks.ts'
import { bodyOf, type Workload, type Workloads, workloadsAt, workloadTitles } from '../workloads.ts'

interface Entrant {
  stack: Stack
  server: Server
  dataDir: string
  calls: Workloads
}

type Rounds = Map<Stack, LoadResult[]>

/** Seconds. On one core the compiler takes its time from the requests, and needs about this long. */
const warmUp = 8

/** How many times a peer's rate the app should reach. */
const targets: Record<Workload, [Stack, number][]> = {
  page: [
    ['fastify', 2],
    ['hono', 5],
  ],
  search: [
    ['fastify', 2],
    ['hono', 5],
  ],
  post: [['fastify', 1]],
  home: [['fastify', 1]],
  asset: [['fastify', 1]],
  api: [['fastify', 1.2]],
}

const serves = (stack: Stack, workload: Workload): boolean =>
  workload !== 'api' || (stack !== 'express' && stack !== 'hono')

/** Every workload on every stack. */
export async function speed(run: Run): Promise<void> {
  const { asset, bodies } = await preparePeers()
  await using servers = new AsyncDisposableStack()
  const entrants: Entrant[] = []
  for (const stack of run.stacks) {
    const dataDir = copyData(standardData())
    const profiling = run.profile && stack === 'hagg' ? ['--cpu-prof', `--cpu-prof-dir=${run.profile}`] : []
    const args = [...profiling, ...stacks[stack].args]
    const server = servers.use(await startServer(settingsFor(dataDir), { args, pinned: true }))
    const calls = await workloadsAt(server, asset)
    const ofApi = serves(stack, 'api') ? calls.api : []
    for (const call of [...calls.page, ...calls.search, ...calls.home, ...calls.asset, ...ofApi]) {
      assertSameMarkup(`${call.path} from ${stack}`, await bodyOf(server, call), bodies[call.path])
    }
    entrants.push({ stack, server, dataDir, calls })
  }

  const verdicts: string[][] = []
  for (const workload of run.workloads) {
    progress(`Measuring the ${workloadTitles[workload]}`)
    const serving = entrants.filter(({ stack }) => serves(stack, workload))
    const rounds = await onLoadCore(() => measure(serving, workload, run))
    report(workload, rounds)
    verdicts.push(...judge(workload, rounds))
  }
  if (verdicts.length > 0) printTable('Speed targets', ['workload', 'target', 'measured', ''], verdicts)
}

async function measure(entrants: Entrant[], workload: Workload, run: Run): Promise<Rounds> {
  const rounds: Rounds = new Map(entrants.map(({ stack }) => [stack, []]))
  // The first round only warms up. Each starts with another stack, so that none always follows the same one.
  for (let round = 0; round <= run.rounds; round++) {
    const first = round % entrants.length
    for (const { stack, server, dataDir, calls } of [...entrants.slice(first), ...entrants.slice(0, first)]) {
      const before = countNotes(dataDir)
      const result = await load(server, calls[workload], round === 0 ? { ...run, seconds: warmUp } : run)
      const written = countNotes(dataDir) - before
      if (workload === 'post' && stack !== 'bare' && written !== result.requests) {
        throw new Error(`${stack} answered ${result.requests} posts, but wrote ${written} rows.`)
      }
      if (round > 0) rounds.get(stack)?.push(result)
    }
  }
  return rounds
}

function countNotes(dataDir: string): number {
  using db = openData(dataDir)
  return Number(db.prepare('select count(*) as total from notes').get()?.total)
}

const medianOf = (rounds: Rounds, stack: Stack, measure: keyof LoadResult): number =>
  median(rounds.get(stack)?.map((result) => result[measure]) ?? [])

const lead = (rounds: Rounds, peer: Stack): number =>
  medianOf(rounds, 'hagg', 'perSecond') / medianOf(rounds, peer, 'perSecond')

function report(workload: Workload, rounds: Rounds): void {
  const rows = [...rounds].map(([stack, results]) => {
    const rates = results.map(({ perSecond }) => perSecond)
    return [
      stacks[stack].title,
      figure(median(rates)),
      `${figure(Math.min(...rates))}–${figure(Math.max(...rates))}`,
      figure(medianOf(rounds, stack, 'p99'), 1),
      figure(medianOf(rounds, stack, 'cpu')),
      stack === 'hagg' ? '' : `${figure(lead(rounds, stack), 2)}×`,
    ]
  })
  const head = ['stack', 'requests/s', 'range', 'p99 (ms)', 'CPU per request (µs)', "the app's rate to it"]
  printTable(`The ${workloadTitles[workload]}`, head, rows)
}

function judge(workload: Workload, rounds: Rounds): string[][] {
  const title = workloadTitles[workload]
  const rows = targets[workload]
    .filter(([peer]) => rounds.has(peer))
    .map(([peer, factor]) => {
      const reached = lead(rounds, peer)
      return [title, `${factor}× ${stacks[peer].title}`, `${figure(reached, 2)}×`, verdict(reached >= factor)]
    })
  if (rounds.has('fastify') && (workload === 'page' || workload === 'search')) {
    const [ours, theirs] = [medianOf(rounds, 'hagg', 'p99'), medianOf(rounds, 'fastify', 'p99')]
    rows.push([
      title,
      `p99 within Fastify's ${figure(theirs, 1)} ms`,
      `${figure(ours, 1)} ms`,
      verdict(ours <= theirs),
    ])
  }
  return rows
}
