// PostgreSQL as an administrator may have set it up, with the app as an ordinary user.
import { randomUUID } from 'node:crypto'
import { existsSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { eq, sql } from 'drizzle-orm'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { counter, countUp, receipts } from '../../../fixtures/db/counter.ts'
import { canBackUp } from '../../../fixtures/db/process.ts'
import { ask, extremes, fresh, people, scratch, tables } from '../../../fixtures/db/schema.ts'
import { queueOn, reaches } from '../../../fixtures/jobs/queue.ts'
import { checkDatabase } from '../../app/doctor/storage.ts'
import { defineJob, jobTables } from '../../batteries/jobs/index.ts'
import { testDialect } from '../../tooling/testing/database.ts'
import { startPostgres, type TestPostgres } from '../../tooling/testing/postgres.ts'
import { column, migrate, openDatabase, table } from './index.ts'
import { backupDatabase, copyDatabase, generateMigrations, restoreDatabase } from './tools/index.ts'
import { emptyPostgres } from './tools/postgres-backup.ts'

const paths = table('paths', { id: column.id(), path: column.text().default('C:\\new') })
const nothing = defineJob({ name: 'nothing', run() {} })

describe.runIf(testDialect() === 'postgres')('on PostgreSQL', { timeout: 90_000 }, () => {
  let server: TestPostgres
  beforeAll(async () => {
    server = await startPostgres()
  })
  afterAll(() => server.close())

  /** A database, and a user of the same name. `options` are those of CREATE DATABASE. */
  async function setUp(options = 'owner $name') {
    const [name, folder] = [`app_${randomUUID().slice(0, 8)}`, scratch()]
    const named = (text: string) => text.replaceAll('$name', name)
    await ask(
      server.url,
      named("create user $name password 'secret'"),
      named(`create database $name ${options}`),
    )
    await generateMigrations({ tables: [...tables, ...jobTables, counter, receipts, paths], folder })
    const url = `postgres://${name}:secret@${new URL(server.url).host}/${name}`
    const logged: string[] = []
    async function open() {
      const log = { info() {}, warn() {}, error: (_, message) => logged.push(message) }
      const db = await openDatabase(url, { log })
      onTestFinished(db.close)
      return db
    }
    return {
      name,
      url,
      folder,
      logged,
      open,
      file: join(folder, 'backup'),
      asAdmin: (...statements: string[]) => ask(new URL(name, server.url).href, ...statements.map(named)),
      doctor: async (query = '') => (await checkDatabase(url + query, folder)).diagnosis,
      async migrated() {
        const db = await open()
        await migrate(db, { folder })
        return db
      },
    }
  }

  const failure = (cause: RegExp) => ({ status: 'error', message: expect.stringMatching(cause) })

  test.each([
    "DateStyle = 'SQL, DMY'",
    'DateStyle = German',
    'extra_float_digits = -3',
    'IntervalStyle = iso_8601',
    'standard_conforming_strings = off',
    "default_transaction_isolation = 'serializable'",
    "TimeZone = 'America/St_Johns'",
    "TimeZone = 'Pacific/Kiritimati'",
    'bytea_output = escape',
    'client_encoding = LATIN1',
    'quote_all_identifiers = on',
  ])('%s changes nothing that the app reads or writes', async (setting) => {
    const { asAdmin, migrated, logged, doctor } = await setUp()
    await asAdmin(`alter role $name set ${setting}`)
    const db = await migrated()
    expect(await db.insert(people).values(extremes).returning()).toMatchObject(extremes)
    await expect(db.insert(people).values(extremes)).rejects.toMatchObject({ columns: ['nameKey'] })
    expect(await db.raw('insert into paths default values returning path')).toEqual([{ path: 'C:\\new' }])
    expect(await db.raw("select interval '2 days' as span")).toMatchObject([{ span: { days: 2 } }])
    await db.insert(counter).values({ value: 0 })
    await Promise.all(Array.from({ length: 10 }, () => countUp(db)))
    const jobs = queueOn(db, nothing)
    await jobs.start()
    await reaches(jobs, await jobs.enqueue(nothing), 'done')
    expect([logged, (await doctor()).status]).toEqual([[], 'ok'])
  })

  test.each(['SQL_ASCII', 'LATIN1'])('the encoding %s is named, and its data can leave', async (encoding) => {
    const { url, folder, migrated, logged, doctor } = await setUp(
      `owner $name encoding ${encoding} template template0`,
    )
    const from = (await fresh({ migrations: folder, dialect: 'sqlite' })).url
    await expect(copyDatabase({ from, to: url, folder })).rejects.toThrow(`encoding is ${encoding}`)
    await (await migrated()).insert(people).values({ nameKey: 'Zoë' })
    expect(logged).toEqual([expect.stringContaining(`encoding is ${encoding}`)])
    expect(await doctor()).toMatchObject(failure(new RegExp(`encoding is ${encoding}`)))
    await copyDatabase({ from: url, to: from, folder })
    expect(await ask(from, 'select name_key from people')).toEqual([{ name_key: 'Zoë' }])
  })

  test.each([
    ['alter role $name set default_transaction_read_only = on', /read-only/],
    ['alter role $name set search_path = gone', /search_path \(gone\)/],
  ])('after "%s" the start and doctor name the cause', async (statement, cause) => {
    const { asAdmin, open, logged, doctor } = await setUp()
    await asAdmin(statement)
    await open()
    expect(logged).toEqual([expect.stringMatching(cause)])
    expect(await doctor()).toMatchObject(failure(cause))
  })

  test('missing CREATE rights are named, and the cures that are named work', async () => {
    const { asAdmin, migrated, doctor } = await setUp('')
    await asAdmin('revoke create on schema public from public')
    await expect(migrated()).rejects.toThrow('permission denied for schema public')
    const before = await doctor()
    expect(before).toMatchObject(failure(/No migration can run.*\nNo job can run/))
    await asAdmin(/GRANT CREATE ON SCHEMA public[^.]+/.exec(before.fix)[0])

    const jobs = queueOn(await migrated(), nothing)
    await jobs.start()
    await expect.poll(jobs.log).toContain('No job can run')
    const id = await jobs.enqueue(nothing)
    const after = await doctor()
    expect(after).toMatchObject(failure(/^No job can run/))
    await asAdmin(/CREATE SCHEMA[^.]+/.exec(after.fix)[0])
    await reaches(jobs, id, 'done')
    expect((await doctor()).status).toBe('ok')
  })

  test('tables that another user migrated and did not grant are named', async () => {
    const { name, folder, asAdmin, open, logged, doctor } = await setUp()
    const admin = await openDatabase(new URL(name, server.url).href)
    await migrate(admin, { folder }).finally(admin.close)
    await asAdmin('grant all on all tables in schema public to $name', 'revoke all on pets from $name')
    await open()
    expect(logged).toEqual([expect.stringContaining('no right to these tables: pets.')])
    await asAdmin(/GRANT[^.]+/.exec((await doctor()).fix)[0])
    expect((await doctor()).status).toBe('ok')
  })

  test('doctor names a parameter that nothing reads', async () => {
    const { migrated, doctor } = await setUp()
    await migrated()
    const expected = { status: 'warning', message: expect.stringContaining('of DB_URL: sslMode.') }
    expect(await doctor('?sslMode=require&pool_size=2')).toMatchObject(expected)
  })

  test("a statement's name follows from its text, whatever ran before", async () => {
    const { migrated } = await setUp()
    async function namesAfter(...columns: string[]) {
      const db = await migrated()
      for (const key of columns) {
        const query = db.select().from(people)
        await db.prepare(query.where(eq(people[key], sql.placeholder('n'))))({ n: 1 })
      }
      return db.raw('select name, statement from pg_prepared_statements order by statement')
    }
    const names = await namesAfter('id', 'age')
    expect(names).toHaveLength(2)
    expect(await namesAfter('age', 'id')).toEqual(names)
  })

  test.runIf(canBackUp)('an emptied database can be migrated from the start, or restored', async () => {
    const { url, file, migrated } = await setUp()
    const db = await migrated()
    await db.insert(people).values({ nameKey: 'gone' })
    await db.close()
    await emptyPostgres(url, file)
    const again = await migrated()
    expect(await again.select().from(people)).toEqual([])
    await again.close()
    await restoreDatabase({ url, file })
    expect(await ask(url, 'select name_key from people')).toEqual([{ name_key: 'gone' }])
  })

  describe.runIf(canBackUp)('a restore', () => {
    async function backedUp(
      { url, file, migrated }: Awaited<ReturnType<typeof setUp>>,
      ...statements: string[]
    ) {
      const db = await migrated()
      await db.insert(people).values({ nameKey: 'kept' })
      for (const statement of statements) await db.raw(statement)
      const jobs = queueOn(db, nothing)
      await jobs.start()
      await reaches(jobs, await jobs.enqueue(nothing), 'done')
      await jobs.stop(1000)
      await backupDatabase({ url, file })
      await db.update(people).set({ nameKey: 'changed' })
      await db.close()
    }
    const names = (url: string) => ask(url, 'select name_key from people')

    test('leaves what other roles keep in the database, and needs no right to create a schema', async () => {
      const app = await setUp('')
      await app.asAdmin(`grant create on schema public to $name;
        create schema hagg_pgboss; grant usage, create on schema hagg_pgboss to $name;
        create extension pg_trgm; create schema "their things"; comment on schema "their things" is 'theirs';
        grant usage on schema "their things" to $name; create extension citext schema "their things";
        create function "their things".lookup(who "their things".citext, out secret text) language sql as 'select 1';
        comment on function "their things".lookup is 'theirs';
        create view activity as select 1 as n; grant select on activity to $name;
        create function on_ddl() returns event_trigger language plpgsql as 'begin end';
        create event trigger watching on ddl_command_end execute function on_ddl();
        create publication everything for all tables with (publish = 'insert');
        create table units as select 1 as n; grant select on units to $name; alter extension pg_trgm add table units;
        update pg_extension set extconfig = array['units'::regclass], extcondition = '{""}' where extname = 'pg_trgm'`)
      await backedUp(app, 'create index people_trigrams on people using gin (note gin_trgm_ops)')
      await restoreDatabase(app)
      expect(await names(app.url)).toEqual([{ name_key: 'kept' }])
      const there =
        "select n, to_regclass('people_trigrams') as index, to_regclass('hagg_pgboss.job') as queue from units"
      expect(await ask(app.url, there)).toEqual([
        { n: 1, index: 'people_trigrams', queue: 'hagg_pgboss.job' },
      ])
    })

    test('takes away all that later migrations made, and brings back all that was there', async () => {
      const app = await setUp()
      const making = (name: string) => `create schema ${name}; create type ${name}_mood as enum ('calm');
        create domain ${name}_count as int; create type ${name}_pair as (a int, b int); create sequence ${name}_numbers;
        create type ${name}_span as range (subtype = float8); create materialized view ${name}_view as select 1;
        create function ${name}.one() returns int language sql as 'select 1'; create procedure ${name}() language sql as ''`
      await backedUp(app, making('early'), 'create extension pg_trgm', "select lo_from_bytea(7, 'large')")
      await ask(app.url, making('late'))
      await restoreDatabase(app)
      const asking = "select early.one(), similarity('a', 'a'), encode(lo_get(7), 'escape') from early_view"
      expect(await ask(app.url, making('late'), asking)).toEqual([{ one: 1, similarity: 1, encode: 'large' }])
    })

    test('that the user may not carry out changes nothing, and names the cure', async () => {
      const [from, to] = [await setUp(), await setUp()]
      await from.asAdmin('create extension pageinspect')
      await backedUp(from, "select lo_from_bytea(7, 'large')")
      await backedUp(to)
      const options = { url: to.url, file: from.file }
      await expect(restoreDatabase(options)).rejects.toThrow(/pageinspect.*install an extension beforehand/s)
      expect(await names(to.url)).toEqual([{ name_key: 'changed' }])
      await to.asAdmin('create extension pageinspect')
      await restoreDatabase(options)
      expect(await names(to.url)).toEqual([{ name_key: 'kept' }])
    })

    test('is of the database that the app uses, whatever else the URL and the environment say', async () => {
      const app = await setUp()
      await app.asAdmin("alter role $name password '100%sure'")
      vi.stubEnv('PGSERVICE', 'unknown')
      onTestFinished(() => void vi.unstubAllEnvs())
      const url = `${app.url.replace('secret', '100%sure')}?dbname=postgres&schema=public`
      const db = await openDatabase(url)
      await migrate(db, app).finally(db.close)
      await backupDatabase({ url, file: app.file })
      await ask(url, "insert into people (name_key) values ('later')")
      await restoreDatabase({ url, file: app.file })
      expect(await names(url)).toEqual([])
    })

    test.runIf(process.platform !== 'win32')('and the app go through a socket', async () => {
      const app = await setUp()
      const [{ data_directory: data }] = await ask(server.url, 'show data_directory')
      await ask(server.url, `alter system set unix_socket_directories = '${dirname(data)}'`)
      await server.restart()
      await backedUp(app)
      const url = `postgres://${app.name}:secret@/${app.name}?host=${dirname(data)}&port=${new URL(app.url).port}`
      await restoreDatabase({ url, file: app.file })
      const asking = 'select name_key, inet_client_addr() as address from people'
      expect(await ask(url, asking)).toEqual([{ name_key: 'kept', address: null }])
    })

    test.runIf(process.platform !== 'win32')('is not promised of an unknown, newer pg_dump', async () => {
      const app = await setUp()
      writeFileSync(join(app.folder, 'pg_dump'), '#!/bin/sh\necho "pg_dump (PostgreSQL) 99.1"', {
        mode: 0o700,
      })
      vi.stubEnv('PATH', app.folder)
      onTestFinished(() => void vi.unstubAllEnvs())
      await expect(backupDatabase(app)).rejects.toThrow(
        /cannot restore. Install the client tools of PostgreSQL/,
      )
      expect(existsSync(app.file)).toBe(false)
    })
  })
})
