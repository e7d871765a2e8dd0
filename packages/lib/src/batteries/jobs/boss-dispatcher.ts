import { and, eq, isNotNull, sql } from 'drizzle-orm'
import type { PgBoss } from 'pg-boss'
import { UserError } from '../../base/errors.ts'
import type { Logger } from '../../base/log/index.ts'
import { queueFault, queueSchema as schema } from '../../data/db/drivers/postgres-faults.ts'
import type { Database } from '../../data/db/index.ts'
import { driverKey } from '../../data/db/query/database.ts'
import { longestRun } from './define.ts'
import { abandonedColumns, type Dispatcher, markRunning } from './dispatcher.ts'
import { jobs } from './schema.ts'

const queue = 'hagg'
const batch = 1000

/**
 * On PostgreSQL, pg-boss hands out the jobs and keeps their leases, by the database's clock. It holds
 * only a ticket for each due row of `jobs`, so its schema can be lost or left behind by a copy.
 */
export function bossDispatcher(db: Database, lease: number, log: Logger): Dispatcher {
  let opening: Promise<OpenBoss> | undefined
  async function open(): Promise<PgBoss> {
    opening ??= openBoss(db, log).catch((error) => {
      opening = undefined
      throw error
    })
    return (await opening).boss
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
      await (await opening?.catch(() => undefined))?.close()
    },
  }
}

interface OpenBoss {
  boss: PgBoss
  close(): Promise<void>
}

async function openBoss(db: Database, log: Logger): Promise<OpenBoss> {
  const fault = await queueFault(db[driverKey])
  if (fault) throw new UserError(`${fault.message} ${fault.fix}`)
  const { PgBoss } = await import('pg-boss')
  const { openPool } = await import('../../data/db/drivers/postgres-session.ts')
  // "If not exists" would still ask for the right to create it.
  const createSchema = (await db.raw('select from pg_namespace where nspname = $1', [schema])).length === 0
  // A pool of its own, so that busy requests cannot hold up the renewal of a lease.
  const pool = openPool(db.url, { max: 2, application_name: 'pgboss' }, log)
  const boss = new PgBoss({
    db: { executeSql: (text, values) => pool.query(text, values) },
    schema,
    createSchema,
    // Its own timers would write while there is nothing to do.
    supervise: false,
    schedule: false,
    registerInstance: false,
    bamIntervalSeconds: 24 * 3600,
    monitorIntervalSeconds: 1,
    reindex: false,
  })
  boss.on('error', ({ message }) => log.warn({ reason: message }, 'pg-boss reported an error'))
  const close = () => boss.stop({ graceful: false }).finally(() => pool.end())
  try {
    await boss.start()
    await boss.createQueue(queue, {
      retryLimit: 0,
      expireInSeconds: longestRun / 1000,
      deleteAfterSeconds: 60,
    })
    return { boss, close }
  } catch (error) {
    await close().catch(() => {})
    throw error
  }
}
