import { existsSync } from 'node:fs'
import { type Database, openDatabase } from '@hagg/lib/db'
import { UserError } from '@hagg/lib/errors'
import type { Project } from '../project.ts'

/** Opens the database of `DB_URL` for as long as `use` takes. It is neither created nor migrated. */
export async function withExistingDatabase<T>(
  project: Project,
  use: (db: Database) => Promise<T>,
): Promise<T> {
  const url = project.databaseUrl()
  const file = /^sqlite:(?:\/\/)?(.+?)(\?synchronous=full)?$/i.exec(url)?.[1]
  if (file && !existsSync(file))
    throw new UserError(
      `There is no database at ${file}. Set DB_URL in .env to the one that has your tables.`,
    )
  const db = await openDatabase(url)
  return use(db).finally(() => db.close())
}
