import { and, desc, eq, inArray, lt, lte, type SQL, sql } from 'drizzle-orm'
import { type Database, type Page, type PageOptions, paginate } from '../../data/db/index.ts'
import { type JobRow, type JobState, jobs } from './schema.ts'

/** What is safe to show of a job: neither its payload nor its result. */
export type JobSummary = Pick<
  JobRow,
  'id' | 'name' | 'state' | 'attempts' | 'progress' | 'error' | 'createdAt' | 'runAt' | 'finishedAt'
> & { priority: number }

export interface JobQuery extends PageOptions {
  state?: JobState | undefined
  name?: string | undefined
}

export type JobChanges = Partial<JobRow>
export type JobStore = ReturnType<typeof jobStore>

const { id, name, state, attempts, progress, error, createdAt, runAt, finishedAt } = jobs
const priority = sql`0 - ${jobs.rank}`.mapWith(Number)
const summary = { id, name, state, priority, attempts, progress, error, createdAt, runAt, finishedAt }

export const isDue = (now: Date): SQL | undefined => and(eq(state, 'waiting'), lte(runAt, now))

/** The `jobs` table: the record of every job, on both databases. */
export function jobStore(db: Database) {
  const firstId = (where: SQL | undefined) => db.prepare(db.select({ id }).from(jobs).where(where).limit(1))
  const firstDue = firstId(and(eq(state, 'waiting'), lte(runAt, sql.placeholder('now'))))
  const firstOpen = firstId(
    sql`${state} = 'running' or (${state} = 'waiting' and ${lte(runAt, sql.placeholder('now'))})`,
  )

  return {
    async add(values: typeof jobs.$inferInsert): Promise<number> {
      const [row] = await db.insert(jobs).values(values).returning({ id })
      if (!row) throw new Error(`The job "${values.name}" was not stored.`)
      return row.id
    },
    async find(jobId: number) {
      const { scope, payload, result } = jobs
      return (await db.select({ summary, scope, payload, result }).from(jobs).where(eq(id, jobId)))[0]
    },
    list(query: JobQuery = {}): Promise<Page<JobSummary>> {
      const where = and(query.state && eq(state, query.state), query.name ? eq(name, query.name) : undefined)
      return paginate(db, db.select(summary).from(jobs).where(where).orderBy(desc(id)), query)
    },
    anyDue: async (): Promise<boolean> => (await firstDue({ now: new Date() })).length > 0,
    anyDueOrRunning: async (): Promise<boolean> => (await firstOpen({ now: new Date() })).length > 0,

    /** Moves a job out of one of these states, which takes it from any worker that has it. */
    async move(jobId: number, from: readonly JobState[], changes: JobChanges) {
      const movable = and(eq(id, jobId), inArray(state, from))
      return (
        await db
          .update(jobs)
          .set({ ...changes, ticket: null })
          .where(movable)
          .returning({ id, name })
      )[0]
    },
    /** Changes nothing once the job was cancelled or given to another worker. */
    changeHeld: async (ticket: string, changes: JobChanges): Promise<boolean> =>
      (await db.update(jobs).set(changes).where(eq(jobs.ticket, ticket))).changes > 0,
    async stillHeld(tickets: string[]): Promise<Set<string | null>> {
      const rows = await db.select({ ticket: jobs.ticket }).from(jobs).where(inArray(jobs.ticket, tickets))
      return new Set(rows.map((row) => row.ticket))
    },

    /** In batches, so that other writers get their turn. True when there may be more. */
    async prune(states: JobState[], before: Date): Promise<boolean> {
      const old = and(inArray(state, states), lt(finishedAt, before))
      const ids = (await db.select({ id }).from(jobs).where(old).limit(1000)).map((row) => row.id)
      if (ids.length > 0) await db.delete(jobs).where(and(old, inArray(id, ids)))
      return ids.length === 1000
    },
  }
}
