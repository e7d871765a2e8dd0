import type { Database } from 'better-sqlite3'
import { UserError } from '../../base/errors.ts'

/** Its items are kept as JSON. */
export interface ScratchList<Item> extends Iterable<Item> {
  readonly length: number
  push(item: Item): void
  /** The items in order, some 32 KB of them at a time. */
  batches(): Iterable<Item[]>
}

export interface ScratchMap {
  get(key: string | number): number | undefined
  set(key: string | number, value: number): void
}

/** Makes collections that take the same memory however much they hold. */
export interface Scratch {
  list<Item>(): ScratchList<Item>
  map(): ScratchMap
}

const batchLength = 32_768

/**
 * Gives `work` a private SQLite database, whichever the app uses. Past 4 MB it spills into a file in `TMPDIR` that has
 * no name, so nothing is left behind even by a process that is killed.
 *
 * @example await withScratch(async (scratch) => { const rows = scratch.list<string[]>(); … })
 */
export async function withScratch<T>(work: (scratch: Scratch) => Promise<T>): Promise<T> {
  const { default: Sqlite } = await import('better-sqlite3')
  const sqlite = new Sqlite('')
  let tables = 0
  try {
    sqlite.exec('pragma cache_size = -4000; begin')
    return await work({
      list: () => listIn(sqlite, `t${++tables}`),
      map: () => mapIn(sqlite, `t${++tables}`),
    })
  } finally {
    sqlite.close()
  }
}

function listIn<Item>(sqlite: Database, table: string): ScratchList<Item> {
  const stored = tableIn<string>(sqlite, table, '(key integer primary key, value)')
  let [length, full, last] = [0, 0, '']
  function* batches(): Generator<Item[]> {
    for (let at = 0; at < full; at++) yield JSON.parse(`[${stored.get(at)}]`)
    if (last) yield JSON.parse(`[${last}]`)
  }
  return {
    get length() {
      return length
    },
    push(item) {
      length++
      last += (last && ',') + JSON.stringify(item)
      if (last.length < batchLength) return
      stored.set(full++, last)
      last = ''
    },
    batches,
    *[Symbol.iterator]() {
      for (const batch of batches()) yield* batch
    },
  }
}

const mapIn = (sqlite: Database, table: string): ScratchMap =>
  tableIn<number>(sqlite, table, '(key primary key, value) without rowid')

function tableIn<Value>(sqlite: Database, table: string, shape: string) {
  sqlite.exec(`create table ${table} ${shape}`)
  const read = sqlite.prepare<unknown[], Value>(`select value from ${table} where key = ?`).pluck()
  const write = sqlite.prepare(`replace into ${table} values (?, ?)`)
  return {
    get: (key: string | number) => read.get(key),
    set(key: string | number, value: Value): void {
      try {
        write.run(key, value)
      } catch (cause) {
        const reason = cause instanceof Error ? cause.message : cause
        throw new UserError(`Cannot write a temporary file: ${reason}. Set TMPDIR to a folder with room.`, {
          cause,
        })
      }
    },
  }
}
