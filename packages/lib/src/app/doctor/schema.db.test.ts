import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { project } from '../../../fixtures/db/project.ts'
import { extremes, people, tables } from '../../../fixtures/db/schema.ts'
import { column, migrate, table } from '../../data/db/index.ts'
import { generateMigrations } from '../../data/db/tools/index.ts'
import { testDialect } from '../../tooling/testing/database.ts'
import { checkSchema } from './schema.ts'

async function migrated() {
  const { db, folder, evolve } = await project()
  await evolve(tables)
  await db.insert(people).values(extremes)
  const examine = async (declared = tables) =>
    (await checkSchema(db, { tables: declared, folder }))
      .map(({ status, message }) => `${status}: ${message}`)
      .join('\n')
  return { db, folder, examine }
}

const byHand = {
  both: [
    ['alter table people drop column note', /^error.*column people.note is missing/s],
    ['alter table people add column extra text', /^error.*column people.extra is in no migration/s],
    ['drop index people_name_key_unique', /^error.*index people.people_name_key_unique is missing/s],
    ['drop table pets', /^error.*table pets is missing/s],
    ['drop index people_seen', /^warning.*index people.people_seen is missing/s],
    ['create table replication_state (n int)', /^warning.*table replication_state is in no migration/s],
    ['create index raw_notes on people (note)', /^ok/],
  ],
  sqlite: [
    ["update people set active = 'false'", /^error.*people.active holds what is no boolean, in 3 of/s],
    ['update people set seen_at = current_timestamp where id = 1', /^error.*no instant, in 1 of/s],
    ["update people set settings = 'hello', age = 2.6", /^error.*no integer.*no json/s],
  ],
  postgres: [
    [
      'alter table people alter name_key drop not null',
      /^error.*people.name_key is text COLLATE "C", not .* NOT NULL/s,
    ],
    ['alter table people alter age type numeric', /^error.*people.age is numeric, not bigint/s],
    ['alter table people alter active set default false', /^error.*people.active is .*DEFAULT false/s],
    ['alter table people alter id drop identity', /^error.*people.id is bigint NOT NULL, not/s],
    ['alter table pets drop constraint pets_vet_id_fk', /^error.*pets_vet_id_fk is missing/s],
    [
      'alter table people drop constraint people_age, add constraint people_age check (age >= 0) not valid',
      /^error.*NOT VALID/s,
    ],
    ['alter table people alter note type text collate "POSIX"', /people.note is text COLLATE "POSIX"/],
  ],
}

test.each([...byHand.both, ...byHand[testDialect()]])(
  'doctor sees what was done by hand: %s',
  async (sql, found) => {
    const { db, examine } = await migrated()
    expect(await examine()).toMatch(/^ok/)
    await db.raw(sql)
    expect(await examine()).toMatch(found)
  },
)

test('a PostgreSQL file that does not do what its twin does is found there', async () => {
  const { db, folder, examine } = await migrated()
  const more = [...tables, table('tags', { name: column.text().notNull() })]
  const { files } = await generateMigrations({ tables: more, folder })
  writeFileSync(files[1], 'create table tags (name text collate "C")')
  await migrate(db, { folder })
  expect(await examine(more)).toMatch(db.dialect === 'sqlite' ? /^ok/ : /^error.*tags.name is text/s)
})

test("a schema that is ahead of its migrations fails, but a removed feature's tables may stay", async () => {
  const { examine } = await migrated()
  expect(await examine([people])).toMatch(/^ok/)
  expect(await examine([...tables, table('tags', { name: column.text() })])).toBe(
    'error: The schema has changes that no migration makes:\nadd table tags',
  )
})
