import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Captured, capture } from './capture.ts'
import type { LoadOptions } from './harness/load.ts'
import { buildWithFeature, hagg, root, type Settings, settingsFor } from './harness/project.ts'
import { progress } from './harness/report.ts'
import { copyData, openData, seed } from './harness/seed.ts'
import { installPeers, type Stack, stacks } from './stacks.ts'
import type { Workload } from './workloads.ts'

/** What the flags ask of every part. */
export interface Run extends LoadOptions {
  rounds: number
  stacks: Stack[]
  workloads: Workload[]
  soakMinutes: number
  /** A folder for the app's CPU profile. */
  profile: string | undefined
}

/** The app and its peers, ready to run on the same data. */
export interface Arena extends Captured {
  entry: string
  /** What Node is run with. */
  argsOf(stack: Stack): string[]
  /** For a new copy of the data. */
  settings(): Settings
}

let seeded: string | undefined
let arena: Promise<Arena> | undefined

/** The data folder with 10,000 users. Servers run on copies of it. */
export function standardData(): string {
  if (!seeded) progress('Seeding 10,000 users')
  seeded ??= seed(10_000)
  return seeded
}

/** For the workload `list`, the app is a copy of the project with a generated feature and 10,000 rows of it. */
export function prepareArena({ workloads }: Run): Promise<Arena> {
  arena ??= prepare(workloads.includes('list'))
  return arena
}

async function prepare(withList: boolean): Promise<Arena> {
  installPeers()
  const project = withList
    ? buildWithFeature('bench-tickets title state:enum:open,done assignee:ref:users due:date')
    : root
  const [entry, policy] = [join(project, 'dist/hagg.js'), join(project, 'policy.csv')]
  const dataDir = copyData(standardData())
  if (withList) {
    appendFileSync(policy, 'p, viewer, bench-ticket:*\n')
    hagg(settingsFor(dataDir), ['db', 'migrate'], undefined, entry)
    using db = openData(dataDir)
    db.exec(`insert into bench_tickets (title, state, assignee_id, due, created_at)
      select 'Ticket ' || id, iif(id % 3, 'open', 'done'), id, date(created_at / 1000, 'unixepoch', '+30 days'), created_at
      from users`)
  }
  const settings = () => ({ ...settingsFor(copyData(dataDir)), CASBIN_POLICY: policy })
  return {
    ...(await capture(dataDir, settings(), entry, withList)),
    entry,
    settings,
    argsOf: (stack) => (stack === 'hagg' ? [entry, 'serve'] : stacks[stack].args),
  }
}
