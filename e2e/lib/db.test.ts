import { openDatabase } from '@hagg/lib/db'
import { testDatabase } from '@hagg/lib/testing'
import { expect, onTestFinished, test } from 'vitest'
import { migrations } from '../../apps/web/src/config.ts'
import { realCli } from '../../apps/web/src/process.fixture.ts'

test('db reset mends a development database that differs, and keeps what it held', {
  timeout: 180_000,
}, async () => {
  const { db, url, close } = await testDatabase({ migrations })
  onTestFinished(close)
  const { run } = realCli({ DB_URL: url, SERVER_BASE_URL: 'http://localhost:3000' })
  const failing = (code: number, text: string) => ({ code, stderr: expect.stringContaining(text) })
  await db.raw('create table mine (n int)')
  await db.raw('drop table tokens')
  expect(await run(['db', 'reset', '--yes'])).toMatchObject(failing(1, 'is in use'))
  await db.close()

  expect(await run(['doctor'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('table tokens is missing'),
  })
  expect(await run(['db', 'reset'])).toMatchObject(failing(2, '--yes'))
  for (const env of [{ NODE_ENV: 'production' }, { SERVER_BASE_URL: 'https://app.example.org' }]) {
    expect(await run(['db', 'reset', '--yes'], env)).toMatchObject(failing(1, 'Only a development database'))
  }

  const { code, stderr } = await run(['db', 'reset', '--yes'])
  expect(code, stderr).toBe(0)
  expect((await run(['doctor'])).stdout).toMatch(/ok +schema/)
  expect((await run(['db', 'restore', /held is in (.*)\. "hagg/.exec(stderr)[1]])).code).toBe(0)
  const restored = await openDatabase(url)
  expect(await restored.raw('select * from mine').finally(restored.close)).toEqual([])
})

test('a backup that would not restore is not called verified', { timeout: 180_000 }, async () => {
  const { db, url, close } = await testDatabase({ migrations })
  onTestFinished(close)
  const { run } = realCli({ DB_URL: url })
  expect((await run(['db', 'backup', 'ours'])).stderr).toContain('and verified it')
  await db.raw('drop table hagg_migrations')
  await db.close()
  expect(await run(['db', 'backup', 'other'])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('other, but it was never migrated'),
  })
  expect((await run(['db', 'restore', 'other'])).stderr).toContain('no record of migrations')
})
