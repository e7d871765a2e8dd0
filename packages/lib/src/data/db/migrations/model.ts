import { type Database, driverKey, withDatabase } from '../query/database.ts'
import { apply } from './apply.ts'
import { branchCheck, hasExpectations } from './branches.ts'
import { exclusively } from './exclusive.ts'
import type { Migration } from './files.ts'
import { readShape } from './shape.ts'
import { inAppliedOrder, type MigrationStatus } from './status.ts'

/**
 * What migrations mean, on either database, is what their SQLite files make of an empty one in memory.
 * It throws if they come from branches that do not merge.
 */
export function withModel<T>(
  files: Migration[],
  use: (model: Database) => Promise<T>,
  onFile?: (file: Migration) => void,
): Promise<T> {
  return withDatabase('sqlite::memory:', async (model) => {
    const check = branchCheck()
    for (const file of files) {
      onFile?.(file)
      if (hasExpectations(file)) check(file, await readShape(model[driverKey]))
      await exclusively(model, (connection) => apply(connection, 'sqlite', file))
    }
    return use(model)
  })
}

/** Tries the SQLite `files` in the order of their names, and in the order that this database gets them in. */
export async function rehearse(files: Migration[], status: MigrationStatus[]): Promise<void> {
  if (!files.some(hasExpectations)) return
  const names = [...inAppliedOrder(status), ...status.filter(({ appliedAt }) => !appliedAt)].map(
    (s) => s.name,
  )
  const here = names.flatMap((name) => files.find((file) => file.name === name) ?? [])
  for (const order of here.every((file, at) => file === files[at]) ? [files] : [files, here]) {
    let current: Migration | undefined
    await withModel(
      order,
      async () => {},
      (file) => (current = file),
    ).catch((error) => {
      // A hand-written file may need rows, or not be meant for SQLite at all. It is judged when it runs.
      if (current && hasExpectations(current)) throw error
    })
  }
}
