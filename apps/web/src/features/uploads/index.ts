import { join } from 'node:path'
import { say } from '@hagg/lib/cli'
import { type Settings, type SettingValues, setting } from '@hagg/lib/config'
import { UserError } from '@hagg/lib/errors'
import { type AppInfo, defineFeature, type Feature, featureTables } from '@hagg/lib/features'
import {
  createUploads,
  diskStore,
  type FileStore,
  s3Store,
  type Uploads,
  uploadsScript,
  uploadsTable,
  uploadTrashTable,
} from '@hagg/lib/uploads'
import { checkStore } from './doctor.ts'

declare module '@hagg/lib/features' {
  interface Services {
    uploads: Uploads
  }
}

const settings = {
  UPLOADS_KEEP_DELETED: setting.duration({
    default: '0s',
    max: '3650d',
    help: 'How long a file outlives its row. Set it to the age of the oldest backup that you may restore.',
  }),
  UPLOADS_S3_URL: setting.url({
    help: 'The address of an S3-compatible bucket. Without it, files go to DATA_DIR/uploads.',
  }),
  UPLOADS_S3_REGION: setting.text({ default: 'us-east-1', help: 'The region of the bucket.' }),
  UPLOADS_S3_KEY_ID: setting.text({ help: 'The id of its access key.' }),
  UPLOADS_S3_SECRET: setting.text({ secret: true, help: 'The secret of that key.' }),
} satisfies Settings

/** Stores files for as long as a row refers to them. */
export const uploads: Feature = defineFeature({
  name: 'uploads',
  settings,
  tables: [uploadsTable, uploadTrashTable],
  assets: { 'uploads.js': uploadsScript },
  scripts: [{ src: 'uploads.js' }],
  service: ({ db, log, app, features, settings }) =>
    createUploads({
      db,
      log,
      store: storeOf(app, settings),
      tables: featureTables(features.list),
      keepDeleted: settings.UPLOADS_KEEP_DELETED,
    }),
  doctor: ({ db, app, settings }) =>
    checkStore(db, storeOf(app, settings), settings.UPLOADS_S3_URL ? undefined : folderOf(app)),
  start: ({ uploads }) => uploads.start(),
  stop: ({ uploads }) => uploads.stop(),
  async onActivity({ action }, { uploads }) {
    if (action.endsWith('.delete')) uploads.sweepSoon()
  },
  commands(cli, withDeps) {
    cli
      .command('uploads')
      .description('manage stored files')
      .command('sweep')
      .description('remove the files that no row refers to, as the server does every ten minutes')
      .action(() => withDeps(async ({ uploads }) => say(`Files removed: ${await uploads.sweep()}`)))
  },
})

const folderOf = (app: AppInfo): string => join(app.dataDir, 'uploads')

function storeOf(app: AppInfo, values: SettingValues<typeof settings>): FileStore {
  const { UPLOADS_S3_URL: url, UPLOADS_S3_KEY_ID: accessKeyId, UPLOADS_S3_SECRET: secretAccessKey } = values
  if (!url && !accessKeyId && !secretAccessKey) return diskStore(folderOf(app))
  if (url && accessKeyId && secretAccessKey) {
    return s3Store({ url, region: values.UPLOADS_S3_REGION, accessKeyId, secretAccessKey })
  }
  throw new UserError('Set all of UPLOADS_S3_URL, UPLOADS_S3_KEY_ID and UPLOADS_S3_SECRET, or none of them.')
}
