import type { BackupSeries } from '@hagg/lib/db/tools'
import { type Diagnosis, passed, warning } from '@hagg/lib/doctor'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { defineJob } from '@hagg/lib/jobs'
import { addBackupCommands } from './commands.ts'
import { seriesOf, settings } from './settings.ts'

declare module '@hagg/lib/features' {
  interface Services {
    backups: {
      schedule: string | undefined
      create(signal?: AbortSignal): ReturnType<BackupSeries['create']>
    }
  }
}

const hour = 3_600_000
const name = 'backups.create'

const createBackup = defineJob({
  name,
  cronFrom: ({ backups }) => backups.schedule,
  timeout: 12 * hour,
  backoff: 60_000,
  async run(_, job, { backups, jobs, log }) {
    const { rows } = await jobs.list({ name, state: 'running' })
    if (rows.some(({ id }) => id < job.id)) return log.warn('a backup is skipped, since the last still runs')
    const { name: backup, removed } = await backups.create(job.signal)
    log.info({ backup, removed }, 'the database was backed up')
  },
})

/** Backs up the database on a schedule, to a folder or a bucket. */
export const backups: Feature = defineFeature({
  name: 'backups',
  needs: { jobs: '*' },
  settings,
  service({ config, settings }) {
    const series = seriesOf({ ...config, ...settings })
    return {
      schedule: settings.BACKUP_SCHEDULE,
      create: (signal) => series.create({ keep: settings.BACKUP_KEEP, signal }),
    }
  },
  jobs: [createBackup],
  commands: addBackupCommands,
  async doctor({ config, settings }) {
    if (!settings.BACKUP_SCHEDULE) return []
    const series = seriesOf({ ...config, ...settings })
    return [checkDue(await series.nextDue(settings.BACKUP_SCHEDULE))]
  },
})

function checkDue(due: Date | undefined): Diagnosis {
  if (!due) return warning('There is no backup of this database yet.', 'Run "hagg backups create".')
  if (Date.now() < +due + hour) return passed(`The next backup is due at ${due.toISOString()}.`)
  return warning(
    `The backup that was due at ${due.toISOString()} is overdue.`,
    `Check that jobs are run, and look for an error in "hagg jobs list --name ${name}".`,
  )
}
