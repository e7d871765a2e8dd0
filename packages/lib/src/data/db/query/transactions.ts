import { AsyncLocalStorage } from 'node:async_hooks'
import { atEndOfTurn } from '../../../base/turn.ts'
import type { Connection, Driver, Log, Queryable, Result, Statement } from '../drivers/driver.ts'
import { Mutex } from '../drivers/mutex.ts'
import type { Observers, PlacedStatement } from './observers.ts'

/** A transaction, or a savepoint in one. */
interface Level {
  connection: Connection
  parent: Level | undefined
  /** Statements and nested levels take turns, so that none lands in another's savepoint. */
  turn: Mutex
  /** `closing` takes no new work, but finishes what was started. */
  state: 'open' | 'closing' | 'ended'
  failure: unknown
  afterCommit: (() => unknown)[]
}

/** Work that waits for a transaction with others. */
interface Sharer {
  /** Runs it. This never rejects, and gives the error if it has spoilt the transaction. */
  start(shared: Level): Promise<{ error: unknown } | undefined>
  committed: PromiseWithResolvers<void>
}

/** Milliseconds after which a shared transaction takes no further work. */
const longestShared = 10

const begin: Statement = { text: 'begin' }
const commit: Statement = { text: 'commit' }
const rollback: Statement = { text: 'rollback' }

/** Sends each statement to the transaction that its caller is in, or else to the driver. */
export class Transactions implements Queryable {
  readonly #current = new AsyncLocalStorage<Level | undefined>()
  readonly #driver: Driver
  readonly #observers: Observers
  readonly #log: Log | undefined
  #sharers: Sharer[] | undefined
  /** Resolves when no more work waits for a shared transaction. */
  shared: Promise<void> | undefined

  constructor(driver: Driver, observers: Observers, log: Log | undefined) {
    this.#driver = driver
    this.#observers = observers
    this.#log = log
  }

  get active(): boolean {
    return this.#current.getStore() !== undefined
  }

  query(statement: PlacedStatement, params?: readonly unknown[]): Promise<Result> {
    const level = this.#current.getStore()
    return this.#observers.around(statement, params, () =>
      level
        ? inTurn(level, () => level.connection.query(statement, params), true)
        : this.#driver.query(statement, params),
    )
  }

  async run<T>(work: () => PromiseLike<T>): Promise<T> {
    const parent = this.#current.getStore()
    if (parent) return inTurn(parent, () => this.#savepoint(parent, work), false)

    return this.#outermost((level) => this.#enter(level, work))
  }

  async #outermost<T>(work: (level: Level) => Promise<T>): Promise<T> {
    const connection = await this.#observers.around(begin, [], () => this.#begin())
    const level = newLevel(connection, undefined)
    let result: T
    try {
      result = await work(level)
      await this.#observers.around(commit, [], async () => void (await connection.query(commit)))
    } catch (error) {
      await this.#observers.around(rollback, [], () => connection.rollback())
      throw error
    } finally {
      connection.release()
    }
    for (const callback of level.afterCommit) await this.#call(callback)
    return result
  }

  async #begin(): Promise<Connection> {
    const connection = await this.#driver.connect()
    try {
      await connection.begin()
      return connection
    } catch (error) {
      await connection.rollback()
      connection.release()
      throw error
    }
  }

  /** Like `run`, but all that is started in one turn of the event loop shares a transaction, and so one commit. */
  async share<T>(work: () => Promise<T>): Promise<T> {
    if (this.active) return this.run(work)
    const [turn, committed] = [Promise.withResolvers<Level>(), Promise.withResolvers<void>()]
    // Called from here, the work keeps its own scope.
    const result = turn.promise.then((level) => this.#enter(level, work))
    const start: Sharer['start'] = (shared) => {
      const level = newLevel(shared.connection, shared)
      turn.resolve(level)
      return result.then(
        () => undefined,
        (error) => (level.failure === undefined ? undefined : { error }),
      )
    }
    if (this.#sharers) this.#sharers.push({ start, committed })
    else this.shared = this.#serve([{ start, committed }])
    await committed.promise
    const value = await result
    for (const callback of (await turn.promise).afterCommit) await this.#call(callback)
    return value
  }

  async #serve(waiting: Sharer[]): Promise<void> {
    this.#sharers = waiting
    while (waiting.length > 0) {
      await new Promise<void>(atEndOfTurn)
      const taken: Sharer[] = []
      try {
        await this.#outermost(async (level) => {
          const until = performance.now() + longestShared
          for (let next = waiting.shift(); next; next = waiting.shift()) {
            taken.push(next)
            const spoilt = await next.start(level)
            if (spoilt) throw spoilt.error
            if (performance.now() > until) break
          }
        })
        for (const { committed } of taken) committed.resolve()
      } catch (error) {
        // With none taken it could not begin, and all have waited as long as they would have alone.
        for (const { committed } of taken.length > 0 ? taken : waiting.splice(0)) committed.reject(error)
      }
    }
    this.#sharers = undefined
  }

  afterCommit(callback: () => unknown): void {
    const level = this.#current.getStore()
    if (!level) void this.#call(callback)
    else if (level.state === 'ended') throw outlived()
    else level.afterCommit.push(callback)
  }

  async #savepoint<T>(parent: Level, work: () => PromiseLike<T>): Promise<T> {
    const level = newLevel(parent.connection, parent)
    const send = async (text: string) => {
      // The connection may already serve someone else.
      if (hasEnded(parent)) throw outlived()
      await this.#observers
        .around({ text }, [], () => parent.connection.script(text))
        .catch((error) => {
          parent.failure ??= error
          throw error
        })
    }
    await send('savepoint nested')
    try {
      const result = await this.#enter(level, work)
      await send('release nested')
      parent.afterCommit.push(...level.afterCommit)
      return result
    } catch (error) {
      // If this fails too the parent is marked, and the first error says more.
      await send('rollback to nested; release nested').catch(() => {})
      throw error
    }
  }

  async #enter<T>(level: Level, work: () => PromiseLike<T>): Promise<T> {
    let result: T
    try {
      // A query starts when it is awaited, so a returned one is awaited within the scope.
      result = await this.#current.run(level, async () => await work())
    } finally {
      level.state = 'closing'
      try {
        if (level.turn.held) await level.turn.acquire()
      } finally {
        level.state = 'ended'
      }
    }
    assertSound(level)
    return result
  }

  /** The commit stands whatever the callback does, so its failure is logged and not thrown. */
  async #call(callback: () => unknown): Promise<void> {
    try {
      await callback()
    } catch (err) {
      ;(this.#log ?? console).error({ err }, 'An afterCommit callback failed')
    }
  }
}

function newLevel(connection: Connection, parent: Level | undefined): Level {
  return { connection, parent, turn: new Mutex(), state: 'open', failure: undefined, afterCommit: [] }
}

const hasEnded = (level: Level | undefined): boolean =>
  level !== undefined && (level.state === 'ended' || hasEnded(level.parent))

const outlived = (): Error =>
  new Error(
    'The database was used by work that outlived its transaction. Await that work inside ' +
      'db.transaction(), or start it with db.afterCommit().',
  )

/** PostgreSQL gives up a transaction at its first failed statement. With `spoils`, SQLite is held to the same. */
async function inTurn<T>(level: Level, work: () => Promise<T>, spoils: boolean): Promise<T> {
  if (level.state !== 'open') throw outlived()
  const turn = level.turn.acquire()
  if (turn) await turn
  try {
    if (hasEnded(level)) throw outlived()
    assertSound(level)
    return await work()
  } catch (error) {
    if (spoils) level.failure ??= error
    throw error
  } finally {
    level.turn.release()
  }
}

function assertSound({ failure }: Level): void {
  if (failure === undefined) return
  throw new Error(
    'A statement failed earlier in this transaction, so it is rolled back. To carry on after a ' +
      'failure, wrap that statement in its own db.transaction().',
    { cause: failure },
  )
}
