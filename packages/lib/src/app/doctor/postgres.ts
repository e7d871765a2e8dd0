import { postgresFaults, queueFault } from '../../data/db/drivers/postgres-faults.ts'
import { readPostgresUrl } from '../../data/db/drivers/postgres-url.ts'
import { type Database, type MigrationStatus, openDatabase } from '../../data/db/index.ts'
import { migrationsIn } from '../../data/db/migrations/status.ts'
import { driverKey } from '../../data/db/query/database.ts'
import { type Diagnosis, failure, warning } from './diagnosis.ts'

/** What is wrong with the server, the user's rights or the URL. */
export async function checkPostgres(
  db: Database,
  folder: string,
  status: MigrationStatus[],
): Promise<Diagnosis[]> {
  const pending = migrationsIn(folder, 'postgres').filter(({ name }) =>
    status.some((one) => one.name === name && one.state === 'pending'),
  )
  const faults = await postgresFaults(db[driverKey], { migrating: pending.length > 0 })
  const hasJobs =
    pending.some(({ text }) => /create table "jobs"/i.test(text)) ||
    (await db.raw("select from pg_attribute where attrelid = to_regclass('jobs') and attname = 'ticket'"))
      .length > 0
  const ofQueue = hasJobs && (await queueFault(db[driverKey]))
  const found = [...faults, ...(ofQueue ? [ofQueue] : [])].map(({ message, fix }) => failure(message, fix))

  const { ignored } = readPostgresUrl(db.url)
  if (ignored.length > 0) {
    found.push(
      warning(`Nothing reads these parameters of DB_URL: ${ignored.join(', ')}.`, 'Correct or remove them.'),
    )
  }
  await prepareTwice(db).catch((error) => found.push(failure(error.message, 'Change DB_URL.')))
  return found
}

/** Behind a pooler that loses prepared statements, the second client gets the session of the first. */
async function prepareTwice(db: Database): Promise<void> {
  const other = await openDatabase(db.url)
  try {
    for (const { [driverKey]: driver } of [db, other, db, other])
      await driver.query({ text: 'select 1', reused: true })
  } finally {
    await other.close()
  }
}
