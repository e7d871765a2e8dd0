import { type SQL, sql } from 'drizzle-orm'
import type { Database } from '../../data/db/index.ts'
import { type JobRow, jobs } from './schema.ts'
import type { JobChanges } from './store.ts'

export type HeldJob = JobRow & { ticket: string }

/** Decides which worker runs which job, and notices when a worker has gone. */
export interface Dispatcher {
  /** Marks the most urgent due job as running, for this worker alone. */
  take(): Promise<HeldJob | undefined>
  /** Extends the leases of these tickets. */
  renew(tickets: string[]): Promise<void>
  /** Forgets a ticket whose run has ended. */
  release(ticket: string): Promise<void>
  /** Running jobs whose lease has run out. */
  abandoned(): Promise<Pick<JobRow, 'id' | 'name' | 'ticket' | 'crashes'>[]>
  close(): Promise<void>
}

export const abandonedColumns = { id: jobs.id, name: jobs.name, ticket: jobs.ticket, crashes: jobs.crashes }

export async function markRunning(
  db: Database,
  where: SQL | undefined,
  lease: JobChanges & { ticket: string },
): Promise<HeldJob | undefined> {
  const changes = { ...lease, state: 'running', progress: 0, attempts: sql`${jobs.attempts} + 1` } as const
  const [row] = await db.update(jobs).set(changes).where(where).returning()
  return row && { ...row, ticket: lease.ticket }
}
