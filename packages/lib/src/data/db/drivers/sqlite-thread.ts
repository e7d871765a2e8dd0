import { setImmediate as nextTurn } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { type MessagePort, Worker } from 'node:worker_threads'
import Sqlite from 'better-sqlite3'
import { type sqlFunctions, sqlFunctionsSource } from '../schema/fold.ts'
import { DatabaseUnavailableError } from './errors.ts'
import { lockTimeout } from './mutex.ts'

export interface Job {
  sql: string
  values: unknown[]
  arrays: boolean
  bigints: boolean
}

export interface Outcome {
  rows: unknown[]
  /** Milliseconds of work. */
  took: number
  /** What SQLite threw. */
  error?: Error
}

interface Batch {
  rows: Record<string, unknown>[]
  took: number
  done: boolean
  hasBlobs?: boolean
  failure?: { message: string; code: string | undefined }
}

interface Setup {
  path: string
  options: Sqlite.Options
  /** Shared memory: 1 once the thread is to end. */
  ending: Int32Array
}

/** The thread's whole program. It is sent as text, so it needs no file and may use only its parameters. */
function serve(
  port: MessagePort,
  setup: Setup,
  Database: typeof Sqlite,
  functions: typeof sqlFunctions,
): void {
  let sqlite: Sqlite.Database | undefined
  let cursor: Iterator<Record<string, unknown>> | undefined

  function open(): Sqlite.Database {
    const opened = new Database(setup.path, setup.options)
    for (const [name, work] of Object.entries(functions)) opened.function(name, { deterministic: true }, work)
    opened.function('in_time', () => 1 - Atomics.load(setup.ending, 0))
    // A long walk gains nothing from a large cache.
    opened.pragma('cache_size = -2000')
    return opened
  }

  // A job starts a read, and each `more` takes a few milliseconds' worth of its rows.
  port.on('message', (message: Job | 'more' | 'end') => {
    if (message === 'end') {
      cursor?.return?.()
      sqlite?.close()
      return port.close()
    }
    const batch: Batch = { rows: [], took: 0, done: false }
    try {
      sqlite ??= open()
      const started = performance.now()
      if (message !== 'more') {
        const statement = sqlite.prepare<unknown[], Record<string, unknown>>(message.sql)
        batch.done = !statement.reader
        if (batch.done) statement.run(message.values)
        else cursor = statement.raw(message.arrays).safeIntegers(message.bigints).iterate(message.values)
      }
      while (cursor && !batch.done && batch.took < 4) {
        const { done = false, value } = cursor.next()
        batch.done = done
        if (!done) batch.rows.push(value)
        batch.took = performance.now() - started
      }
      batch.hasBlobs = batch.rows.some((row) => Object.values(row).some(Buffer.isBuffer))
    } catch (error) {
      // SQLite throws only errors, and a clone of one loses its code.
      const { message, code } = error as Error & { code?: string }
      batch.failure = { message, code }
    }
    port.postMessage(batch)
  })
}

/** A thread with its own connection, for one statement at a time. It keeps the process alive only while it works. */
export class Thread {
  readonly ended: Promise<void>
  readonly #worker: Worker
  readonly #ending = new Int32Array(new SharedArrayBuffer(4))
  #answer: PromiseWithResolvers<Batch> | undefined
  #death: Error | undefined

  constructor(path: string, options: Sqlite.Options) {
    const driver = JSON.stringify(fileURLToPath(import.meta.resolve('better-sqlite3')))
    // tsx wraps each function in a call of `__name`.
    const code = `const __name = (named) => named, { parentPort, workerData } = require('node:worker_threads');
      (${serve})(parentPort, workerData, require(${driver}), ${sqlFunctionsSource()})`
    const workerData: Setup = { path, options: { timeout: lockTimeout, ...options }, ending: this.#ending }
    this.#worker = new Worker(code, { eval: true, workerData, execArgv: [], env: {} })
    let reason = 'it was stopped'
    this.#worker.on('message', (batch) => this.#answer?.resolve(batch))
    this.#worker.on('error', (error: Error) => {
      reason = error.message
    })
    this.ended = new Promise((resolve) => {
      this.#worker.on('exit', () => {
        resolve()
        this.#death = new DatabaseUnavailableError(
          `A thread that was reading ${path} ended: ${reason}. Try again.`,
        )
        this.#answer?.reject(this.#death)
      })
    })
  }

  async run(job: Job): Promise<Outcome> {
    const outcome: Outcome = { rows: [], took: 0 }
    this.#worker.ref()
    try {
      for (let message: Job | 'more' = job; ; message = 'more') {
        const { rows, took, done, hasBlobs, failure } = await this.#ask(message)
        if (failure) {
          const { message, code } = failure
          return { ...outcome, error: code ? new Sqlite.SqliteError(message, code) : new Error(message) }
        }
        for (const row of rows) outcome.rows.push(hasBlobs ? withBuffers(row) : row)
        outcome.took += took
        if (done) return outcome
        // Node takes up to a thousand messages in a row before anything else has its turn.
        await nextTurn()
      }
    } finally {
      if (!this.#ending[0]) this.#worker.unref()
    }
  }

  /** Stops its read at the next `in_time()`. */
  end(): Promise<void> {
    Atomics.store(this.#ending, 0, 1)
    this.#worker.ref()
    this.#worker.postMessage('end')
    return this.ended
  }

  #ask(message: Job | 'more'): Promise<Batch> {
    if (this.#death) throw this.#death
    this.#worker.postMessage(message)
    this.#answer = Promise.withResolvers()
    return this.#answer.promise
  }
}

/** A clone of a `Buffer` is a plain `Uint8Array`. */
function withBuffers(row: Record<string, unknown>): unknown {
  for (const [key, value] of Object.entries(row)) {
    if (value instanceof Uint8Array) row[key] = Buffer.from(value.buffer, value.byteOffset, value.length)
  }
  return row
}
