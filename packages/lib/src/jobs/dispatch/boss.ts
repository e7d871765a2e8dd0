import { and, eq, isNotNull, sql } from 'drizzle-orm'
import type { PgBoss } from 'pg-boss'
import type { Database } from '../../db/index.ts'
import type { Logger } from '../../log/index.ts'
import { longestRun } from '../define.ts'
import { jobs } from '../schema.ts'
import { abandonedColumns, type Dispatcher, markRunning } from './dispatcher.ts'

const queue = 'hagg'
const schema = 'hagg_pgboss'
const batch = 1000

/**
 * On PostgreSQL, pg-boss hands out the jobs and keeps their leases, by the database's clock. It holds
 * only a ticket for each due row of `jobs`, so its schema can be lost or left behind by a copy.
 */
export function bossDispatcher(db: Database, lease: number, log: Logger): Dispatcher {
  let opening: Promise<PgBoss> | undefined
  function open(): Promise<PgBoss> {
    opening ??= openBoss(db, log).catch((error) => {
      opening = undefined
      throw error
    })
    return opening
  }
  const inTransaction = {
    db: { executeSql: async (text: string, values?: unknown[]) => ({ rows: await db.raw(text, values) }) },
  }
  const heartbeatSeconds = Math.max(10, Math.ceil(lease / 1000))

  /** Gives a ticket to the due jobs that have none, wherever their rows came from. */
  async function adopt(boss: PgBoss): Promise<void> {
    const rows = await db.raw(
      `update jobs set ticket = gen_random_uuid() where id = any(array(
         select id from jobs where ticket is null and state = 'waiting' and run_at <= $1
         order by rank, run_at, id limit ${batch} for update skip locked))
       returning id, ticket, rank`,
      [new Date()],
    )
    // pg-boss has no tie-breaker within one insert, so this order is likely, not promised.
    const tickets = rows
      .sort((a, b) => Number(a.id) - Number(b.id))
      .map((row) => ({ id: String(row.ticket), priority: 0 - Number(row.rank), heartbeatSeconds }))
    if (tickets.length > 0) await boss.insert(queue, tickets, inTransaction)
  }

  return {
    async take() {
      const boss = await open()
      return db.transaction(async () => {
        await adopt(boss)
        for (;;) {
          const [ticket] = await boss.fetch(queue, inTransaction)
          if (!ticket) return undefined
          const job = await markRunning(db, eq(jobs.ticket, ticket.id), { ticket: ticket.id })
          if (job) return job
          // Its job was cancelled.
          await boss.deleteJob(queue, ticket.id, inTransaction)
        }
      })
    },
    async renew(tickets) {
      await (await open()).touch(queue, tickets)
    },
    async release(ticket) {
      await (await open()).deleteJob(queue, ticket)
    },
    async abandoned() {
      const [any] = await db.select({ id: jobs.id }).from(jobs).where(isNotNull(jobs.ticket)).limit(1)
      if (!any) return []
      await (await open()).supervise(queue)
      const lapsed = sql`${jobs.ticket} is not null and not exists (select from ${sql.raw(schema)}.job t
        where t.name = ${queue} and t.id = ${jobs.ticket}::uuid and t.state in ('created', 'active'))`
      await db
        .update(jobs)
        .set({ ticket: null })
        .where(and(eq(jobs.state, 'waiting'), lapsed))
      return db
        .select(abandonedColumns)
        .from(jobs)
        .where(and(eq(jobs.state, 'running'), lapsed))
    },
    async close() {
      await (await opening?.catch(() => undefined))?.stop({ graceful: false })
    },
  }
}

async function openBoss(db: Database, log: Logger): Promise<PgBoss> {
  const { PgBoss } = await import('pg-boss')
  const boss = new PgBoss({
    connectionString: db.url,
    schema,
    max: 2,
    connectionTimeoutMillis: 5000,
    // Its own timers would write while there is nothing to do.
    supervise: false,
    schedule: false,
    registerInstance: false,
    bamIntervalSeconds: 24 * 3600,
    monitorIntervalSeconds: 1,
    reindex: false,
  })
  boss.on('error', ({ message }) => log.warn({ reason: message }, 'pg-boss reported an error'))
  try {
    await boss.start()
    await boss.createQueue(queue, {
      retryLimit: 0,
      expireInSeconds: longestRun / 1000,
      deleteAfterSeconds: 60,
    })
    return boss
  } catch (error) {
    await boss.stop({ graceful: false }).catch(() => {})
    throw error
  }
}
