import { setTimeout as sleep } from 'node:timers/promises'
import type { Diagnosis } from '../../app/doctor/index.ts'
import { UserError } from '../../base/errors.ts'
import type { Logger } from '../../base/log/index.ts'
import { currentSpan } from '../../base/log/trace.ts'
import { currentScope } from '../../base/scope.ts'
import { queueFault } from '../../data/db/drivers/postgres-faults.ts'
import type { Database, Page } from '../../data/db/index.ts'
import { driverKey } from '../../data/db/query/database.ts'
import { createAnnouncer } from './announcer.ts'
import type { RegisteredJob } from './attempt.ts'
import { startSchedules } from './cron.ts'
import type { Job } from './define.ts'
import { checkWorker } from './doctor.ts'
import { cancellableStates, type JobState, retryableStates } from './schema.ts'
import { type JobChanges, type JobQuery, type JobSummary, jobStore } from './store.ts'
import { deserialize, serialize } from './values.ts'
import { Worker, type WorkerOptions } from './worker.ts'

export interface EnqueueOptions {
  /** Milliseconds from now. */
  delay?: number
  runAt?: Date
  /** From -1000 to 1000; higher runs first. Default: 0. */
  priority?: number
}

type EnqueueArguments<Input> = undefined extends Input
  ? [payload?: Input, options?: EnqueueOptions]
  : [payload: Input, options?: EnqueueOptions]

/** The queue. All but `idle` works in a process that runs no worker. */
export interface Jobs {
  /** Of every job that a feature lists. */
  readonly names: readonly string[]
  /** Gives the job's id. Inside `db.transaction`, the job exists only if that commits. */
  enqueue<Input>(job: Job<Input>, ...rest: NoInfer<EnqueueArguments<Input>>): Promise<number>
  get(id: number): Promise<JobSummary | undefined>
  /**
   * With its payload and result, and only if it is a job of this kind. Ids are easy to guess, so check
   * in the payload whose it is.
   */
  get<Payload, Result>(
    id: number,
    job: Job<unknown, Payload, Result>,
  ): Promise<(JobSummary & { payload: Payload | undefined; result: Result | undefined }) | undefined>
  /** Newest first. */
  list(query?: JobQuery): Promise<Page<JobSummary>>
  /** Runs a dead, cancelled or waiting job now, with all its retries. False for any other. */
  retry(id: number): Promise<boolean>
  /** Cancels a waiting or running job. False for any other. */
  cancel(id: number): Promise<boolean>
  /** For tests: resolves when no job is running or due. */
  idle(): Promise<void>
  /** Starts this process's worker. */
  start(options?: WorkerOptions): Promise<void>
  /** Lets running jobs finish for `timeout` milliseconds, then aborts them and puts them back. */
  stop(timeout: number): Promise<void>
  /** @internal For `hagg doctor`, where the server runs no worker. */
  checkWorker?(): Promise<Diagnosis>
}

export interface JobsOptions {
  db: Database
  log: Logger
  jobs: readonly RegisteredJob[]
}

/** The queue for these jobs, on the tables of `jobTables`. */
export function createJobs({ db, log, jobs }: JobsOptions): Jobs {
  const store = jobStore(db)
  const registry = new Map<string, RegisteredJob>()
  for (const entry of jobs) {
    const { name } = entry.job
    if (registry.has(name)) throw new UserError(`Two jobs are named "${name}". Rename one.`)
    registry.set(name, entry)
  }
  let worker: Worker | undefined
  const { announce, settled } = createAnnouncer(store, registry, log)

  async function changed(job: { id: number; name: string }): Promise<void> {
    let announcing: Promise<void> | undefined
    db.afterCommit(() => {
      worker?.wake()
      announcing = announce(job)
      return announcing
    })
    await announcing
  }

  async function enqueue(job: Job, input?: unknown, options: EnqueueOptions = {}): Promise<number> {
    const { name } = job
    const { delay = 0, priority = 0, runAt = new Date(Date.now() + delay) } = options
    if (!registry.has(name)) throw new Error(`No feature lists the job "${name}". Add it to the jobs of one.`)
    if (Number.isNaN(runAt.getTime()) || (options.runAt && options.delay !== undefined))
      throw new TypeError(`Give the job "${name}" either a delay in milliseconds or a valid runAt.`)
    if (!Number.isInteger(priority) || Math.abs(priority) > 1000)
      throw new TypeError(`The priority of the job "${name}" must be a whole number from -1000 to 1000.`)
    const { basePath, locale, timeZone, actor, team } = currentScope()
    const id = await store.add({
      name,
      state: 'waiting',
      rank: 0 - priority,
      runAt,
      createdAt: new Date(),
      scope: { basePath, locale, timeZone, actor, team, traceparent: currentSpan()?.traceparent() },
      payload: await serialize(job, 'payload', input),
    })
    await changed({ id, name })
    return id
  }

  async function get(id: number, job?: Job) {
    const row = await store.find(id)
    if (!row || (job && job.name !== row.summary.name)) return undefined
    const { payload, result, summary } = row
    if (!job) return summary
    return {
      ...summary,
      payload: payload === null ? undefined : await deserialize(job, 'payload', payload),
      result: result === null ? undefined : await deserialize(job, 'result', result),
    }
  }

  async function move(id: number, from: readonly JobState[], changes: JobChanges): Promise<boolean> {
    const moved = await store.move(id, from, changes)
    if (moved) await changed(moved)
    return moved !== undefined
  }

  return {
    names: [...registry.keys()].sort(),
    enqueue,
    // The job's own schemas have read the values.
    get: get as Jobs['get'],
    list: store.list,
    retry(id) {
      const fresh = { failures: 0, crashes: 0, progress: 0, finishedAt: null }
      return move(id, retryableStates, { state: 'waiting', runAt: new Date(), ...fresh })
    },
    cancel: (id) => move(id, cancellableStates, { state: 'cancelled', finishedAt: new Date() }),
    async idle() {
      if (!worker) throw new Error('This process runs no worker, so the queue might never be idle.')
      while (await store.anyDueOrRunning()) {
        worker.wake()
        await sleep(10)
      }
      await settled()
    },
    async start(options = {}) {
      if (worker) throw new Error('The worker of this process is already running.')
      const fault = db.dialect === 'postgres' && (await queueFault(db[driverKey]))
      if (fault) log.error(`${fault.message} ${fault.fix}`)
      const enqueueScheduled = await startSchedules(db, jobs, enqueue)
      worker = new Worker({ db, log, store, registry, announce, enqueueScheduled }, options)
    },
    async stop(timeout) {
      await worker?.stop(timeout)
      worker = undefined
      await settled()
    },
    checkWorker: () => checkWorker(db),
  }
}
