// What features need of mail and jobs. These checks are the lib's, so they hold for a fork's features too.

import { isLocal } from '../../base/text/host.ts'
import { publicUrl } from '../application/info.ts'
import type { StandardConfig } from '../application/settings.ts'
import type { Deps, Feature } from '../features/index.ts'
import { type Diagnosis, failure } from './diagnosis.ts'

/** With what these checks read of the starter's `mail` and `jobs`, where an app has kept them. */
type Config = StandardConfig & { MAIL_URL?: { host: string }; JOBS_IN_SERVER?: boolean }
type Services = Deps & { mail?: { available: boolean }; jobs?: { checkWorker?(): Promise<Diagnosis> } }

export async function checkServices(
  feature: Feature & { jobs?: readonly unknown[] },
  deps: Services,
  config: Config,
): Promise<Diagnosis[]> {
  if (feature.name === 'jobs' && config.JOBS_IN_SERVER === false && deps.jobs?.checkWorker) {
    return [await deps.jobs.checkWorker()]
  }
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
function checkLinks({ app, mail }: Services, config: Config): Diagnosis[] {
  if (app.development || !mail?.available || publicUrl(config)) return []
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
