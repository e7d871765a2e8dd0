// The commands of docs/upgrading.md, on a fork with its own feature, migrations and data.

import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { openDatabase } from '@hagg/lib/db'
import { startPostgres } from '@hagg/lib/testing'
import { expect, onTestFinished, test } from 'vitest'
import { type Clone, cloneStarter, type Folder } from './clone.fixture.ts'
import { runStarterTests } from './fork.fixture.ts'
import { upgradeSteps } from './upgrade.fixture.ts'

function edit(folder: Folder, file: string, from: string | RegExp, to: string): void {
  const text = readFileSync(join(folder.path, file), 'utf8')
  expect(text).toMatch(from)
  writeFileSync(join(folder.path, file), text.replace(from, to))
}

/** A starter with no history in common with the fork, whose lib has changed in each way that matters. */
async function newerStarter(): Promise<Clone> {
  const newer = await cloneStarter({ install: false })
  const lib = (file: string, from: string, to: string) => edit(newer, `packages/lib/${file}`, from, to)
  lib('src/access/session/database-store.ts', '    userId:', '    device: column.text(),\n    userId:')
  lib('src/access/limits/database-store.ts', "'rate_limits'", "'counters'")
  edit(newer, 'packages/lib/api.txt', /\brate_limits\b/g, 'counters')
  lib('src/web/server/index.ts', 'export', "export { encode as qrCode } from 'uqr'\nexport")
  lib('package.json', '"dependencies": {', '"dependencies": {\n    "uqr": "^0.1.3",')
  lib('api.txt', '// server/index.d.ts\n', "// server/index.d.ts\nexport { encode as qrCode } from 'uqr';\n")
  rmSync(join(newer.path, 'packages/lib/src/web/server/listen.test.ts'))
  edit(newer, 'apps/web/src/server.ts', 'The whole server.', 'Not for the fork.')
  await newer.commit()
  return newer
}

async function query(url: string, ...statements: string[]): Promise<unknown[]> {
  const db = await openDatabase(url)
  try {
    const rows: unknown[] = []
    for (const statement of statements) rows.push(...(await db.raw(statement)))
    return rows
  } finally {
    await db.close()
  }
}

test('a minimal fork takes a newer lib and its schema changes, and keeps its code and data', async () => {
  using newer = await newerStarter()
  using fork = await cloneStarter()
  await fork.run(['pnpm', 'hagg', 'init', 'crm', '--minimal'])
  await fork.commit()
  await fork.run(['pnpm', 'hagg', 'new', 'feature', 'posts', 'title:string'])
  await fork.commit()

  const postgres = await startPostgres()
  onTestFinished(postgres.close)
  const databases = [`sqlite:${join(fork.path, 'data', 'deployed.db')}`, postgres.url]
  const migrate = (DB_URL: string) => fork.run(['pnpm', 'hagg', 'db', 'migrate'], { env: { DB_URL } })
  for (const url of databases) {
    await migrate(url)
    const instant = url === postgres.url ? 'now()' : '0'
    await query(
      url,
      `insert into posts (title, created_at) values ('Kept', ${instant})`,
      `insert into sessions (id, data, created_at, seen_at) values ('open', '{}', ${instant}, ${instant})`,
      `insert into rate_limits (key, count, reset_at) values ('login', 3, ${instant})`,
    )
  }

  for (const command of upgradeSteps(newer)) {
    const step = command.join(' ')
    if (step.startsWith('git diff')) {
      expect((await fork.run(command)).stdout).toContain('+export { encode as qrCode }')
    } else if (step.includes('db generate')) {
      const refused = await fork.attempt(command)
      expect(refused).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('--rename rate_limits=counters'),
      })
      await fork.run([...command, '--rename', 'rate_limits=counters'])
    } else if (step === 'pnpm test') {
      // What an upgrade could break. Another test runs all of a minimal fork's.
      await runStarterTests(fork, 'features/posts', 'e2e/manual/samples.test', 'api/api.test')
    } else {
      await fork.run(command)
    }
  }

  const added = readdirSync(join(fork.path, 'migrations/sqlite')).sort().at(-1)
  expect(added).toMatch(/_upgrade_lib\.sql$/)
  const outside = await fork.run(['git', 'status', '--porcelain', '--', '.', ':!packages'])
  expect(outside.stdout.trimEnd().split('\n')).toEqual([
    ' M pnpm-lock.yaml',
    `?? migrations/postgres/${added}`,
    `?? migrations/sqlite/${added}`,
  ])
  expect(existsSync(join(fork.path, 'packages/lib/src/web/server/listen.test.ts'))).toBe(false)

  for (const url of databases) {
    await migrate(url)
    expect(
      await query(
        url,
        'select title from posts',
        'select id, device from sessions',
        'select key from counters',
      ),
    ).toEqual([{ title: 'Kept' }, { id: 'open', device: null }, { key: 'login' }])
  }
})
