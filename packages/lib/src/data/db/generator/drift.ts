import { readMigrations } from '../migrations/files.ts'
import { withModel } from '../migrations/model.ts'
import { readShape, type Shape } from '../migrations/shape.ts'
import { driverKey } from '../query/database.ts'
import type { Table } from '../schema/table.ts'
import { changesBetween, describeChange, type TableChange, withHandWritten } from './changes.ts'
import { wantedShape, withoutExisting } from './definitions.ts'

export interface SchemaOptions {
  tables: readonly Table[]
  /** Holds `sqlite/` and `postgres/`. */
  folder: string
}

/** The shape that the migrations mean, and the changes that the schema has on top of it. */
export async function compareWithSchema({
  tables,
  folder,
}: SchemaOptions): Promise<{ meant: Shape; lacking: TableChange[] }> {
  const made = await withModel(readMigrations(folder, 'sqlite'), (model) => readShape(model[driverKey]))
  const meant = withoutExisting(made, tables)
  return { meant, lacking: changesBetween(meant, withHandWritten(wantedShape(tables, 'sqlite'), meant)) }
}

export async function schemaDrift(options: SchemaOptions): Promise<string[]> {
  const sqlite = new Set(readMigrations(options.folder, 'sqlite').map(({ name }) => name))
  const postgres = new Set(readMigrations(options.folder, 'postgres').map(({ name }) => name))
  return [
    ...(await compareWithSchema(options)).lacking.flatMap(describeChange),
    ...[...sqlite.difference(postgres)].map((name) => `add file postgres/${name}.sql`),
    ...[...postgres.difference(sqlite)].map((name) => `add file sqlite/${name}.sql`),
  ]
}
