import { setTimeout as sleep, setImmediate as yieldTurn } from 'node:timers/promises'
import type { Logger } from '../../base/log/index.ts'
import { withScope } from '../../base/scope.ts'
import type { Database } from '../../data/db/index.ts'
import type { Announcer } from './announcer.ts'
import { Attempt, mostCrashes, type RegisteredJob } from './attempt.ts'
import { bossDispatcher } from './boss-dispatcher.ts'
import type { Dispatcher, HeldJob } from './dispatcher.ts'
import type { JobChanges, JobStore } from './store.ts'
import { tableDispatcher } from './table-dispatcher.ts'

/** All times are milliseconds. */
export interface WorkerOptions {
  /** Jobs at once. Default: 5. */
  concurrency?: number
  /** How often it looks for delayed jobs and those of other processes. Default: 1 second. */
  poll?: number
  /** How long a silent worker keeps its jobs. Default: 30 seconds; at least 10 on PostgreSQL. */
  lease?: number
  /** How long done and cancelled jobs stay. Default: 7 days. */
  keep?: number
  /** How long dead jobs stay. Default: 30 days. */
  keepDead?: number
}

interface Parts {
  db: Database
  log: Logger
  store: JobStore
  registry: ReadonlyMap<string, RegisteredJob>
  announce: Announcer['announce']
  enqueueScheduled(): Promise<void>
}

const hour = 3_600_000
const defaults = { concurrency: 5, poll: 1000, lease: 30_000, keep: 7 * 24 * hour, keepDead: 30 * 24 * hour }
const watchEvery = 250

/** Takes due jobs and runs them, from its construction until `stop`. */
export class Worker {
  readonly #parts: Parts
  readonly #options: Required<WorkerOptions>
  readonly #dispatcher: Dispatcher
  readonly #running = new Set<Attempt>()
  readonly #next = { watch: 0, renew: 0, recover: 0, prune: 0 }
  readonly #ended: Promise<void>
  #state: 'working' | 'draining' | 'overdue' = 'working'
  #woken = Promise.withResolvers<void>()
  #failing = false

  constructor(parts: Parts, options: WorkerOptions) {
    const { db, log } = parts
    this.#parts = parts
    this.#options = { ...defaults, ...options }
    const { lease } = this.#options
    this.#dispatcher = db.dialect === 'sqlite' ? tableDispatcher(db, lease) : bossDispatcher(db, lease, log)
    // Polling is no part of the command that started it, whose SQL is logged.
    this.#ended = withScope({ sqlLog: undefined }, () => this.#loop())
  }

  /** Looks for work now. The loop does the looking, so no job inherits the caller's transaction or scope. */
  wake(): void {
    this.#woken.resolve()
  }

  async stop(timeout: number): Promise<void> {
    if (this.#state === 'working') this.#state = 'draining'
    const deadline = setTimeout(() => {
      this.#state = 'overdue'
      for (const attempt of this.#running) attempt.interrupt('The worker is shutting down.')
    }, timeout)
    this.wake()
    await this.#ended.finally(() => clearTimeout(deadline))
  }

  async #loop(): Promise<void> {
    const { poll, lease } = this.#options
    while (this.#state === 'working' || this.#running.size > 0) {
      this.#woken = Promise.withResolvers()
      try {
        await this.#pass()
        if (this.#failing) this.#parts.log.info('the job queue works again')
        this.#failing = false
      } catch (err) {
        if (!this.#failing) this.#parts.log.error({ err }, 'the job queue cannot be used; trying again')
        this.#failing = true
        // Nobody can renew a lease during an outage, so all get time for that before any is judged.
        this.#next.renew = 0
        this.#next.recover = Date.now() + lease
      }
      const timer = setTimeout(() => this.wake(), this.#running.size > 0 ? Math.min(poll, watchEvery) : poll)
      await this.#woken.promise
      clearTimeout(timer)
      // SQLite answers without leaving the microtask queue, so a backlog would keep requests waiting.
      await yieldTurn()
    }
    await this.#dispatcher.close()
  }

  async #pass(): Promise<void> {
    const { lease, concurrency } = this.#options
    const { store, log, enqueueScheduled } = this.#parts
    const tickets = [...this.#running].map(({ row }) => row.ticket)
    if (tickets.length > 0 && this.#isTime('renew', lease / 3)) await this.#dispatcher.renew(tickets)
    if (tickets.length > 0 && this.#isTime('watch', watchEvery)) await this.#watch()
    if (this.#state !== 'working') return
    if (this.#isTime('recover', lease / 3)) await this.#recover()
    if (this.#isTime('prune', hour)) await this.#prune()
    await enqueueScheduled()
    // Counted once, so that a stream of quick jobs cannot put off the renewals above.
    for (let free = concurrency - this.#running.size; free > 0; free--) {
      const row = this.#state === 'working' && (await store.anyDue()) && (await this.#dispatcher.take())
      if (!row) break
      void this.#run(new Attempt(row, log))
    }
  }

  #isTime(chore: 'watch' | 'renew' | 'recover' | 'prune', interval: number): boolean {
    if (Date.now() < this.#next[chore]) return false
    this.#next[chore] = Date.now() + interval
    return true
  }

  async #run(attempt: Attempt): Promise<void> {
    this.#running.add(attempt)
    void this.#parts.announce(attempt.row)
    const outcome = attempt.run(this.#parts.registry.get(attempt.row.name))
    if (this.#state === 'overdue') attempt.interrupt('The worker is shutting down.')
    await this.#settle(attempt.row, await outcome)
    this.#running.delete(attempt)
    this.wake()
  }

  /** Keeps trying through an outage, since a job whose end is not recorded runs again. */
  async #settle(row: HeldJob, changes: JobChanges): Promise<void> {
    for (let tries = 0; ; tries++) {
      try {
        await this.#save(row, { ...changes, ticket: null })
        return await this.#dispatcher.release(row.ticket)
      } catch (err) {
        if (tries === 0) this.#parts.log.warn({ err }, 'the end of a job could not be recorded yet')
        if (this.#state === 'overdue') return
        await sleep(watchEvery)
      }
    }
  }

  async #save(job: Pick<HeldJob, 'id' | 'name' | 'ticket'>, changes: JobChanges): Promise<boolean> {
    const saved = await this.#parts.store.changeHeld(job.ticket, changes)
    if (saved) void this.#parts.announce(job)
    return saved
  }

  /** Saves progress, and ends the runs whose jobs were cancelled or given to another worker. */
  async #watch(): Promise<void> {
    const { store } = this.#parts
    const attempts = [...this.#running]
    const held = await store.stillHeld(attempts.map(({ row }) => row.ticket))
    for (const attempt of attempts) {
      const { row, progress } = attempt
      if (!held.has(row.ticket)) attempt.interrupt('The job was cancelled, or given to another worker.')
      else if (progress !== row.progress) await this.#save(row, { progress })
      row.progress = progress
    }
  }

  async #recover(): Promise<void> {
    const { log } = this.#parts
    for (const { id, name, ticket, crashes } of await this.#dispatcher.abandoned()) {
      const dead = crashes + 1 >= mostCrashes
      const fate: JobChanges = dead ? { state: 'dead', finishedAt: new Date() } : { state: 'waiting' }
      const changes = { ...fate, ticket: null, crashes: crashes + 1, error: 'Its worker stopped answering.' }
      if (ticket && (await this.#save({ id, name, ticket }, changes)))
        log[dead ? 'error' : 'warn']({ job: name, jobId: id, state: fate.state }, 'a job lost its worker')
    }
  }

  async #prune(): Promise<void> {
    const { store } = this.#parts
    const { keep, keepDead } = this.#options
    const more = [
      await store.prune(['done', 'cancelled'], new Date(Date.now() - keep)),
      await store.prune(['dead'], new Date(Date.now() - keepDead)),
    ]
    if (more.includes(true)) this.#next.prune = 0
  }
}
