import { UserError } from '../../../base/errors.ts'
import { type Connection, type Queryable, rowsOf } from '../drivers/driver.ts'
import { type Database, driverKey } from '../query/database.ts'

/**
 * A transaction for work on whole tables, which no other of its kind overlaps. SQLite's foreign keys
 * are off meanwhile, or dropping a table to rebuild it would empty its children; they are checked
 * before the commit instead.
 */
export async function exclusively<T>(db: Database, work: (connection: Connection) => Promise<T>): Promise<T> {
  const sqlite = db.dialect === 'sqlite'
  const connection = await db[driverKey].connect()
  try {
    // This pragma does nothing once a transaction has begun.
    if (sqlite) await connection.script('pragma foreign_keys = off')
    await connection.begin()
    if (!sqlite)
      await connection.script("select pg_advisory_xact_lock(hashtextextended('hagg_migrations', 1))")
    const result = await work(connection)
    await connection.script('commit')
    return result
  } catch (error) {
    await connection.rollback()
    throw error
  } finally {
    try {
      if (sqlite) await connection.script('pragma foreign_keys = on; pragma legacy_alter_table = off')
    } finally {
      connection.release()
    }
  }
}

/** The tables with rows that refer to missing ones. Those of `others` are another program's business. */
export const brokenReferences = (
  sqlite: Queryable,
  others: readonly string[],
): Promise<{ table: string; parent: string }[]> =>
  rowsOf(
    sqlite,
    `with checked as materialized (
       select name from sqlite_schema where type = 'table' and name not in (select value from json_each(?)))
     select distinct "table", parent from checked, pragma_foreign_key_check(checked.name)`,
    [JSON.stringify(others)],
  )

/** What `exclusively` leaves to its caller on SQLite, so that the failure can name the work. */
export async function checkReferences(sqlite: Connection, others: readonly string[]): Promise<void> {
  const [broken] = await brokenReferences(sqlite, others)
  if (broken) throw new UserError(`rows of ${broken.table} refer to missing rows of ${broken.parent}`)
}
