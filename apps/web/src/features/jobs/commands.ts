import { printRows, say, subcommand, UsageError } from '@hagg/lib/cli'
import { UserError } from '@hagg/lib/errors'
import type { WithDeps } from '@hagg/lib/features'
import { jobStates } from '@hagg/lib/jobs'
import { param } from '@hagg/lib/routing'
import { stopSignal } from '@hagg/lib/server'
import { quote } from '@hagg/lib/text'
import { type Command, Option } from 'commander'
import { type JobDeps, startWorker } from './worker.ts'

export function addJobCommands(cli: Command, withDeps: WithDeps<JobDeps>): void {
  const group = subcommand(cli, 'jobs').description('inspect and run background jobs')

  group
    .command('list')
    .description('list jobs, newest first, without their payloads')
    .addOption(new Option('--state <state>', 'only jobs in this state').choices(jobStates))
    .option('--name <name>', 'only jobs of this name')
    .option('--page <number>', 'which hundred to show', wholeNumber)
    .option('--json', 'print JSON')
    .action(({ json, ...query }) =>
      withDeps(async ({ jobs }) => {
        const { rows, page, pages } = await jobs.list({ ...query, perPage: 100 })
        const brief = rows.map(({ id, name, state, attempts, runAt, error }) => {
          return { id, name, state, attempts, runAt, error }
        })
        printRows(json ? rows : brief, { json, empty: 'There are no such jobs.' })
        if (pages > 1) say(`Page ${page} of ${pages}. Choose another with --page.`)
      }),
    )

  const changes = [
    ['retry', 'run dead, cancelled or waiting jobs now', 'queued again'],
    ['cancel', 'cancel waiting or running jobs', 'cancelled'],
  ] as const
  for (const [verb, description, outcome] of changes) {
    group
      .command(verb)
      .description(`${description}: all that are named, or none`)
      .argument('<id...>', 'from "jobs list"')
      .action((texts: string[]) => {
        const ids = [...new Set(texts.map(wholeNumber))]
        return withDeps(async (deps) => {
          await deps.db.transaction(async () => {
            for (const id of ids) await change(deps, verb, id)
          })
          for (const id of ids) say(`Job ${id} is ${outcome}.`)
        })
      })
  }

  group
    .command('run')
    .description('queue a job that takes no payload, such as a scheduled one, to run now')
    .argument('<name>', 'the name in its definition')
    .action((name: string) => withDeps((deps) => runNow(deps, name)))

  group
    .command('work')
    .description('run jobs without serving pages, until stopped')
    .action(() => withDeps(work))
}

function wholeNumber(text: string): number {
  const value = param.id.parse(text)
  if (value === undefined) throw new UsageError(`${quote(text)} is not a whole number from 1 up.`)
  return value
}

async function change({ jobs, record }: JobDeps, verb: 'retry' | 'cancel', id: number): Promise<void> {
  const job = await jobs.get(id)
  if (!job) throw new UserError(`There is no job ${id}, so nothing was changed. See "hagg jobs list".`)
  if (!(await jobs[verb](id)))
    throw new UserError(`Cannot ${verb} job ${id}: it is ${job.state}. Nothing was changed.`)
  await record({ action: `job.${verb}`, subject: `${job.name} ${id}` })
}

async function runNow({ db, features, jobs, record }: JobDeps, name: string): Promise<void> {
  const runnable = features.list.flatMap((feature) => feature.jobs ?? []).filter((job) => !job.payload)
  const job = runnable.find((job) => job.name === name)
  if (!job) {
    const names = runnable.map((job) => job.name).join(', ') || 'none'
    throw new UserError(`No job without a payload is named ${quote(name)}. This app has: ${names}.`)
  }
  const id = await db.transaction(async () => {
    const id = await jobs.enqueue(job)
    await record({ action: 'job.run', subject: `${name} ${id}` })
    return id
  })
  say(`Job ${id} is queued. The server or "hagg jobs work" runs it.`)
}

async function work(deps: JobDeps): Promise<void> {
  const stopRequested = stopSignal()
  await startWorker(deps)
  const stopWatching = deps.policy.watch()
  say('Waiting for jobs. Stop with Ctrl+C.')
  await stopRequested
  stopWatching()
  // A job that ignores its signal must not keep the process.
  setTimeout(() => process.exit(1), deps.app.shutdownTimeout + 2000).unref()
  await deps.jobs.stop(deps.app.shutdownTimeout)
}
