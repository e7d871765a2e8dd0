import { column, table } from '../../data/db/index.ts'
import { ColumnBuilder } from '../../data/db/schema/column.ts'

/** Every file in the store. Its row is written before its first byte, so none is ever unaccounted for. */
export const uploadsTable = table('uploads', {
  key: column.text().primaryKey(),
  name: column.text().notNull(),
  type: column.text().notNull(),
  size: column.integer().notNull(),
  /** Until then it stays even if nothing refers to it: whoever stores it is still at work. */
  heldUntil: column.instant().notNull(),
})

/** Files that no row can refer to any more, and whose bytes are still to be removed. */
export const uploadTrashTable = table('upload_trash', {
  key: column.text().primaryKey(),
  removeAt: column.instant().notNull(),
})

/** A file in the store. `name` is the user's text, and `type` was told from the content. */
export type StoredFile = Omit<typeof uploadsTable.$inferSelect, 'heldUntil'>

/**
 * A column for a file's key. A file is kept for as long as such a column holds its key, and no longer.
 *
 * @example table('notes', { id: column.id(), attachment: uploadColumn() })
 */
export function uploadColumn(): ColumnBuilder<string> {
  return new ColumnBuilder<string>('text', undefined, { holds: true })
    .unique()
    .references(() => uploadsTable.key)
}
