import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { startWorker } from '../../../../fixtures/db/process.ts'
import { fresh, scratch } from '../../../../fixtures/db/schema.ts'
import { testDialect } from '../../../tooling/testing/database.ts'
import { migrate, migrationStatus, openDatabase } from '../index.ts'

async function project() {
  const [db, folder] = [await fresh({ tables: [] }), scratch()]
  mkdirSync(join(folder, db.dialect))
  const path = (name: string) => join(folder, db.dialect, `${name}.sql`)
  const write = (name: string, text: string | Buffer) => writeFileSync(path(name), text)
  const states = async () => (await migrationStatus(db, { folder })).map(({ state }) => state)
  write('1_log', 'create table log (entry text);\n-- Zoë\n')
  return { db, folder, path, write, states, run: () => migrate(db, { folder }) }
}

test('a migration that is merged late, with an older name, is still applied', async () => {
  const { write, run, states } = await project()
  write('3_later', "insert into log values ('; commit;')")
  expect(await run()).toEqual(['1_log', '3_later'])
  write('2_merged', '-- Nothing on this database.')
  expect(await states()).toEqual(['applied', 'pending', 'applied'])
  expect(await run()).toEqual(['2_merged'])
  expect(await run()).toEqual([])
})

test('four processes that migrate at once apply each file once', async () => {
  const { db, folder, write } = await project()
  const names = ['2', '3', '4', '5', '6', '7']
  for (const name of names) write(name, `insert into log values ('${name}')`)
  const workers = await Promise.all([1, 2, 3, 4].map(() => startWorker(db.url, 'migrate', folder)))
  for (const worker of workers) worker.go()
  expect(await Promise.all(workers.map((worker) => worker.exited))).toEqual([0, 0, 0, 0])
  expect(workers.flatMap((worker) => worker.lines).sort()).toEqual(['1_log', ...names])
  expect(await db.raw('select entry from log')).toEqual(names.map((entry) => ({ entry })))
})

test('a failing file changes nothing and is named', async () => {
  const { db, write, run, states, path } = await project()
  write('2_bad', "insert into log values ('a'); select * from nowhere;")
  await expect(run()).rejects.toThrow(`${path('2_bad')} failed and changed nothing`)
  write('2_bad', "insert into log values ('a'); -- it's done\nCOMMIT; select * from nowhere;")
  await expect(run()).rejects.toThrow('remove its BEGIN and COMMIT')
  expect(await states()).toEqual(['applied', 'pending'])
  expect(await db.raw('select * from log')).toEqual([])
})

test('an edited or missing file stops everything, but how it was saved does not matter', async () => {
  const { db, write, run, states, path, folder } = await project()
  await run()
  const resaved = '\uFEFFcreate table log (entry text);\r\n-- Zoë'
  for (const encoding of ['utf8', 'utf16le'] as const) {
    write('1_log', Buffer.from(resaved, encoding))
    expect(await states()).toEqual(['applied'])
  }
  write('2_next', 'drop table log')
  write('1_log', 'create table log (other text);')
  await expect(run()).rejects.toThrow('1_log was edited after it was applied')
  rmSync(path('1_log'))
  await expect(run()).rejects.toThrow('newer than this code')
  expect(await states()).toEqual(['unknown', 'pending'])
  await expect(migrate(db, { folder: join(folder, 'typo') })).rejects.toThrow('no migrations folder')
})

test.runIf(testDialect() === 'sqlite')(
  'a snapshot holds the data from before pending migrations',
  async () => {
    const { db, write, run } = await project()
    await run()
    await db.raw("insert into log values ('precious')")
    write('2_drop', 'drop table log')
    await run()
    const snapshots = join(dirname(db.url.slice('sqlite:'.length)), 'snapshots')
    expect(readdirSync(snapshots)).toEqual(['before-2_drop-test.sqlite'])
    const before = await openDatabase(`sqlite:${join(snapshots, 'before-2_drop-test.sqlite')}`)
    onTestFinished(before.close)
    expect(await before.raw('select * from log')).toEqual([{ entry: 'precious' }])
  },
)

test('a migration cannot leave orphans, and references are enforced again afterwards', async () => {
  const { db, write, run } = await project()
  write('2_family', 'create table a (id int primary key); create table b (a int references a (id));')
  write('3_orphan', 'insert into b values (1)')
  await expect(run()).rejects.toThrow(/3_orphan.*(missing rows of a|foreign key)/)
  await expect(db.raw('insert into b values (1)')).rejects.toMatchObject({ kind: 'foreign-key' })
})
