import { column, type Database, table } from './index.ts'

export const counter = table('counter', { value: column.integer().notNull() })
export const receipts = table('receipts', { value: column.integer().primaryKey() })

/** Reads, then writes two tables: a lost update or a torn transaction makes them disagree. */
export const countUp = (db: Database): Promise<number> =>
  db.transaction(async () => {
    await db.lock('counter')
    const [{ value }] = await db.select().from(counter)
    await db.update(counter).set({ value: value + 1 })
    await db.insert(receipts).values({ value: value + 1 })
    return value + 1
  })
