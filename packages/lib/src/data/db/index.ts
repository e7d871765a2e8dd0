export { alias, check, index, primaryKey, unique, uniqueIndex } from 'drizzle-orm/sqlite-core'
export { DatabaseUnavailableError, QueryError } from './drivers/errors.ts'
export type { Dialect } from './drivers/url.ts'
export { type MigrateOptions, migrate } from './migrations/migrate.ts'
export { type MigrationStatus, migrationStatus } from './migrations/status.ts'
export { among } from './query/among.ts'
export { type CursorOptions, type CursorPage, eachRow, paginateByCursor } from './query/cursor.ts'
export { type Database, openDatabase } from './query/database.ts'
export { type Page, type PageOptions, paginate, preparePages } from './query/pages.ts'
export { contains, keyContains, searchKeyOf } from './query/search.ts'
export { type Column, type ColumnBuilder, column } from './schema/column.ts'
export { ConstraintError, type ConstraintKind } from './schema/constraint-error.ts'
export { fold, plainKey } from './schema/fold.ts'
export type { ColumnKind } from './schema/kinds.ts'
export { type AllOwners, allOwners } from './schema/owner.ts'
export {
  type ColumnDescription,
  describeColumns,
  existingTable,
  type Table,
  table,
} from './schema/table.ts'
export { type Scratch, type ScratchList, type ScratchMap, withScratch } from './scratch.ts'

// For the code generator.

/** @internal */
export { ownerOf } from './schema/owner.ts'
/** @internal */
export { isExisting } from './schema/table.ts'
