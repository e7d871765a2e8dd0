import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { openDatabase } from '@hagg/lib/db'
import { startPostgres } from '@hagg/lib/testing/postgres'
import { root, type Settings, scratchFolder, settingsFor } from '../harness/project.ts'
import { figure, median, printTable, progress, verdict } from '../harness/report.ts'
import { createAccount, usersSql } from '../harness/seed.ts'
import { signIn, startServer } from '../harness/server.ts'
import type { Run } from '../run.ts'

interface Case {
  title: string
  path: string
  /** What the page must say. */
  says: string
  /** The most milliseconds at the larger size, and the most growth. */
  target?: [time: number, growth: number]
}

const sizes = [100_000, 1_000_000]
const [many, flat]: [string, Case['target']] = ['More than 10,000', [20, 2]]

const cases: Case[] = [
  { title: 'first page', path: '/users', says: many, target: [20, 1.5] },
  { title: 'last page', path: '/users?before=end', says: many, target: flat },
  { title: 'by name', path: '/users?sort=name', says: many, target: flat },
  { title: 'page 4,000, by its number', path: '/users?page=4000', says: many },
  {
    title: "the panel's last page by name",
    path: '/admin/teams?sort=name&before=end',
    says: many,
    target: flat,
  },
  { title: "the panel's index", path: '/admin', says: 'more than', target: flat },
  ...['username', 'name', 'email', 'disabled', 'created'].map((sort) => ({
    title: `a rare word, by ${sort}`,
    path: `/users?q=quixote&sort=${sort}`,
    says: '>3 users<',
    target: flat,
  })),
  { title: "one user's address", path: '/users?q=amara.barbar1100@', says: '>1 user<', target: flat },
  { title: 'a word that 1 user in 11 has', path: '/users?q=greta', says: 'Greta' },
]

/** Two letters are too few for the search index, so it reads every row. */
const slowRead = '/users?q=zq&sort=disabled'

/** One request at a time, with 100,000 users, sessions and teams and 100 policy lines, and with ten times each. */
export async function scale(run: Run): Promise<void> {
  await measure('SQLite', settingsFor(scratchFolder()), run)
  const postgres = await startPostgres()
  try {
    await measure('PostgreSQL', { ...settingsFor(scratchFolder()), DB_URL: postgres.url }, run)
  } finally {
    await postgres.close()
  }
}

async function measure(database: string, settings: Settings, run: Run): Promise<void> {
  createAccount(settings, 'admin')
  const results: number[][] = []
  for (const [at, size] of sizes.entries()) {
    progress(`Seeding ${figure(size)} users on ${database}`)
    await grow(settings, sizes[at - 1] ?? 1, size)
    results.push(await times({ ...settings, CASBIN_POLICY: policyWith(size / 1000) }, run))
  }
  const health: Omit<Case, 'path' | 'says'> = {
    title: 'slowest `/healthz` beside a slow read',
    target: [100, Infinity],
  }
  const rows = [...cases, health].map(({ title, target }, at) => {
    const [before = 0, after = 0] = results.map((one) => one[at])
    const cells = [title, figure(before, 1), figure(after, 1), `${figure(after / before, 2)}×`]
    if (!target) return [...cells, '', '']
    const [time, growth] = target
    const wanted = growth < Infinity ? `${time} ms, ${growth}×` : `${time} ms`
    return [...cells, wanted, verdict(after <= time && after / before <= growth)]
  })
  const head = ['request', ...sizes.map((size) => `${figure(size)} users (ms)`), 'growth', 'target', '']
  printTable(`Ten times the data, on ${database}`, head, rows)
}

async function grow(settings: Settings, from: number, to: number): Promise<void> {
  const db = await openDatabase(settings.DB_URL ?? '')
  const [added, now] = [`from users where id > ${from}`, '(select created_at from users where id = 1)']
  await db.transaction(async () => {
    if (db.dialect === 'sqlite') await db.raw('pragma cache_size = -1000000')
    for (const statement of usersSql(from, to, db.dialect)) await db.raw(statement)
    await db.raw(`insert into teams (slug, name, created_at) select username, name, created_at ${added}`)
    await db.raw(`insert into sessions select username, id, '{}', ${now}, ${now} ${added}`)
    await db.raw(`update users set name = name || ' Quixote', search_key = search_key || ' quixote'
      where id in (7, 50000, 90000) and id > ${from}`)
  })
  if (db.dialect === 'postgres') await db.raw('vacuum analyze')
  await db.close()
}

/** The added lines belong to a role of the user who is measured, so none can be skipped unread. */
function policyWith(lines: number): string {
  const own = readFileSync(join(root, 'policy.csv'), 'utf8').match(/^[pg],.*/gm) ?? []
  const added = Array.from({ length: lines - own.length }, (_, n) => `p, viewer, report${n}:view`)
  const file = join(scratchFolder(), 'policy.csv')
  writeFileSync(file, `${[...added, ...own].join('\n')}\n`)
  return file
}

/** The median milliseconds of each case, and then the slowest `/healthz`. */
async function times(settings: Settings, { rounds }: Run): Promise<number[]> {
  await using app = await startServer(settings)
  const headers = { cookie: await signIn(app) }
  async function time(path: string, says = ''): Promise<number> {
    const started = performance.now()
    const response = await fetch(app.url + path, { headers })
    const text = await response.text()
    if (!response.ok || !text.includes(says))
      throw new Error(`${path} gave ${response.status} without "${says}".`)
    return performance.now() - started
  }

  const samples = cases.map((): number[] => [])
  // The first ten warm up.
  for (let turn = -10; turn < rounds * 5; turn++)
    for (const [at, { path, says }] of cases.entries()) {
      const taken = await time(path, says)
      if (turn >= 0) samples[at]?.push(taken)
    }

  let [slowest, reading] = [0, true]
  const read = time(slowRead).finally(() => (reading = false))
  for (; reading; await sleep(5)) slowest = Math.max(slowest, await time('/healthz'))
  await read
  return [...samples.map(median), slowest]
}
