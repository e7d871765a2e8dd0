import { and, eq, lt, ne, or, sql } from 'drizzle-orm'
import { column, type Database, index, table } from '../../data/db/index.ts'
import type { SessionRecord, SessionStore } from './store.ts'

export const sessionsTable = table(
  'sessions',
  {
    id: column.text().primaryKey(),
    userId: column.integer(),
    data: column.json<SessionRecord['data']>().notNull(),
    createdAt: column.instant().notNull(),
    seenAt: column.instant().notNull(),
  },
  (t) => [index('sessions_user_id').on(t.userId)],
)

/** Sessions in `sessionsTable`: they survive a restart, and every server on the database shares them. */
export function databaseSessionStore(db: Database): SessionStore {
  const t = sessionsTable
  const hasId = eq(t.id, sql.placeholder('id'))
  const select = db.prepare(db.select().from(t).where(hasId))
  const get: SessionStore['get'] = async (id) => (await select({ id }))[0]
  const setData = db.prepare(
    db
      .update(t)
      .set({ data: sql`${sql.param(sql.placeholder('data'), t.data)}` })
      .where(hasId),
  )

  return {
    get,
    async create(record) {
      await db.insert(t).values(record)
    },
    async touch(id, seenAt) {
      await db.update(t).set({ seenAt }).where(eq(t.id, id))
    },
    update: (id, change) =>
      (db.shareCommit ?? db.transaction)(async () => {
        await db.lock(`session ${id}`)
        const record = await get(id)
        if (!record) return undefined
        const data = change(record.data)
        await setData({ id, data })
        return data
      }),
    delete: async (id) => (await db.delete(t).where(eq(t.id, id)).returning())[0],
    listByUser: async (userId) => db.select().from(t).where(eq(t.userId, userId)),
    async deleteByUser(userId, exceptId = '') {
      const theirs = and(eq(t.userId, userId), ne(t.id, exceptId))
      return (await db.delete(t).where(theirs).returning({ id: t.id })).length
    },
    async sweep(before) {
      const expired = or(lt(t.createdAt, before.createdAt), lt(t.seenAt, before.seenAt))
      return (await db.delete(t).where(expired).returning({ id: t.id })).length
    },
  }
}
