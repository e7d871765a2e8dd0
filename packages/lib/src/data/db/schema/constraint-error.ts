export type ConstraintKind = 'unique' | 'foreign-key' | 'check' | 'not-null'

/**
 * A write broke a rule of the schema, or a value does not fit its column. A foreign key is reported
 * by the table and column that hold the reference, also when deleting the parent was refused.
 *
 * @example if (error instanceof ConstraintError && error.columns.includes('email')) …
 */
export class ConstraintError extends Error {
  override name = 'ConstraintError'
  readonly kind: ConstraintKind
  readonly table: string
  /** Keys as the schema spells them. Empty for a `check(name, …)`, which has `constraint` instead. */
  readonly columns: string[]
  readonly constraint: string | undefined

  constructor(kind: ConstraintKind, table: string, columns: string[], constraint?: string) {
    const place = columns.length > 0 ? `${table} (${columns.join(', ')})` : table
    super(`The ${kind} constraint on ${place} failed${constraint ? `: ${constraint}` : ''}.`)
    this.kind = kind
    this.table = table
    this.columns = columns
    this.constraint = constraint
  }
}
