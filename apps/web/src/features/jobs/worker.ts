import { type Settings, type SettingValues, setting } from '@hagg/lib/config'
import type { Deps } from '@hagg/lib/features'
import { withScope } from '@hagg/lib/scope'

export const settings = {
  JOBS_IN_SERVER: setting.boolean({
    default: true,
    help: 'Whether `serve` runs background jobs. Without it, run `hagg jobs work`.',
  }),
  JOBS_CONCURRENCY: setting.integer({
    default: 5,
    min: 1,
    max: 1000,
    help: 'How many jobs one process runs at once.',
  }),
  JOBS_LEASE: setting.duration({
    default: '30s',
    min: '10s',
    max: '1h',
    help: 'How long a worker may be silent before its jobs go to another.',
  }),
  JOBS_KEEP: setting.duration({ default: '7d', help: 'How long done and cancelled jobs stay listed.' }),
  JOBS_KEEP_DEAD: setting.duration({ default: '30d', help: 'How long dead jobs stay, to be retried.' }),
} satisfies Settings

export type JobDeps = Deps & { settings: SettingValues<typeof settings> }

export function startWorker({ jobs, settings }: JobDeps): Promise<void> {
  // A scheduled job is nobody's doing, whoever started the process.
  return withScope({ actor: undefined }, () =>
    jobs.start({
      concurrency: settings.JOBS_CONCURRENCY,
      lease: settings.JOBS_LEASE,
      keep: settings.JOBS_KEEP,
      keepDead: settings.JOBS_KEEP_DEAD,
    }),
  )
}
