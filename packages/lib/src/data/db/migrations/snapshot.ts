import { basename, dirname, join } from 'node:path'
import { requireNodeApi } from '../drivers/sqlite-errors.ts'
import { Thread } from '../drivers/sqlite-thread.ts'

/** Where a copy of a SQLite file is kept. */
export const snapshotFile = (path: string, occasion: string): string =>
  join(dirname(path), 'snapshots', `${occasion}-${basename(path)}`)

/** The first value of a statement that takes as long as the file is large. A server goes on meanwhile. */
export async function inThread(path: string, sql: string, ...values: string[]): Promise<unknown> {
  requireNodeApi()
  // A read-only connection would leave its write-ahead log behind.
  const thread = new Thread(path, { fileMustExist: true })
  const job = { sql, values, arrays: true, bigints: false }
  const { rows, error } = await thread.run(job).finally(() => thread.end())
  if (error) throw error
  return rows.flat()[0]
}

/** Copies the last commit into an empty file. Writers carry on meanwhile. */
export async function snapshot(path: string, target: string): Promise<void> {
  await inThread(path, 'vacuum into ?', target)
}
