import { quote } from '../schema/names.ts'
import type { Result, Statement } from './driver.ts'
import { isBusy, translate } from './sqlite-errors.ts'
import { bind, cachedStatements, type Handle } from './sqlite-handle.ts'
import { type Plan, planOf } from './sqlite-plan.ts'
import type { Threads } from './sqlite-threads.ts'

/** Milliseconds that a read gets on the main thread: at first, after it ran out of them, and after it stalled. */
const allowances = { usual: 10, short: 1, none: 0 }

/** A read that took this many milliseconds, and was not stopped, has stalled the process. */
const stall = 50

/** Milliseconds for which a table's size is trusted. */
const sizeAge = 1000

/** Milliseconds for which a read that was quick is trusted to be so again with the same values. */
const proofAge = 100

interface Paced extends Plan {
  allowance: number
  proof?: { params: readonly unknown[]; at: number }
}

/** In milliseconds. Early versions of Node 22 tell only the whole process's. */
function cpuTime(): number {
  const { user, system } = process.threadCpuUsage?.() ?? process.cpuUsage()
  return (user + system) / 1000
}

/** Runs each read on the main thread while it is quick, and starts it again on another thread when it is not. */
export class Reads {
  readonly handle: Handle
  readonly #threads: Threads
  readonly #plans = new Map<string, Paced | null>()
  readonly #sizes = new Map<string, { rows: number; at: number }>()
  /** Of the read that is running. */
  #clock = { allowance: 0, left: 0, at: 0 }
  /** Taken at most every 10 ms, since it costs a system call. */
  #cpu = { used: 0, at: 0 }

  constructor(handle: Handle, threads: Threads) {
    this.handle = handle
    this.#threads = threads
    handle.sqlite.function('in_time', () => {
      const [clock, now] = [this.#clock, performance.now()]
      // One long gap is a pause of the process and no fault of the read, so it counts for only so much.
      clock.left -= Math.min(now - clock.at, clock.allowance / 4)
      clock.at = now
      return clock.left < 0 ? 0 : 1
    })
  }

  run(statement: Statement, params: readonly unknown[] = []): Result | Promise<Result> {
    const plan = this.#planOf(statement.text)
    if (!plan) return this.handle.run(statement, params)
    const { allowance, proof } = plan
    const at = performance.now()
    if (allowance === allowances.none || plan.unbounded || this.#hasLargeTable(plan, at)) {
      return this.#onThread(plan, statement, params)
    }
    this.#clock = { allowance, left: allowance, at }
    if (at - this.#cpu.at > 10) this.#cpu = { used: cpuTime(), at }
    // Watching costs 20 ns for each row that is walked, which a read that is repeated often is spared.
    const proven = proof && at - proof.at < proofAge && params.every((value, n) => value === proof.params[n])
    try {
      const result = this.handle.run(statement, params, proven ? statement.text : plan.sql)
      if (!proven) plan.proof = { params, at }
      // A machine that is busy with other things can make any read take long.
      if (performance.now() - at > stall && cpuTime() - this.#cpu.used > stall)
        plan.allowance = allowances.none
      return result
    } catch (error) {
      if (this.#clock.left >= 0) {
        // The schema may have changed under the plan.
        this.#plans.delete(statement.text)
        throw error
      }
      plan.allowance = allowances.short
      return this.#onThread(plan, statement, params)
    }
  }

  async #onThread(plan: Paced, statement: Statement, params: readonly unknown[]): Promise<Result> {
    const { text, arrays = false, bigints = false } = statement
    const values = params.map(bind)
    const job = { sql: plan.sql, values, arrays, bigints }
    const { rows, took, error } = await this.#threads.run(job, this.handle.sqlite.inTransaction)
    if (error) throw translate(error, this.handle.sqlite, text, values)
    if (took < allowances.usual) plan.allowance = allowances.usual
    return { rows, changes: rows.length }
  }

  #planOf(text: string): Paced | null {
    let plan = this.#plans.get(text)
    if (plan !== undefined) return plan
    try {
      const found = planOf(this.handle.sqlite, text)
      plan = found ? { ...found, allowance: allowances.usual } : null
    } catch (error) {
      throw isBusy(error) ? error : translate(error, this.handle.sqlite, text, [])
    }
    if (this.#plans.size >= cachedStatements) this.#plans.clear()
    this.#plans.set(text, plan)
    return plan
  }

  #hasLargeTable({ unwatched }: Plan, now: number): boolean {
    for (const { table, most } of unwatched) {
      let size = this.#sizes.get(table)
      if (!size || now - size.at > sizeAge) {
        size = { rows: this.#mostRows(table), at: now }
        this.#sizes.set(table, size)
      }
      if (size.rows > most) return true
    }
    return false
  }

  /** From the first and last rowid, since a count may be slow. A table without them may be of any size. */
  #mostRows(table: string): number {
    const end = (order: string) => `(select rowid from ${quote(table)} order by rowid ${order} limit 1)`
    try {
      return Number(
        this.handle.run({ text: `select ${end('desc')} - ${end('asc')}`, arrays: true }).rows.flat()[0],
      )
    } catch {
      return Number.POSITIVE_INFINITY
    }
  }
}
