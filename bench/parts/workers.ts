import { availableParallelism } from 'node:os'
import { type LoadResult, load } from '../harness/load.ts'
import { settingsFor } from '../harness/project.ts'
import { figure, median, printTable, progress } from '../harness/report.ts'
import { copyData } from '../harness/seed.ts'
import { startServer } from '../harness/server.ts'
import { childrenOf, cpuSeconds, memory } from '../harness/usage.ts'
import { type Run, standardData } from '../run.ts'
import { styleSheetOf, workloadsAt, workloadTitles } from '../workloads.ts'

/** Seconds for each worker, since each compiles its own code. */
const warmUp = 8
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)

/** One process against two workers. Nothing is pinned, so on two cores the load takes its time from the workers. */
export async function workers(run: Run): Promise<void> {
  await using servers = new AsyncDisposableStack()
  const entrants = []
  for (const count of [1, 2]) {
    const settings = { ...settingsFor(copyData(standardData())), SERVER_WORKERS: String(count) }
    const server = servers.use(await startServer(settings))
    entrants.push({ count, server, calls: await workloadsAt(server, await styleSheetOf(server)) })
  }

  const rows: string[][] = []
  for (const workload of ['page', 'post'] as const) {
    progress(`Measuring the ${workloadTitles[workload]} with 1 and 2 workers`)
    const measured = entrants.map((entrant) => ({
      ...entrant,
      rounds: [] as (LoadResult & { all: number; sender: number })[],
    }))
    for (let round = 0; round <= run.rounds; round++) {
      for (const { count, server, calls, rounds } of round % 2 ? measured.toReversed() : measured) {
        const used = () => sum([server.pid, ...childrenOf(server.pid)].map(cpuSeconds))
        const [before, senderBefore] = [used(), cpuSeconds(process.pid)]
        const result = await load(
          server,
          calls[workload],
          round === 0 ? { ...run, seconds: count * warmUp } : run,
        )
        const each = (seconds: number): number => (seconds * 1e6) / result.requests
        const sender = each(cpuSeconds(process.pid) - senderBefore)
        if (round > 0) rounds.push({ ...result, all: each(used() - before), sender })
      }
    }
    const alone = median(measured[0]?.rounds.map(({ perSecond }) => perSecond) ?? [])
    for (const { count, server, rounds } of measured) {
      const typical = (measure: keyof (typeof rounds)[number]) => median(rounds.map((one) => one[measure]))
      rows.push([
        workloadTitles[workload],
        String(count),
        figure(typical('perSecond')),
        `${figure(typical('perSecond') / alone, 2)}×`,
        figure(typical('p99'), 1),
        figure(typical('all')),
        count > 1 ? figure(typical('cpu')) : '',
        figure(typical('sender')),
        [server.pid, ...childrenOf(server.pid)].map((pid) => figure(memory(pid).resident)).join(' + '),
      ])
    }
  }
  const cpu = ['CPU per request (µs)', "of it the primary's", "beside it the load's"]
  printTable(
    `Workers, which share ${availableParallelism()} cores with the load`,
    ['workload', 'workers', 'requests/s', 'to one', 'p99 (ms)', ...cpu, 'memory (MiB)'],
    rows,
  )
}
