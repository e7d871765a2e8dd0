import { randomUUID } from 'node:crypto'
import { and, eq, inArray, isNull, lt, or } from 'drizzle-orm'
import type { Database } from '../../data/db/index.ts'
import { abandonedColumns, type Dispatcher, markRunning } from './dispatcher.ts'
import { jobs } from './schema.ts'
import { isDue } from './store.ts'

/** On SQLite the table is the queue: there is one writer at a time, so one statement claims a job. */
export function tableDispatcher(db: Database, lease: number): Dispatcher {
  const extended = () => ({ leaseUntil: new Date(Date.now() + lease) })
  return {
    take() {
      const due = db.select({ id: jobs.id }).from(jobs).where(isDue(new Date()))
      const first = due.orderBy(jobs.rank, jobs.runAt, jobs.id).limit(1)
      return markRunning(db, inArray(jobs.id, first), { ticket: randomUUID(), ...extended() })
    },
    async renew(tickets) {
      await db.update(jobs).set(extended()).where(inArray(jobs.ticket, tickets))
    },
    async release() {},
    async abandoned() {
      // A job that was running when it was copied from PostgreSQL has no lease.
      const lapsed = or(isNull(jobs.leaseUntil), lt(jobs.leaseUntil, new Date()))
      return db
        .select(abandonedColumns)
        .from(jobs)
        .where(and(eq(jobs.state, 'running'), lapsed))
    },
    async close() {},
  }
}
