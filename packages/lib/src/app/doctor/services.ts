// What features need of mail and jobs. These checks are the lib's, so they hold for a fork's features too.
import { and, eq, gt, lt, type SQL } from 'drizzle-orm'
import { jobs } from '../../batteries/jobs/schema.ts'
import type { Mailer, SmtpServer } from '../../batteries/mail/index.ts'
import { isLocal } from '../application/info.ts'
import type { StandardConfig } from '../application/settings.ts'
import type { Deps, Feature } from '../features/index.ts'
import { type Diagnosis, failure, passed, warning } from './diagnosis.ts'

/** With what the starter's `mail` and `jobs` add, where an app has kept them. */
type Config = StandardConfig & { MAIL_URL?: SmtpServer; JOBS_IN_SERVER?: boolean }
type WithMail = Deps & { mail?: Mailer }

const patience = 10 * 60_000

export async function checkServices(feature: Feature, deps: WithMail, config: Config): Promise<Diagnosis[]> {
  if (feature.name === 'jobs' && config.JOBS_IN_SERVER === false) return [await checkWorker(deps)]
  const found = feature.name === 'mail' ? checkLinks(deps, config) : []
  if (feature.needs?.mail && deps.mail?.available === false) {
    found.push(
      failure(
        'It needs mail, but MAIL_URL is not set, so sending will fail.',
        'Set MAIL_URL and MAIL_FROM. A feature that does without while mail.available is false lists mail in its wants.',
      ),
    )
  }
  if (
    feature.jobs?.length &&
    !feature.wants?.jobs &&
    !deps.features.list.some(({ name }) => name === 'jobs')
  ) {
    found.push(failure('It has jobs, but no feature runs them.', 'Add the feature "jobs" to features.ts.'))
  }
  return found
}

/** Links to localhost do only while the visitors and the mail stay on this machine. */
function checkLinks({ app, mail }: WithMail, config: Config): Diagnosis[] {
  if (app.development || !mail?.available || config.SERVER_BASE_URL) return []
  const proxied = config.SERVER_SOCKET || config.SERVER_TRUSTED_PROXIES.length > 0
  if (!proxied && isLocal(config.SERVER_HOST) && isLocal(config.MAIL_URL?.host ?? '')) return []
  if (!proxied && !isLocal(new URL(app.origin).hostname)) return []
  return [
    failure(
      `Links in mail would lead to ${app.origin}, which its readers cannot open.`,
      'Set SERVER_BASE_URL to the address that users open.',
    ),
  ]
}

/** A worker in another process shows only in what becomes of the jobs. */
async function checkWorker({ db }: Deps): Promise<Diagnosis> {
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
