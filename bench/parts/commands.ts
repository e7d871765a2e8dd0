import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { openDatabase } from '@hagg/lib/db'
import { startPostgres } from '@hagg/lib/testing/postgres'
import { builtEntry, type Settings, scratchFolder, settingsFor } from '../harness/project.ts'
import { figure, printTable, progress, verdict } from '../harness/report.ts'
import { createAccount, usersSql } from '../harness/seed.ts'
import { memory } from '../harness/usage.ts'

const users = 1_000_000
const mostMegabytes = 200

/** The peak memory of the commands that pass over all users, without any flag for the heap. */
export async function commands(): Promise<void> {
  const rows = await measure('SQLite', [settingsFor(scratchFolder()), settingsFor(scratchFolder())])
  const servers = [await startPostgres(), await startPostgres()] as const
  try {
    const on = (at: 0 | 1) => ({ ...settingsFor(scratchFolder()), DB_URL: servers[at].url })
    rows.push(...(await measure('PostgreSQL', [on(0), on(1)])))
  } finally {
    for (const server of servers) await server.close()
  }
  const head = ['database', 'command', 'seconds', 'peak MB', `under ${mostMegabytes} MB`]
  printTable(`Commands, with ${figure(users)} users`, head, rows)
}

async function measure(database: string, [full, empty]: [Settings, Settings]): Promise<string[][]> {
  progress(`Seeding ${figure(users)} users on ${database}`)
  createAccount(full)
  const db = await openDatabase(full.DB_URL ?? '')
  for (const statement of [...usersSql(1, users, db.dialect), 'analyze']) await db.raw(statement)
  await db.close()
  const folder = scratchFolder()
  const [all, one] = [join(folder, 'all.csv'), join(folder, 'one.csv')]
  writeFileSync(one, 'email\nnewcomer@sample.invalid\n')

  const cases: [title: string, settings: Settings, ...args: string[]][] = [
    ['`user list`', full, 'list'],
    ['`user list --json`', full, 'list', '--json'],
    ['`user export`', full, 'export', all],
    ['`user import` of one row', full, 'import', one],
    ['`user import` of that export, into an empty database', empty, 'import', all],
  ]
  const rows: string[][] = []
  for (const [title, settings, ...args] of cases) {
    progress(`Measuring ${title}`)
    const started = performance.now()
    const peak = await peakOf(settings, ['user', ...args])
    const seconds = (performance.now() - started) / 1000
    rows.push([database, title, figure(seconds, 1), figure(peak), verdict(peak < mostMegabytes)])
  }
  return rows
}

/** In MB. Its output goes through a pipe. */
async function peakOf(settings: Settings, args: string[]): Promise<number> {
  const child = spawn(process.execPath, [builtEntry, ...args], { env: { ...process.env, ...settings } })
  let [peak, errors] = [0, '']
  child.stdout.resume()
  child.stderr.on('data', (chunk) => (errors = (errors + chunk).slice(-2000)))
  // A process that has just ended tells no figure.
  const timer = setInterval(() => (peak = Math.max(peak, memory(child.pid ?? 0).peak || 0)), 20)
  child.on('exit', () => clearInterval(timer))
  const [code] = await once(child, 'close')
  if (code !== 0) throw new Error(`hagg ${args.join(' ')} failed: ${errors}`)
  return (peak * 2 ** 20) / 1e6
}
