import { defineFeature, type Feature } from '@hagg/lib/features'
import { createJobs, type Jobs, jobTables } from '@hagg/lib/jobs'
import { failedJobs, jobsPage } from './admin.ts'
import { addJobCommands } from './commands.ts'
import { t } from './messages.ts'
import { settings, startWorker } from './worker.ts'

declare module '@hagg/lib/features' {
  interface Services {
    jobs: Jobs
  }
}

/** Runs the `jobs` of every feature. */
export const jobs: Feature = defineFeature({
  name: 'jobs',
  needs: { dashboard: '*' },
  settings,
  tables: jobTables,
  service: ({ db, log, features }) =>
    createJobs({
      db,
      log,
      jobs: features.list.flatMap((feature) =>
        (feature.jobs ?? []).map((job) => ({ job, deps: () => features.depsOf(feature) })),
      ),
    }),
  activities: {
    'job.run': (one) => t('{actor} ran the job {subject}.', one),
    'job.retry': (one) => t('{actor} retried the job {subject}.', one),
    'job.cancel': (one) => t('{actor} cancelled the job {subject}.', one),
  },
  cards: [failedJobs],
  commands: addJobCommands,
  admin: [jobsPage],
  async start(deps) {
    if (!deps.settings.JOBS_IN_SERVER) return
    await startWorker(deps)
    // Jobs and requests share one deadline, so both wind down at the same time.
    deps.stopping.addEventListener('abort', () => deps.jobs.stop(deps.app.shutdownTimeout))
  },
  stop: ({ jobs, app }) => jobs.stop(app.shutdownTimeout),
})
