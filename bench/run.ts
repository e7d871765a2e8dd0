import { type Captured, capture } from './capture.ts'
import type { LoadOptions } from './harness/load.ts'
import { progress } from './harness/report.ts'
import { seed } from './harness/seed.ts'
import { installPeers, type Stack } from './stacks.ts'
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

let seeded: string | undefined
let captured: Promise<Captured> | undefined

/** The data folder with 10,000 users. Servers run on copies of it. */
export function standardData(): string {
  if (!seeded) progress('Seeding 10,000 users')
  seeded ??= seed(10_000)
  return seeded
}

/** Readies the peers to run on copies of `standardData()`. */
export function preparePeers(): Promise<Captured> {
  if (!captured) installPeers()
  captured ??= capture(standardData())
  return captured
}
