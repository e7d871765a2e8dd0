export { alias, check, index, primaryKey, unique, uniqueIndex } from 'drizzle-orm/sqlite-core'
export {
  ConstraintError,
  type ConstraintKind,
  DatabaseUnavailableError,
  QueryError,
} from './drivers/errors.ts'
export type { Dialect } from './drivers/url.ts'
export { type MigrateOptions, migrate } from './migrations/migrate.ts'
export { type MigrationStatus, migrationStatus } from './migrations/status.ts'
export { type CursorOptions, type CursorPage, eachRow, paginateByCursor } from './query/cursor.ts'
export { type Database, openDatabase } from './query/database.ts'
export { type Page, type PageOptions, paginate, preparePages } from './query/pages.ts'
export { contains, keyContains, searchKeyOf } from './query/search.ts'
export { type Column, type ColumnBuilder, column } from './schema/column.ts'
export { fold } from './schema/fold.ts'
export type { ColumnKind } from './schema/kinds.ts'
export { type ColumnDescription, describeColumns, type Table, table } from './schema/table.ts'
