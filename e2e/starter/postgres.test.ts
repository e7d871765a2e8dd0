// The short pass: the real app and CLI, on each PostgreSQL that the other tests do not use.
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { listen } from '../../apps/web/src/features/live/listen.fixture.ts'
import { realCli } from '../../apps/web/src/process.fixture.ts'
import { password } from './daemon.fixture.ts'
import {
  ask,
  behindPgBouncer,
  hasOther,
  hasPgBouncer,
  otherBin,
  pathWith,
  serverWithApp,
} from './postgres.fixture.ts'

const patiently = { timeout: 60_000 }

async function shortPass(url: string, bin: string): Promise<void> {
  const cli = realCli({ DB_URL: url, PATH: pathWith(bin), JOBS_IN_SERVER: 'false', LIVE_HEARTBEAT: '30s' })
  async function hagg(args: string[], env = {}): Promise<string> {
    const { code, stdout, stderr } = await cli.run(args, env)
    expect(code, stdout + stderr).toBe(0)
    return stdout + stderr
  }

  expect(await hagg(['db', 'migrate'])).toContain('Applied')
  const creating = cli.start(['user', 'create', 'ada', '--role', 'superuser', '--password-stdin'])
  creating.child.stdin.end(password)
  expect(await creating.ended).toMatchObject({ code: 0 })
  expect(await hagg(['doctor'])).toMatch(/ok +database/)

  // Pages, from two servers at once.
  const servers = await Promise.all([cli.serve(), cli.serve()])
  const [one, two] = servers
  const browser = one.client()
  await browser.post('/login', { username: 'ada', password })
  const titles = Array.from({ length: 10 }, (_, n) => `Zoë 日本 ${n}`)
  const posts = titles.map((title, n) => browser.post(`${servers[n % 2].url}notes`, { title, body: 'Text' }))
  expect((await Promise.all(posts)).map(({ status }) => status)).toEqual(titles.map(() => 303))
  async function visitPages(): Promise<void> {
    const pages = ['dashboard', 'users?q=ADA', 'notes', 'notes?q=ZOË', 'admin/audit', 'admin/jobs', 'readyz']
    const visits = pages.flatMap((page) => servers.map(({ url }) => browser.get(url + page)))
    for (const { status, text } of await Promise.all(visits)) expect(status, text).toBe(200)
  }
  await visitPages()
  expect((await browser.get('/notes?q=ZOË')).text).toContain(titles[9])

  // A job in a third process, whose message reaches a page without the help of a heartbeat.
  const worker = cli.start(['jobs', 'work'])
  await expect.poll(() => worker.printed.stderr, patiently).toContain('Waiting for jobs')
  const stream = await listen(two.url.slice(0, -1), browser)
  await browser.post('/notes/export')
  await expect
    .poll(() => JSON.stringify(stream.messages()), { timeout: 25_000 })
    .toContain('Your export is ready.')
  expect((await browser.get('/notes/export')).text).toContain(titles[0])
  stream.close()
  worker.child.kill()
  expect(await worker.ended).toMatchObject({ code: 0 })

  // Two backups, while pages are served and a job waits.
  await browser.post('/notes/export')
  const backup = join(cli.folder, 'backup')
  let backingUp = true
  const backups = hagg(['db', 'backup', `${backup}.first`])
    .then(() => hagg(['db', 'backup', backup]))
    .finally(() => (backingUp = false))
  while (backingUp) await visitPages().then(() => sleep(200))
  await backups
  await browser.post('/notes', { title: 'After the backup', body: 'Text' })

  await two.stop()
  expect(await cli.run(['db', 'restore', backup])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('in use'),
  })
  await one.stop()
  expect(servers.flatMap(({ printed }) => printed.stdout.match(/^.*"level":"error".*$/gm) ?? [])).toEqual([])
  await hagg(['db', 'restore', backup])
  const after = await cli.serve([], { JOBS_IN_SERVER: 'true' })
  await expect
    .poll(async () => (await browser.get(`${after.url}notes/export`)).text, patiently)
    .toContain(titles[0])
  await after.stop()

  const [sqlite, spare] = [`sqlite:${join(cli.folder, 'copy.db')}`, new URL('spare', url).href]
  await hagg(['db', 'copy', sqlite])
  await hagg(['db', 'copy', spare], { DB_URL: sqlite })
  const notes = 'select * from notes order by title'
  expect((await ask(spare, notes)).map(({ title }) => title)).toEqual(titles)
  expect(await ask(spare, notes)).toEqual(await ask(url, notes))
}

test.runIf(hasOther())('the app works on the other version of PostgreSQL', async () => {
  const { appUrl, bin } = await serverWithApp(otherBin)
  await shortPass(appUrl, bin)
})

test.runIf(hasPgBouncer())('the app works behind PgBouncer in transaction mode', async () => {
  const { appUrl, bin } = await serverWithApp()
  await ask(appUrl, "alter role app set DateStyle = 'SQL, DMY'")
  await shortPass(await behindPgBouncer(appUrl), bin)
})
