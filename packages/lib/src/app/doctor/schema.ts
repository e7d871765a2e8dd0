import { auditDatabase, type Deviation } from '../../data/db/generator/audit.ts'
import type { SchemaOptions } from '../../data/db/generator/drift.ts'
import { type Database, QueryError } from '../../data/db/index.ts'
import { type Diagnosis, failure, passed, warning } from './diagnosis.ts'

/** Whether a database that has every migration is what they mean, and they are what the schema says. */
export async function checkSchema(db: Database, options: SchemaOptions): Promise<Diagnosis[]> {
  try {
    const { unmigrated, deviations, existing } = await auditDatabase(db, options)
    const found = [
      ...report(
        unmigrated,
        'The schema has changes that no migration makes:',
        'Run "hagg db generate" in the project, and deploy its files.',
      ),
      ...report(
        deviations,
        'The database is not what its migrations mean:',
        'Back it up, and undo that with SQL; what is meant belongs in a migration. For a development database there is "hagg db reset". For another program\'s table, run "hagg db pull" instead.',
      ),
      ...report(
        existing,
        'An existing table is not as it is declared:',
        'Check DB_URL, and correct the declaration or the rows. A value that does not suit its column is shown as it is, and no filter finds it.',
      ),
    ]
    return found.length > 0 ? found : [passed('The tables are as the migrations and the schema say.')]
  } catch (error) {
    if (!(error instanceof QueryError && error.code === '42501')) throw error
    return [warning(`Not checked: ${error.message}.`, 'Grant the user TEMPORARY on this database.')]
  }
}

function report(found: Deviation[], heading: string, fix: string): Diagnosis[] {
  if (found.length === 0) return []
  const say = found.every(({ harmless }) => harmless) ? warning : failure
  return [say([heading, ...found.map(({ text }) => text)].join('\n'), fix)]
}
