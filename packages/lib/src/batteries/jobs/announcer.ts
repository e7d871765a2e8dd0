import type { Logger } from '../../base/log/index.ts'
import { withScope } from '../../base/scope.ts'
import type { RegisteredJob } from './attempt.ts'
import type { JobRow } from './schema.ts'
import type { JobStore } from './store.ts'
import { deserialize } from './values.ts'

/** Calls the `onChange` of jobs. */
export interface Announcer {
  /** It never rejects, so a worker need not wait for it. */
  announce(job: Pick<JobRow, 'id' | 'name'>): Promise<void>
  /** Resolves when the calls made so far have ended. */
  settled(): Promise<unknown>
}

export function createAnnouncer(
  store: JobStore,
  registry: ReadonlyMap<string, RegisteredJob>,
  log: Logger,
): Announcer {
  const pending = new Set<Promise<void>>()

  async function call(id: number, { job, deps }: RegisteredJob): Promise<void> {
    const row = await store.find(id)
    if (!row) return
    const payload = await deserialize(job, 'payload', row.payload)
    await withScope(row.scope, () => job.onChange?.(payload, row.summary, deps()))
  }

  return {
    async announce({ id, name }) {
      const registered = registry.get(name)
      if (!registered?.job.onChange) return
      const calling = call(id, registered).catch((err) =>
        log.error({ err, job: name, jobId: id }, 'the onChange of a job failed'),
      )
      pending.add(calling)
      await calling
      pending.delete(calling)
    },
    settled: () => Promise.all(pending),
  }
}
