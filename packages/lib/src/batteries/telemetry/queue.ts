import { and, asc, count, eq, gt, type SQL } from 'drizzle-orm'
import type { Deps, Metric } from '../../app/features/index.ts'
import { jobs } from '../jobs/schema.ts'
import { isDue } from '../jobs/store.ts'

/** None in an app without jobs. Each is read from an index, which passes over the finished jobs. */
export function queueMetrics({ db, features }: Deps): Metric[] {
  if (!features.list.some(({ tables }) => tables?.includes(jobs))) return []
  const counted = async (where: SQL | undefined): Promise<number> =>
    (await db.select({ all: count() }).from(jobs).where(where))[0]?.all ?? 0
  return [
    {
      name: 'hagg_jobs',
      help: 'Jobs that are due, wait for a later time, run, or have failed for good.',
      shared: true,
      label: 'state',
      async read() {
        const now = new Date()
        return {
          due: await counted(isDue(now)),
          later: await counted(and(eq(jobs.state, 'waiting'), gt(jobs.runAt, now))),
          running: await counted(eq(jobs.state, 'running')),
          dead: await counted(eq(jobs.state, 'dead')),
        }
      },
    },
    {
      name: 'hagg_jobs_overdue_seconds',
      help: 'How long the oldest job that is due has waited for a worker.',
      shared: true,
      async read() {
        const now = new Date()
        const { runAt } = jobs
        const [oldest] = await db.select({ runAt }).from(jobs).where(isDue(now)).orderBy(asc(runAt)).limit(1)
        return oldest ? (now.getTime() - oldest.runAt.getTime()) / 1000 : 0
      },
    },
  ]
}
