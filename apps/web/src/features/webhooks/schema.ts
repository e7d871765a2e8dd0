import { column, index, table } from '@hagg/lib/db'

/** One message for one endpoint, with how its last attempt went. */
export const deliveries = table(
  'webhook_deliveries',
  {
    id: column.id(),
    messageId: column.text().notNull(),
    endpoint: column.text().notNull(),
    event: column.text().notNull(),
    body: column.text().notNull(),
    state: column.enum(['waiting', 'delivered', 'failed']).notNull(),
    attempts: column.integer().notNull().default(0),
    status: column.integer(),
    error: column.text(),
    createdAt: column.instant().notNull(),
    triedAt: column.instant(),
    dueAt: column.instant(),
  },
  (t) => [index('webhook_deliveries_created_at').on(t.createdAt)],
)
