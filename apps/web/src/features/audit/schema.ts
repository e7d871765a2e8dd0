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
  },
  (t) => [index('audit_log_at').on(t.at, t.id)],
)
