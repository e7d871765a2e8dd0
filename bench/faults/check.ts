import { setTimeout as sleep } from 'node:timers/promises'
import { figure } from '../harness/report.ts'
import { memoryCap, type Server } from '../harness/server.ts'
import { memory } from '../harness/usage.ts'

export type Check = [claim: string, measured: string, holds: boolean]

export function underMemoryCap({ pid }: Server): Check {
  const { peak } = memory(pid)
  return [`memory stays under ${memoryCap} MiB`, `${figure(peak)} MiB`, peak <= memoryCap]
}

/** Whether `condition` comes true within that many seconds. */
export async function eventually(seconds: number, condition: () => unknown): Promise<boolean> {
  const deadline = Date.now() + seconds * 1000
  while (!(await condition())) {
    if (Date.now() > deadline) return false
    await sleep(200)
  }
  return true
}

/** How often each outcome came, such as `401 × 3, 429 × 70`. */
export function tally(outcomes: readonly (string | number)[]): string {
  return [...Map.groupBy(outcomes, String)]
    .map(([outcome, { length }]) => `${outcome} × ${figure(length)}`)
    .sort()
    .join(', ')
}
