import { expect, onTestFinished, vi } from 'vitest'
import type { Database } from '../db/index.ts'
import { createLogger } from '../log/index.ts'
import { createJobs, type Job, type JobState, type Jobs } from './index.ts'

/** A queue whose jobs get `{ db }` for deps. It stops with the test. */
export function queueOn(db: Database, ...definitions: Job[]) {
  let logged = ''
  const log = createLogger({ output: { write: (text) => (logged += text) } })
  const jobs = createJobs({ db, log, jobs: definitions.map((job) => ({ job, deps: () => ({ db }) })) })
  onTestFinished(() => jobs.stop(0))
  return { ...jobs, log: () => logged }
}

export const eventually = <T>(check: () => T | Promise<T>): Promise<T> =>
  vi.waitFor(check, { timeout: 45_000, interval: 20 })

export const reaches = (jobs: Jobs, id: number, state: JobState): Promise<void> =>
  eventually(async () => expect((await jobs.get(id))?.state).toBe(state))
