import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { onLoadCore } from '../harness/cores.ts'
import { load } from '../harness/load.ts'
import { root, settingsFor } from '../harness/project.ts'
import { figure, median, printTable, progress, verdict } from '../harness/report.ts'
import { copyData, seed } from '../harness/seed.ts'
import { type Server, startServer } from '../harness/server.ts'
import { type Run, standardData } from '../run.ts'
import { workloadsAt, workloadTitles } from '../workloads.ts'

/** The app with 100,000 users and sessions and 1,000 policy lines, beside itself with a tenth of each. */
export async function scale(run: Run): Promise<void> {
  progress('Measuring with 100,000 users')
  await using small = await startWithPolicy(copyData(standardData()), 100)
  await using large = await startWithPolicy(seed(100_000), 1000)
  const sizes = await Promise.all(
    [small, large].map(async (app) => ({ app, calls: await workloadsAt(app, '') })),
  )

  const rows: string[][] = []
  for (const [workload, limit] of [
    ['page', 1.5],
    ['search', 10],
  ] as const) {
    const times: number[][] = [[], []]
    for (let round = 0; round <= run.rounds; round++) {
      for (const [index, { app, calls }] of sizes.entries()) {
        const { perSecond } = await onLoadCore(() => load(app, calls[workload], run))
        if (round > 0) times[index]?.push(1e6 / perSecond)
      }
    }
    const [before = 0, after = 0] = times.map(median)
    const growth = after / before
    const cells = [
      figure(before),
      figure(after),
      `${figure(growth, 2)}×`,
      `${limit}×`,
      verdict(growth <= limit),
    ]
    rows.push([workloadTitles[workload], ...cells])
  }
  printTable(
    'Ten times the data',
    ['workload', '10,000 users (µs)', '100,000 users (µs)', 'growth', 'target', ''],
    rows,
  )
}

/** The added lines belong to the role of the user who is measured, so none can be skipped unread. */
function startWithPolicy(dataDir: string, lines: number): Promise<Server> {
  const own = readFileSync(join(root, 'policy.csv'), 'utf8').match(/^[pg],.*/gm) ?? []
  const added = Array.from({ length: lines - own.length }, (_, n) => `p, viewer, report${n}:view`)
  const CASBIN_POLICY = join(dataDir, 'policy.csv')
  writeFileSync(CASBIN_POLICY, `${[...added, ...own].join('\n')}\n`)
  return startServer({ ...settingsFor(dataDir), CASBIN_POLICY }, { pinned: true })
}
