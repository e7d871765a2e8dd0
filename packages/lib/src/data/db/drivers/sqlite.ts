import { closeSync, existsSync, mkdirSync, openSync } from 'node:fs'
import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import Sqlite from 'better-sqlite3'
import { plainKey, searchKey } from '../schema/fold.ts'
import { storable } from '../schema/kinds.ts'
import type { Connection, Driver, Result, Statement } from './driver.ts'
import { DatabaseUnavailableError } from './errors.ts'
import { LockedError, lockTimeout, Mutex } from './mutex.ts'
import { isBusy, requireNodeApi, translate } from './sqlite-errors.ts'

const cachedStatements = 500
const begin: Statement = { text: 'begin immediate' }

/** Opens the file, creating it and its folder for the owner alone. */
export async function openSqlite(path: string, synchronous: 'normal' | 'full'): Promise<Driver> {
  const writer = await openFile(path, synchronous)
  const lock = new Mutex()
  let reader: Handle | undefined

  const connection: Connection = {
    query: (statement, params) => whenFree(() => writer.run(statement, params)),
    script: async (text) => writer.script(text),
    begin: () => whenFree(() => void writer.run(begin)),
    async rollback() {
      if (writer.sqlite.inTransaction) writer.script('rollback')
    },
    release: () => lock.release(),
  }

  return {
    query(statement, params) {
      if (path !== ':memory:' && /^\s*select\b/i.test(statement.text)) {
        return whenFree(() => read(statement, params))
      }
      return lock.run(() => connection.query(statement, params))
    },
    async connect() {
      await lock.acquire()
      return connection
    },
    close: () =>
      lock.run(async () => {
        reader?.sqlite.close()
        writer.sqlite.close()
      }),
  }

  /** While a transaction is open, a second connection reads the last commit without waiting. */
  function read(statement: Statement, params?: readonly unknown[]): Result {
    if (!lock.held) return writer.run(statement, params)
    reader ??= new Handle(new Sqlite(path, { readonly: true, timeout: 0 }))
    return reader.run(statement, params)
  }
}

async function openFile(path: string, synchronous: string): Promise<Handle> {
  requireNodeApi()
  let sqlite: Sqlite.Database | undefined
  try {
    // Closing any descriptor of a file drops the process's locks on it, so an existing one is left alone.
    if (path !== ':memory:' && !existsSync(path)) {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
      closeSync(openSync(path, 'a', 0o600))
    }
    sqlite = new Sqlite(path, { timeout: 0 })
    const handle = new Handle(sqlite)
    // The read takes the shared file lock by which a restore knows that the database is in use.
    const setUp = `pragma journal_mode = wal; pragma synchronous = ${synchronous}; pragma foreign_keys = on;
      pragma journal_size_limit = 67108864; select count(*) from sqlite_schema`
    await whenFree(() => handle.sqlite.exec(setUp))
    return handle
  } catch (error) {
    sqlite?.close()
    const reason = error instanceof Error ? error.message : error
    throw new DatabaseUnavailableError(
      `Cannot open the database ${path}: ${reason}. Check DB_URL and the file.`,
    )
  }
}

/** Waits for another process's lock between tries: SQLite's own busy timeout would block the event loop. */
async function whenFree<T>(attempt: () => T): Promise<T> {
  let deadline: number | undefined
  for (;;) {
    try {
      return attempt()
    } catch (error) {
      if (!isBusy(error)) throw error
      deadline ??= performance.now() + lockTimeout
      if (performance.now() > deadline) throw new LockedError()
      await sleep(1 + Math.random() * 4)
    }
  }
}

interface Compiled {
  statement: Sqlite.Statement
  /** The form of rows that it is set to. */
  arrays: boolean
  bigints: boolean
}

/** A connection with its compiled statements. */
class Handle {
  readonly sqlite: Sqlite.Database
  readonly #compiled = new Map<string, Compiled>()

  constructor(sqlite: Sqlite.Database) {
    this.sqlite = sqlite
    sqlite.function('search_key', { deterministic: true }, (text) => text && searchKey(String(text)))
    sqlite.function('plain_key', { deterministic: true }, (text) => text && plainKey(String(text)))
  }

  run({ text, arrays = false, bigints = false }: Statement, params: readonly unknown[] = []): Result {
    const values = params.map(bind)
    try {
      const compiled = this.#compile(text)
      const { statement } = compiled
      if (!statement.reader) return { rows: [], changes: statement.run(values).changes }
      if (compiled.arrays !== arrays || compiled.bigints !== bigints) {
        statement.raw(arrays).safeIntegers(bigints)
        Object.assign(compiled, { arrays, bigints })
      }
      const rows = statement.all(values)
      return { rows, changes: rows.length }
    } catch (error) {
      throw isBusy(error) ? error : translate(error, this.sqlite, text, values)
    }
  }

  script(text: string): void {
    try {
      this.sqlite.exec(text)
    } catch (error) {
      throw translate(error, this.sqlite, text)
    }
  }

  #compile(text: string): Compiled {
    let compiled = this.#compiled.get(text)
    if (!compiled) {
      if (this.#compiled.size >= cachedStatements) this.#compiled.clear()
      compiled = { statement: this.sqlite.prepare(text), arrays: false, bigints: false }
      this.#compiled.set(text, compiled)
    }
    return compiled
  }
}

function bind(value: unknown): unknown {
  if (typeof value === 'string') return storable(value)
  const plain = value instanceof Date || typeof value === 'boolean' ? Number(value) : value
  // The driver binds every number as a float, which would turn integer arithmetic into fractions.
  return typeof plain === 'number' && Number.isSafeInteger(plain) ? BigInt(plain) : plain
}
