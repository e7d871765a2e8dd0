import { contains, type Database, eachRow, type Page, paginate } from '@hagg/lib/db'
import { uploadsTable } from '@hagg/lib/uploads'
import { and, desc, eq, getTableColumns, sql } from 'drizzle-orm'
import { noteExports, notes } from './schema.ts'

export type Note = typeof notes.$inferSelect & { attachmentName: string | null }
type NoteValues = Pick<typeof notes.$inferInsert, 'title' | 'body' | 'attachment'>
type NoteExport = typeof noteExports.$inferSelect

/** Every call takes the user, so no handler can reach another's note by mistake. */
export interface NoteStore {
  page(userId: number, query: { q: string; page: number }): Promise<Page<Note>>
  all(userId: number): AsyncIterable<Note>
  find(userId: number, id: number): Promise<Note | undefined>
  add(userId: number, values: NoteValues): Promise<void>
  /** A value that is `undefined` stays as it is. */
  update(userId: number, id: number, values: NoteValues): Promise<void>
  delete(userId: number, id: number): Promise<void>
  findExport(userId: number): Promise<NoteExport | undefined>
  setExport(values: NoteExport): Promise<void>
}

export function noteStore(db: Database): NoteStore {
  const select = () =>
    db
      .select({ ...getTableColumns(notes), attachmentName: uploadsTable.name })
      .from(notes)
      .leftJoin(uploadsTable, eq(uploadsTable.key, notes.attachment))
  const of = (userId: number) => eq(notes.userId, userId)
  const one = (userId: number, id: number) => and(of(userId), eq(notes.id, id))
  // A query that runs often is built once.
  const insert = db.prepare(
    db.insert(notes).values({
      userId: sql.placeholder('userId'),
      title: sql.placeholder('title'),
      body: sql.placeholder('body'),
      attachment: sql.placeholder('attachment'),
    }),
  )

  return {
    page(userId, { q, page }) {
      const matching = and(of(userId), contains([notes.title, notes.body], q))
      return paginate(db, select().where(matching).orderBy(desc(notes.id)), { page })
    },
    all: (userId) => eachRow(db, select().where(of(userId)), { by: [notes.id] }),
    find: async (userId, id) => (await select().where(one(userId, id)))[0],
    async add(userId, { title, body = null, attachment = null }) {
      await insert({ userId, title, body, attachment })
    },
    async update(userId, id, values) {
      await db.update(notes).set(values).where(one(userId, id))
    },
    async delete(userId, id) {
      await db.delete(notes).where(one(userId, id))
    },
    findExport: async (userId) =>
      (await db.select().from(noteExports).where(eq(noteExports.userId, userId)))[0],
    async setExport(values) {
      await db
        .insert(noteExports)
        .values(values)
        .onConflictDoUpdate({ target: noteExports.userId, set: values })
    },
  }
}
