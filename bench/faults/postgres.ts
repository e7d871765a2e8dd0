import { startPostgres, type TestPostgres } from '@hagg/lib/testing/postgres'
import { hagg, type Settings, scratchFolder, settingsFor } from '../harness/project.ts'
import { copyData } from '../harness/seed.ts'
import { standardData } from '../run.ts'

export interface SeededPostgres extends TestPostgres, AsyncDisposable {
  settings: Settings
  /** A data folder with a SQLite copy of the database. No server may be running. */
  copyBack(): string
}

/** A private PostgreSQL with the standard users and their sessions. */
export async function seededPostgres(): Promise<SeededPostgres> {
  const postgres = await startPostgres()
  const onSqlite = settingsFor(copyData(standardData()))
  hagg(onSqlite, ['db', 'copy', postgres.url])
  const settings = { ...onSqlite, DB_URL: postgres.url, JOBS_LEASE: '10s' }
  return {
    ...postgres,
    settings,
    copyBack() {
      const dataDir = scratchFolder()
      hagg(settings, ['db', 'copy', settingsFor(dataDir).DB_URL ?? ''])
      return dataDir
    },
    [Symbol.asyncDispose]: postgres.close,
  }
}
