import { join } from 'node:path'
import { appInfo, databaseUrl, type StandardConfig } from '@hagg/lib/app'
import { type Settings, type SettingValues, setting } from '@hagg/lib/config'
import { type BackupSeries, backupSeries } from '@hagg/lib/db/tools'
import { UserError } from '@hagg/lib/errors'
import { s3Bucket } from '@hagg/lib/uploads'
import { root } from '../../root.ts'

export const settings = {
  BACKUP_SCHEDULE: setting.custom({
    allowed: 'a cron pattern, such as "0 3 * * *" or @daily',
    parse: (text) => (/^(@\w+|\S+(\s+\S+){4,5})$/.test(text) ? text : undefined),
    help: 'When to back up the database, as a cron pattern in UTC. Without it: never.',
  }),
  BACKUP_KEEP: setting.integer({ default: 14, min: 1, help: 'How many backups stay.' }),
  BACKUP_DIR: setting.path({
    help: 'Their folder; with a bucket, the one they pass through. Without it: DATA_DIR/backups.',
  }),
  BACKUP_S3_URL: setting.url({ help: 'The address of an S3-compatible bucket for them.' }),
  BACKUP_S3_REGION: setting.text({ default: 'us-east-1', help: 'The region of the bucket.' }),
  BACKUP_S3_KEY_ID: setting.text({ help: 'The id of its access key.' }),
  BACKUP_S3_SECRET: setting.text({ secret: true, help: 'The secret of that key.' }),
} satisfies Settings

type Values = SettingValues<typeof settings>

/** The backups that the settings describe: of which database, and where. */
export function seriesOf(values: StandardConfig & Values): BackupSeries {
  const { origin, basePath, dataDir } = appInfo(values)
  return backupSeries({
    url: databaseUrl(values, root),
    owner: new URL(origin).hostname + basePath,
    folder: values.BACKUP_DIR ?? join(dataDir, 'backups'),
    bucket: bucketOf(values),
  })
}

function bucketOf(values: Values) {
  const { BACKUP_S3_URL: url, BACKUP_S3_KEY_ID: accessKeyId, BACKUP_S3_SECRET: secretAccessKey } = values
  if (!url && !accessKeyId && !secretAccessKey) return undefined
  if (url && accessKeyId && secretAccessKey)
    return s3Bucket({ url, region: values.BACKUP_S3_REGION, accessKeyId, secretAccessKey })
  throw new UserError('Set all of BACKUP_S3_URL, BACKUP_S3_KEY_ID and BACKUP_S3_SECRET, or none of them.')
}
