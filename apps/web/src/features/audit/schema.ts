import { column, index, table } from '@hagg/lib/db'

/** It holds names and no references, so an entry outlives its user. */
export const auditLog = table(
  'audit_log',
  {
    id: column.id(),
    at: column.instant().notNull(),
    actor: column.text(),
    /** The client's address, or `cli`. */
    source: column.text(),
    action: column.text().notNull(),
    subject: column.text(),
    /** JSON, kept as text so that it can be searched. */
    details: column.text(),
    /** The row in whose history it is, such as `users/12`. */
    rowName: column.text(),
  },
  (t) => [index('audit_log_at').on(t.at, t.id), index('audit_log_row_name').on(t.rowName, t.id)],
)
