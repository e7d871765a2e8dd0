import { statSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { DatabaseUnavailableError } from './errors.ts'
import { closed } from './sqlite-errors.ts'
import { type Job, type Outcome, Thread } from './sqlite-thread.ts'

const mostThreads = 3
/** Milliseconds after which a spare thread ends, and after which a read that has found none is given up. */
export const patience = 30_000
/** Bytes to which SQLite cuts its write-ahead log back. */
export const logLimit: number = 64 * 2 ** 20

interface Waiting {
  job: Job
  since: number
  outcome: PromiseWithResolvers<Outcome>
}

/** The few threads that run a database's slow reads. Each starts when it is needed. */
export class Threads {
  readonly #path: string
  readonly #emptyLog: () => void
  readonly #all = new Set<Thread>()
  readonly #idle = new Map<Thread, NodeJS.Timeout>()
  readonly #running = new Set<Job>()
  #waiting: Waiting[] = []
  #longestLog = logLimit
  #state: 'open' | 'emptying' | 'closed' = 'open'

  /** `emptyLog` tries a checkpoint, without waiting. */
  constructor(path: string, emptyLog: () => void) {
    this.#path = path
    this.#emptyLog = emptyLog
  }

  /** The read of a transaction is `urgent`: every writer waits for it, so it waits for nothing. */
  run(job: Job, urgent: boolean): Promise<Outcome> {
    if (this.#state === 'closed') return Promise.reject(closed())
    if (urgent) return this.#work(job)
    const outcome = Promise.withResolvers<Outcome>()
    this.#waiting.push({ job, since: Date.now(), outcome })
    this.#next()
    return outcome.promise
  }

  async close(): Promise<void> {
    this.#state = 'closed'
    for (const { outcome } of this.#waiting.splice(0)) outcome.reject(closed())
    await Promise.all([...this.#all].map((thread) => this.#end(thread)))
  }

  #next(): void {
    while (this.#waiting[0] && Date.now() - this.#waiting[0].since > patience) {
      const message = `Slow reads have kept this one waiting for ${patience / 1000} seconds. Give them an index.`
      this.#waiting.shift()?.outcome.reject(new DatabaseUnavailableError(message))
    }
    if (this.#state !== 'open' || this.#waiting.length === 0) return
    // The log starts over only in a moment when nobody reads it, which overlapping reads never leave.
    if (this.#logSize() > this.#longestLog) {
      if (this.#running.size === 0) void this.#shortenLog()
      return
    }
    while (this.#running.size < mostThreads) {
      // A flood of one statement leaves a thread for the others.
      const at = this.#waiting.findIndex(
        ({ job }) => [...this.#running].filter(({ sql }) => sql === job.sql).length < mostThreads - 1,
      )
      const [next] = at < 0 ? [] : this.#waiting.splice(at, 1)
      if (!next) return
      this.#work(next.job).then(next.outcome.resolve, next.outcome.reject)
    }
  }

  async #work(job: Job): Promise<Outcome> {
    const thread = this.#take()
    this.#running.add(job)
    try {
      const outcome = await thread.run(job)
      if (this.#state === 'closed') throw closed()
      // One stays, since a large table's every search needs it, and it takes longer to start than to search.
      const rest = () => this.#idle.size > 1 && this.#end(thread)
      this.#idle.set(thread, setTimeout(rest, patience).unref())
      return outcome
    } catch (error) {
      void this.#end(thread)
      throw this.#state === 'closed' ? closed() : error
    } finally {
      this.#running.delete(job)
      this.#next()
    }
  }

  /** The thread that was used last, so that the others can end. */
  #take(): Thread {
    const rested = [...this.#idle.keys()].at(-1)
    if (rested) {
      this.#wake(rested)
      return rested
    }
    const thread = new Thread(this.#path, { readonly: true })
    this.#all.add(thread)
    void thread.ended.then(() => {
      this.#wake(thread)
      this.#all.delete(thread)
    })
    return thread
  }

  #wake(thread: Thread): void {
    clearTimeout(this.#idle.get(thread))
    this.#idle.delete(thread)
  }

  #end(thread: Thread): Promise<void> {
    this.#wake(thread)
    return thread.end()
  }

  /** Other processes pause too when they see the log's size. If one reads on, the log may grow by as much again. */
  async #shortenLog(): Promise<void> {
    this.#state = 'emptying'
    for (let tries = 0; tries < 100 && this.#logSize() > logLimit; tries++) {
      if (tries > 0) await sleep(50)
      if (this.#state !== 'emptying') return
      try {
        this.#emptyLog()
      } catch {
        // A full disk is for the writers to report.
      }
    }
    this.#longestLog = this.#logSize() + logLimit
    this.#state = 'open'
    this.#next()
  }

  #logSize(): number {
    return statSync(`${this.#path}-wal`, { throwIfNoEntry: false })?.size ?? 0
  }
}
