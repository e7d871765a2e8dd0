import { column, index, table } from '@hagg/lib/db'
import { uploadColumn } from '@hagg/lib/uploads'
import { usersTable } from '../users/index.ts'

const owner = () => column.owner('user', () => usersTable.id)

export const notes = table(
  'notes',
  {
    id: column.id(),
    userId: owner(),
    title: column.text().notNull().searchable(),
    titleOrder: column.orderOf('title'),
    body: column.text().searchable(),
    attachment: uploadColumn(),
    createdAt: column.createdAt(),
  },
  (t) => [index('notes_user_id').on(t.userId, t.id)],
)

/** Each user's latest export. It has a file once its job is done. */
export const noteExports = table('note_exports', {
  userId: owner().primaryKey(),
  jobId: column.integer().notNull(),
  file: uploadColumn(),
})
