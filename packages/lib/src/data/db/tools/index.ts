// Each tool loads on first use, so that a CLI can list these commands without loading the drivers.

import type { SchemaOptions } from '../generator/drift.ts'
import type { Generated, GenerateOptions } from '../generator/generate.ts'
import type { StoredTable } from '../migrations/ownership.ts'
import type { Database } from '../query/database.ts'
import type { BackupOptions } from './backup.ts'
import type { CopiedTable, CopyOptions } from './copy.ts'

export { type BackupSeries, backupSeries } from './series.ts'
export type { BackupOptions, CopiedTable, CopyOptions, Generated, GenerateOptions, SchemaOptions }

/** Writes a migration for each database, from what the existing ones leave to what the schema says. */
export async function generateMigrations(options: GenerateOptions): Promise<Generated> {
  return (await import('../generator/generate.ts')).generateMigrations(options)
}

/**
 * What the migrations lack, a line each; empty when they match the schema.
 *
 * @example expect(await schemaDrift({ tables, folder })).toEqual([])
 */
export async function schemaDrift(options: SchemaOptions): Promise<string[]> {
  return (await import('../generator/drift.ts')).schemaDrift(options)
}

/**
 * @internal For the code generator: the tables and views of a database that its migrations did not make. It changes
 * nothing, and throws if a pending migration needs the name of one.
 */
export async function otherTables(db: Database, { folder }: { folder: string }): Promise<StoredTable[]> {
  const { ownershipIn, refuseClashes } = await import('../migrations/ownership.ts')
  const ownership = await ownershipIn(db, folder)
  refuseClashes(ownership, db.dialect)
  return ownership.others
}

/** Writes one moment of a database to a new file and verifies it. Servers may keep writing. */
export async function backupDatabase(options: BackupOptions): Promise<void> {
  await (await import('./backup.ts')).writeBackup(options)
}

/** Replaces a database that nobody has open with a backup. `kept` is the file with what it replaced. */
export async function restoreDatabase(options: BackupOptions): Promise<{ kept: string | undefined }> {
  return (await import('./backup.ts')).restoreDatabase(options)
}

/** Copies every table into an empty database of either kind, all or nothing. */
export async function copyDatabase(options: CopyOptions): Promise<CopiedTable[]> {
  return (await import('./copy.ts')).copyDatabase(options)
}
