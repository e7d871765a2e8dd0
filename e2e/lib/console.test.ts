import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { testDatabase } from '@hagg/lib/testing'
import { expect, onTestFinished, test, vi } from 'vitest'
import { migrations } from '../../apps/web/src/config.ts'
import { entry, realCli } from '../../apps/web/src/process.fixture.ts'

const options = { timeout: 120_000 }
const onSqlite = test.runIf(process.env.TEST_DIALECT === 'sqlite')

test('a piped script runs in order as the caller, and stops at its first error', options, async () => {
  const { url, close } = await testDatabase({ migrations })
  onTestFinished(close)
  const { child, ended } = realCli({ DB_URL: url, USER: 'operator' }).start(['console'])
  child.stdin.end(`
    const ada = await deps.users.create({ username: 'ada', roles: [] }, 'cli')
    db.insert(notes).values({ userId: ada.id, title: 'First\\u001b[2J' })
    const unused = db.delete(notes).where(allOwners)
    db.select({ title: notes.title })
      .from(notes)
      .where(eq(notes.userId, ada.id))
    db.select({ actor: auditLog.actor, source: auditLog.source }).from(tables.auditLog)
    void setInterval(() => {}, 1000); 'Bare\\u202e'
    db.select().from(notes)
    'Not reached'
  `)
  expect(await ended).toEqual({
    code: 1,
    stdout: `{ changes: 1 }
[ { title: 'First\\x1B[2J' } ]
[ { actor: 'operator', source: 'cli' } ]
Bare\\u{202e}
`,
    stderr: expect.stringMatching(/^error: A query on "notes" does not say .*allOwners.*\n$/),
  })
})

onSqlite('-e prints its last result alone', options, async () => {
  const { stdout, code } = await realCli().run([
    'console',
    '--json',
    '-e',
    '1; db.select({ n: count() }).from(users)',
  ])
  expect([JSON.parse(stdout), code]).toEqual([[{ n: 0 }], 0])
})

onSqlite('the prompt completes, survives errors and Ctrl-C, and remembers', options, async () => {
  const { start, folder } = realCli()
  // Readline then edits lines and reads keys as at a terminal.
  const terminal =
    '--import=data:text/javascript,process.stderr.isTTY=process.stdin.isTTY=true;process.stdin.setRawMode=()=>{}'
  const { child, printed, ended } = start(['console'], { HOME: folder }, [process.execPath, terminal, entry])
  async function type(keys: string, stream: 'stdout' | 'stderr', answer: string): Promise<void> {
    const from = printed[stream].length
    child.stdin.write(keys)
    await vi.waitUntil(() => printed[stream].includes(answer, from), { timeout: 60_000, interval: 10 })
  }
  await type('', 'stderr', '> ')
  await type('db.delete(users)\r', 'stderr', 'would change every row')
  await type("void Promise.reject(new Error('La' + 'te'))\r", 'stderr', 'error: Late')
  await type('[1,\r', 'stderr', '… ')
  await type('2]\r', 'stdout', '[ 1, 2 ]')
  await type("'be' + 'gun'; new Promise(() => {})\r", 'stdout', 'begun')
  await type('\x03', 'stderr', 'No longer waiting')
  await type('userRo', 'stderr', 'userRo')
  await type('\t', 'stderr', 'les')
  await type('\r', 'stdout', 'userId: integer → users')
  child.stdin.write('\x04')
  expect((await ended).code).toBe(0)
  expect(readFileSync(join(folder, '.hagg_history'), 'utf8')).toMatch(
    /^db\.delete\(users\)\n.*\nuserRoles\n$/s,
  )
})
