import { and, eq, lte, notExists, type SQL } from 'drizzle-orm'
import type { Logger } from '../../base/log/index.ts'
import {
  allOwners,
  ConstraintError,
  type Database,
  describeColumns,
  eachRow,
  type Table,
} from '../../data/db/index.ts'
import { uploadsTable as files, uploadTrashTable as trash } from './schema.ts'
import type { FileStore } from './store.ts'

export interface CleanerOptions {
  db: Database
  log: Logger
  store: FileStore
  /** The app's tables, among which those with an `uploadColumn()` are found. */
  tables: readonly Table[]
  /** Milliseconds for which the bytes outlive the last row that referred to them. Default: 0. */
  keepDeleted?: number
}

export interface Cleaner {
  /** Ends the hold on a file, and removes it at once unless a row refers to it. It never throws. */
  release(key: string): Promise<void>
  /** Removes every file that nothing holds or refers to. Gives their number. */
  sweep(): Promise<number>
}

export function createCleaner({ db, log, store, tables, keepDeleted = 0 }: CleanerOptions): Cleaner {
  const unused = () =>
    and(
      allOwners,
      lte(files.heldUntil, new Date()),
      ...tables.flatMap((table) =>
        describeColumns(table)
          .filter(({ references }) => references?.table === files)
          .map(({ column }) => notExists(db.select({ column }).from(table).where(eq(column, files.key)))),
      ),
    )

  /** The foreign keys have the last word: they also know rows written just now, and undeclared tables. */
  async function moveToTrash(key: string, keep: number): Promise<boolean> {
    try {
      return await db.transaction(async () => {
        const { changes } = await db.delete(files).where(and(eq(files.key, key), unused()))
        if (changes > 0) await db.insert(trash).values({ key, removeAt: new Date(Date.now() + keep) })
        return changes > 0
      })
    } catch (error) {
      if (error instanceof ConstraintError && error.kind === 'foreign-key') return false
      throw error
    }
  }

  async function erase(key: string): Promise<void> {
    await store.remove(key)
    await db.delete(trash).where(eq(trash.key, key))
  }

  const rowsIn = (table: typeof files | typeof trash, condition: SQL | undefined) =>
    eachRow(db, db.select({ key: table.key }).from(table).where(condition), { by: [table.key] })

  const warn = (key: string) => (err: unknown) => log.warn({ err, key }, 'a file is left for the next sweep')

  return {
    async release(key) {
      try {
        await db
          .update(files)
          .set({ heldUntil: new Date(0) })
          .where(eq(files.key, key))
        if (await moveToTrash(key, 0)) await erase(key)
      } catch (error) {
        warn(key)(error)
      }
    },
    async sweep() {
      for await (const { key } of rowsIn(files, unused())) await moveToTrash(key, keepDeleted)
      let removed = 0
      for await (const { key } of rowsIn(trash, lte(trash.removeAt, new Date()))) {
        await erase(key).then(() => removed++, warn(key))
      }
      return removed
    },
  }
}
