import { openDatabase } from '@hagg/lib/db'
import { startPostgres } from '@hagg/lib/testing/postgres'
import { assertSameMarkup } from '../capture.ts'
import { onLoadCore } from '../harness/cores.ts'
import { type Call, type LoadResult, load } from '../harness/load.ts'
import { hagg, type Settings } from '../harness/project.ts'
import { figure, median, printTable, progress, verdict } from '../harness/report.ts'
import { type Server, startServer } from '../harness/server.ts'
import { type Arena, prepareArena, type Run } from '../run.ts'
import { type Stack, stacks } from '../stacks.ts'
import {
  bodyOf,
  compressed,
  stamped,
  type Workload,
  type Workloads,
  workloadsAt,
  workloadTitles,
} from '../workloads.ts'

interface Entrant {
  stack: Stack
  server: Server
  dbUrl: string
  calls: Workloads
}

/** One stack's rounds, with a browser's `Accept-Encoding` or with none. */
interface Series {
  entrant: Entrant
  plain: boolean
  calls: Call[]
  results: LoadResult[]
}

/** Seconds. On one core the compiler takes its time from the requests, and needs about this long. */
const warmUp = 8

/** How many times Fastify's rate the app should reach on SQLite: compressed, and plain. */
const targets: Partial<Record<Workload, [number, number?]>> = {
  page: [2, 1.7],
  list: [2, 1.7],
  post: [1.3],
  home: [1.2, 1.2],
  asset: [1, 1],
  api: [1.2, 1.2],
}

const isPost = (workload: Workload): boolean => workload === 'post' || workload === 'stamped'

const serves = (stack: Stack, workload: Workload): boolean =>
  (stack !== 'express' && stack !== 'hono') || !['api', 'list', 'stamped'].includes(workload)

/** Every workload on every stack. */
export async function speed(run: Run): Promise<void> {
  const arena = await prepareArena(run)
  await contest(run, arena, 'SQLite', async () => arena.settings())
}

/** The workloads that read or write rows, beside Fastify. Each has a PostgreSQL, which shares the load's core. */
export async function postgres(run: Run): Promise<void> {
  const arena = await prepareArena(run)
  await using servers = new AsyncDisposableStack()
  const fewer = {
    ...run,
    stacks: run.stacks.filter((stack) => stack === 'hagg' || stack === 'fastify'),
    workloads: run.workloads.filter((workload) => ['page', 'list', 'search', 'post'].includes(workload)),
  }
  await contest(fewer, arena, 'PostgreSQL', async () => {
    const settings = arena.settings()
    const { url } = servers.adopt(await onLoadCore(startPostgres), (server) => server.close())
    hagg(settings, ['db', 'copy', url], undefined, arena.entry)
    // A server that has been running has done this by itself.
    await ask(url, 'vacuum analyze')
    return { ...settings, DB_URL: url }
  })
}

async function contest(
  run: Run,
  arena: Arena,
  database: string,
  settingsOf: () => Promise<Settings>,
): Promise<void> {
  await using servers = new AsyncDisposableStack()
  const entrants: Entrant[] = []
  for (const stack of run.stacks) {
    const settings = await settingsOf()
    const profiling = run.profile && stack === 'hagg' ? ['--cpu-prof', `--cpu-prof-dir=${run.profile}`] : []
    const args = [...profiling, ...arena.argsOf(stack)]
    const server = servers.use(await startServer(settings, { args, pinned: true }))
    const calls = await workloadsAt(server, arena.asset)
    for (const workload of run.workloads.filter((one) => serves(stack, one) && !isPost(one))) {
      for (const call of calls[workload])
        assertSameMarkup(`${call.path} from ${stack}`, await bodyOf(server, call), arena.bodies[call.path])
    }
    calls.stamped = stamped(calls.post, arena.stamps)
    entrants.push({ stack, server, dbUrl: settings.DB_URL ?? '', calls })
  }

  const verdicts: string[][] = []
  for (const workload of run.workloads) {
    progress(`Measuring the ${workloadTitles[workload]} on ${database}`)
    const all = entrants
      .filter(({ stack }) => serves(stack, workload))
      .flatMap((entrant) =>
        (isPost(workload) ? [false] : [false, true]).map((plain): Series => {
          const calls = entrant.calls[workload]
          return { entrant, plain, calls: plain ? [...calls] : calls.map(compressed), results: [] }
        }),
      )
    await onLoadCore(() => measure(all, isPost(workload), run))
    await report(`The ${workloadTitles[workload]}, on ${database}`, all)
    if (database === 'SQLite') verdicts.push(...judge(workload, all))
  }
  if (verdicts.length > 0) printTable('Speed targets', ['workload', 'target', 'measured', ''], verdicts)
}

async function ask(url: string, query: string): Promise<unknown> {
  const db = await openDatabase(url)
  const [row] = await db.raw(query).finally(() => db.close())
  return row?.answer
}

async function measure(all: Series[], writes: boolean, run: Run): Promise<void> {
  // The first round only warms up. Each starts with another stack, so that none always follows the same one.
  for (let round = 0; round <= run.rounds; round++) {
    const first = round % all.length
    for (const { entrant, calls, results } of [...all.slice(first), ...all.slice(0, first)]) {
      const { stack, server, dbUrl } = entrant
      const counts = writes && stack !== 'bare'
      const notes = async () =>
        counts ? Number(await ask(dbUrl, 'select count(*) as answer from notes')) : 0
      const before = await notes()
      const result = await load(
        server,
        calls,
        round === 0 ? { ...run, seconds: writes ? warmUp : warmUp / 2 } : run,
      )
      const written = (await notes()) - before
      if (counts && written !== result.requests)
        throw new Error(`${stack} answered ${result.requests} posts, but wrote ${written} rows.`)
      if (round > 0) results.push(result)
      // The next round goes on from here: a stamp that has just been used would be taken for a second click.
      calls.push(...calls.splice(0, result.requests % calls.length))
    }
  }
}

const medianOf = (series: Series | undefined, measure: keyof LoadResult): number =>
  median(series?.results.map((result) => result[measure]) ?? [])

const seriesOf = (all: Series[], stack: Stack, plain: boolean): Series | undefined =>
  all.find((one) => one.entrant.stack === stack && one.plain === plain)

const lead = (all: Series[], peer: Series): number =>
  medianOf(seriesOf(all, 'hagg', peer.plain), 'perSecond') / medianOf(peer, 'perSecond')

/** How the answer to a GET is encoded. */
async function encodingOf({ entrant, calls: [call] }: Series): Promise<string> {
  if (!call || call.body) return ''
  const headers = { 'accept-encoding': 'identity', ...call.headers }
  const response = await fetch(entrant.server.url + call.path, { headers })
  await response.arrayBuffer()
  return response.headers.get('content-encoding') ?? 'plain'
}

async function report(title: string, all: Series[]): Promise<void> {
  const rows = []
  for (const series of all.toSorted((a, b) => Number(a.plain) - Number(b.plain))) {
    const { stack } = series.entrant
    const rates = series.results.map(({ perSecond }) => perSecond)
    rows.push([
      stacks[stack].title,
      await encodingOf(series),
      figure(medianOf(series, 'bytes')),
      figure(median(rates)),
      `${figure(Math.min(...rates))}–${figure(Math.max(...rates))}`,
      figure(medianOf(series, 'p99'), 1),
      figure(medianOf(series, 'cpu')),
      stack === 'hagg' ? '' : `${figure(lead(all, series), 2)}×`,
    ])
  }
  const rate = ['requests/s', 'range', 'p99 (ms)', 'CPU per request (µs)', "the app's rate to it"]
  printTable(title, ['stack', 'encoding', 'bytes with headers', ...rate], rows)
}

function judge(workload: Workload, all: Series[]): string[][] {
  return (targets[workload] ?? []).flatMap((factor = 0, at) => {
    const theirs = seriesOf(all, 'fastify', at === 1)
    if (!theirs) return []
    const title = workloadTitles[workload] + (theirs.plain ? ', plain' : '')
    const reached = lead(all, theirs)
    const rate = [title, `${factor}× Fastify`, `${figure(reached, 2)}×`, verdict(reached >= factor)]
    if (workload !== 'page' && workload !== 'list') return [rate]
    const [own, limit] = [medianOf(seriesOf(all, 'hagg', theirs.plain), 'p99'), medianOf(theirs, 'p99')]
    return [
      rate,
      [title, `p99 under Fastify's ${figure(limit, 1)} ms`, `${figure(own, 1)} ms`, verdict(own < limit)],
    ]
  })
}
