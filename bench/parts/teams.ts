import { join } from 'node:path'
import { openDatabase } from '@hagg/lib/db'
import { startPostgres } from '@hagg/lib/testing/postgres'
import { onLoadCore } from '../harness/cores.ts'
import { load } from '../harness/load.ts'
import { buildWithFeature, hagg, type Settings, scratchFolder, settingsFor } from '../harness/project.ts'
import { figure, median, printTable, progress, verdict } from '../harness/report.ts'
import { account, createAccount, openData } from '../harness/seed.ts'
import { signIn, startServer } from '../harness/server.ts'
import type { Run } from '../run.ts'

const rowsPerTeam = 1000
const limit = 1.5

/** The first page of a generated team feature, for a team that is alone and for one among a thousand. */
export async function teams(run: Run): Promise<void> {
  progress('Building a copy of the app with a generated feature')
  const copy = buildWithFeature('bench-tickets title state:enum:open,done assignee:ref:users --team')
  const entry = join(copy, 'dist/hagg.js')
  progress('Seeding a million rows')
  const onSqlite = [1, 1000].map((count) => ({
    ...seedTeams(entry, count),
    CASBIN_POLICY: join(copy, 'policy.csv'),
  }))
  const rows = [['SQLite', ...(await compare(run, entry, onSqlite))]]

  progress('Copying them to PostgreSQL')
  await using servers = new AsyncDisposableStack()
  const onPostgres: Settings[] = []
  for (const settings of onSqlite) {
    const { url } = servers.adopt(await startPostgres(), (server) => server.close())
    hagg(settings, ['db', 'copy', url], undefined, entry)
    // A server that has been running has done this by itself.
    const db = await openDatabase(url)
    await db.raw('vacuum analyze').finally(() => db.close())
    onPostgres.push({ ...settings, DB_URL: url })
  }
  rows.push(['PostgreSQL', ...(await compare(run, entry, onPostgres))])
  printTable(
    `A team's first page, of its ${figure(rowsPerTeam)} rows`,
    ['database', 'one team (µs)', '1,000 teams (µs)', 'growth', 'target', ''],
    rows,
  )
}

/** Each team has five members. The teams' rows lie mixed, as they do after years, and `account` is in the middle one. */
function seedTeams(entry: string, count: number): Settings {
  const settings = settingsFor(scratchFolder())
  createAccount(settings, 'viewer', entry)
  using db = openData(settings.DATA_DIR ?? '')
  const numbers = (last: number) =>
    `with recursive each(n) as (select 0 union all select n + 1 from each where n + 1 < ${last})`
  const middle = Math.ceil(count / 2)
  db.exec(`begin;
    ${numbers(count)} insert into teams (slug, name, created_at)
      select iif(n + 1 = ${middle}, 'measured', 'team-' || n), 'Team ' || n, 0 from each;
    ${numbers(count * 5)} insert into users (username, username_key, search_key, created_at)
      select 'user' || n, 'user' || n, 'user' || n, 0 from each;
    ${numbers(count * 5)} insert into team_members (team_id, user_id, role, created_at)
      select n / 5 + 1, n + 2, 'owner', 0 from each;
    insert into team_members (team_id, user_id, role, created_at)
      select ${middle}, id, 'member', 0 from users where username = '${account.username}';
    ${numbers(count * rowsPerTeam)} insert into bench_tickets (team_id, title, state, assignee_id, created_at)
      select n % ${count} + 1, 'Ticket ' || n, 'open', n % ${count} * 5 + n / ${count} % 5 + 2, n from each;
    commit`)
  return settings
}

async function compare(run: Run, entry: string, sizes: Settings[]): Promise<string[]> {
  await using servers = new AsyncDisposableStack()
  const sides = []
  for (const settings of sizes) {
    const app = servers.use(await startServer(settings, { args: [entry, 'serve'], pinned: true }))
    const call = {
      path: '/t/measured/bench-tickets',
      status: 200,
      headers: { cookie: `${await signIn(app)}; team=measured` },
    }
    const page = await (await fetch(app.url + call.path, call)).text()
    if (!page.includes(`${figure(rowsPerTeam)} entries`))
      throw new Error(`${call.path} does not list the team's rows.`)
    sides.push({ app, call, times: [] as number[] })
  }
  for (let round = 0; round <= run.rounds; round++) {
    for (const { app, call, times } of sides) {
      const { perSecond } = await onLoadCore(() => load(app, [call], run))
      if (round > 0) times.push(1e6 / perSecond)
    }
  }
  const [alone = 0, among = 0] = sides.map(({ times }) => median(times))
  return [
    figure(alone),
    figure(among),
    `${figure(among / alone, 2)}×`,
    `${limit}×`,
    verdict(among / alone <= limit),
  ]
}
