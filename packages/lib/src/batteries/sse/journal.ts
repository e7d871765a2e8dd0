import { and, gt, inArray, lt, max, sql } from 'drizzle-orm'
import { column, type Database, table } from '../../data/db/index.ts'

/** The last minutes' messages. Every process reads them here, and so does a page that missed some. */
export const liveMessagesTable = table('live_messages', {
  /** The time of sending in microseconds, raised where needed so that ids go up in commit order. */
  id: column.integer().primaryKey(),
  channel: column.text().notNull(),
  body: column.text().notNull(),
})

export type Entry = typeof liveMessagesTable.$inferSelect

/** Milliseconds for which a message can be caught up on. */
export const keptFor = 120_000
export const notifyChannel = 'hagg_live'
export const batchSize = 100

/** The id that a message would have got this many milliseconds ago. */
export const idAt = (ago = 0): number => (Date.now() - ago) * 1000

export interface Journal {
  append(channel: string, body: string): Promise<void>
  lastId(): Promise<number>
  /** The next batch, of all channels or of these. */
  after(id: number, channels?: string[]): Promise<Entry[]>
}

export function openJournal(db: Database): Journal {
  const t = liveMessagesTable
  const following = (condition: ReturnType<typeof and>) =>
    db.select().from(t).where(condition).orderBy(t.id).limit(batchSize)
  const next = db.prepare(following(gt(t.id, sql.placeholder('id'))))
  const now = sql`cast(${sql.placeholder('now')} as bigint)`
  const insert = db.prepare(
    db.insert(t).values({
      id: sql`coalesce((select max(id) + 1 from ${t} where id >= ${now}), ${now})`,
      channel: sql.placeholder('channel'),
      body: sql.placeholder('body'),
    }),
  )
  const prune = db.prepare(db.delete(t).where(lt(t.id, sql.placeholder('before'))))

  return {
    append: (channel, body) =>
      (db.shareCommit ?? db.transaction)(async () => {
        await db.lock(notifyChannel)
        await insert({ now: idAt(), channel, body })
        // Twice the promised time, for servers whose clocks differ.
        await prune({ before: idAt(2 * keptFor) })
        // The notification only wakes the readers, so its limit of 8,000 bytes never matters.
        if (db.dialect === 'postgres') await db.raw(`notify ${notifyChannel}`)
      }),
    lastId: async () => (await db.select({ id: max(t.id) }).from(t))[0]?.id ?? 0,
    after: async (id, channels) =>
      channels ? following(and(gt(t.id, id), inArray(t.channel, channels))) : next({ id }),
  }
}
