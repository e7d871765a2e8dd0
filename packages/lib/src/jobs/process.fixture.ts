import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { z } from 'zod'
import { openDatabase } from '../db/index.ts'
import { createLogger } from '../log/index.ts'
import { createJobs, defineJob } from './index.ts'

const report = (line: string): void => void process.stdout.write(`${line}\n`)

/** Prints when it starts. Its first run then takes as many milliseconds as its payload says. */
export const wait = defineJob({
  name: 'wait',
  payload: z.number(),
  retries: 0,
  async run(ms, { id, attempt, signal }) {
    report(`job ${id}`)
    if (attempt === 1) await sleep(ms, undefined, { signal })
  },
})

/** Starts this file as a worker process, and resolves once it works. */
export async function spawnWorker(url: string, { lease = 30_000, cron = '' } = {}) {
  const child = spawn(process.execPath, [import.meta.filename, url, String(lease), cron], {
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const exited = once(child, 'close')
  const lines: string[] = []
  const output = createInterface({ input: child.stdout }).on('line', (line) => lines.push(line))
  await once(output, 'line')
  async function kill(): Promise<void> {
    child.kill('SIGKILL')
    await exited
  }
  const started = () => lines.filter((line) => line.startsWith('job ')).map((line) => Number(line.slice(4)))
  return { lines, started, kill, [Symbol.asyncDispose]: kill }
}

if (process.argv[1] === import.meta.filename) {
  const [url = '', lease, cron] = process.argv.slice(2)
  const log = createLogger({ level: 'warn' })
  const db = await openDatabase(url, { log })
  const definitions = [wait, defineJob({ name: 'tick', cron, run() {} })]
  const jobs = createJobs({ db, log, jobs: definitions.map((job) => ({ job, deps: () => ({ db }) })) })
  await jobs.start({ lease: Number(lease), poll: 50, concurrency: 2 })
  report('ready')
  // It must not outlive a test run that is killed.
  process.stdin.resume().on('close', () => process.exit())
}
