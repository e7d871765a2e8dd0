import { UserError } from '../../../base/errors.ts'

/** The database cannot be reached, is full, or stayed locked. The same call may work later. */
export class DatabaseUnavailableError extends UserError {
  override name = 'DatabaseUnavailableError'
}

/** Any other failed statement. It has no `cause`, because the drivers' errors quote bound values. */
export class QueryError extends Error {
  override name = 'QueryError'
  /** SQLite's result code or PostgreSQL's SQLSTATE. */
  readonly code: string | undefined
  readonly sql: string

  constructor(message: string, code: string | undefined, sql: string) {
    super(message)
    this.code = code
    this.sql = sql.slice(0, 2000)
  }
}
