// What stands between the app and PostgreSQL: a pooler, or client tools of another version.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { column, openDatabase, table } from '@hagg/lib/db'
import { describe, expect, onTestFinished, test } from 'vitest'
import { realCli } from '../../apps/web/src/process.fixture.ts'
import {
  ask,
  behindPgBouncer,
  hasOther,
  hasPgBouncer,
  otherBin,
  pathWith,
  serverWithApp,
} from './postgres.fixture.ts'

const refusal = (text: string) => ({ code: 1, stderr: expect.stringContaining(text) })

describe.runIf(hasPgBouncer())('behind PgBouncer', () => {
  async function open(url: string) {
    const db = await openDatabase(url)
    onTestFinished(db.close)
    return db
  }

  test("prepared statements, when forced, never run one another's text, and name the cure", async () => {
    const url = await behindPgBouncer((await serverWithApp()).appUrl)
    const items = table('items', { n: column.integer() })
    const [one, two] = [await open(`${url}?prepare=true`), await open(`${url}?prepare=true`)]
    await one.raw('create table items (n bigint)')
    const [read, remove] = [one.prepare(one.select().from(items)), two.prepare(two.delete(items))]
    await read()
    // The session that knows the select is taken, so the delete, and then the select, get another.
    const holder = await open(url)
    const held = Promise.withResolvers()
    await new Promise((taken) => void holder.transaction(() => taken(undefined) ?? held.promise))
    await remove()
    await two.raw('insert into items values (1)')
    const outcome = await read().catch(String)
    held.resolve(undefined)
    expect(await ask(url, 'select n::int from items')).toEqual([{ n: 1 }])
    expect(outcome).toContain('?prepare=false')

    const doctor = (query: string) => realCli({ DB_URL: url + query }).run(['doctor'])
    expect(await doctor('?prepare=true')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('?prepare=false'),
    })
    expect(await doctor('?prepare=false')).toMatchObject({ code: 0 })
  })

  test('a setting that cannot pass it is named with its cure, and no session is changed', async () => {
    const { appUrl } = await serverWithApp()
    await ask(appUrl, 'alter role app set extra_float_digits = 0')
    const url = await behindPgBouncer(appUrl)
    await expect(openDatabase(`${url}?statement_timeout=1000`)).rejects.toThrow(
      /statement_timeout.*ALTER ROLE/,
    )
    const cli = realCli({ DB_URL: url })
    const cure = "ALTER ROLE app IN DATABASE app SET extra_float_digits = '1'"
    expect(await cli.run(['doctor'])).toMatchObject({ code: 1, stdout: expect.stringContaining(cure) })
    expect((await (await cli.serve()).stop()).stdout).toContain(cure)
    expect(await ask(url, 'show extra_float_digits')).toEqual([{ extra_float_digits: '0' }])
  })
})

test.runIf(hasOther())(
  'a backup by the tools of another version restores, or is refused with the cure',
  async () => {
    const [older, newer] = [await serverWithApp(), await serverWithApp(otherBin)]
    const cli = realCli()
    const db = (server, tools, ...args: string[]) =>
      cli.run(['db', ...args], { DB_URL: server.appUrl, PATH: pathWith(tools.bin) })
    const [ofOlder, ofNewer] = ['older', 'newer'].map((name) => join(cli.folder, name))
    const done = { code: 0 }
    expect(await db(older, older, 'migrate')).toMatchObject(done)
    await ask(older.appUrl, "create table kept as select 'Zoë' as name")

    expect(await db(older, newer, 'backup', ofOlder)).toMatchObject(done)
    await ask(older.appUrl, 'delete from kept')
    expect(await db(older, older, 'restore', ofOlder)).toMatchObject(refusal('written by a newer pg_dump'))
    for (const server of [older, newer]) {
      expect(await db(server, newer, 'restore', ofOlder)).toMatchObject(done)
      expect(await ask(server.appUrl, 'select * from kept')).toEqual([{ name: 'Zoë' }])
    }

    expect(await db(newer, older, 'backup', ofNewer)).toMatchObject(
      refusal('too old. Install the client tools'),
    )
    expect(existsSync(ofNewer)).toBe(false)
  },
)
