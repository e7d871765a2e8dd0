import { and, eq, gt, lt, type SQL } from 'drizzle-orm'
import { type Diagnosis, failure, passed, warning } from '../../app/doctor/index.ts'
import type { Database } from '../../data/db/index.ts'
import { jobs } from './schema.ts'

const patience = 10 * 60_000

/** A worker in another process shows only in what becomes of the jobs. */
export async function checkWorker(db: Database): Promise<Diagnosis> {
  const any = async (where: SQL | undefined): Promise<boolean> =>
    (await db.select({ id: jobs.id }).from(jobs).where(where).limit(1)).length > 0
  const lately = new Date(Date.now() - patience)
  const cure = 'Keep "hagg jobs work" running, or unset JOBS_IN_SERVER.'
  const overdue = await any(and(eq(jobs.state, 'waiting'), lt(jobs.runAt, lately)))
  if (overdue && !(await any(and(gt(jobs.attempts, 0), gt(jobs.finishedAt, lately))))) {
    return failure('Jobs have been due for over ten minutes, and no worker has finished one.', cure)
  }
  return (await any(gt(jobs.attempts, 0)))
    ? passed('A separate worker runs the jobs.')
    : warning('The server runs no jobs, and no worker has run one yet.', cure)
}
