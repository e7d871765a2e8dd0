import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { eq, isNull, sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { check, column, index, migrate, type Table, table, unique, uniqueIndex } from '../index.ts'
import { tables as everything, fresh, pets, scratch } from '../schema.fixture.ts'
import { generateMigrations, schemaDrift } from './index.ts'

function family(columns = {}, extras = (_) => [], name = 'parents') {
  const parents = table(name, { id: column.id(), ...columns }, extras)
  const parentId = column.integer().references(() => parents.id, { onDelete: 'cascade' })
  return [parents, table('children', { id: column.id(), parentId })] as const
}

async function project() {
  const [db, folder] = [await fresh({ tables: [] }), scratch()]
  async function evolve(tables: readonly Table[], options = {}) {
    const generated = await generateMigrations({ tables, folder, ...options })
    await migrate(db, { folder })
    expect(await schemaDrift({ tables, folder })).toEqual([])
    return generated
  }
  return { db, folder, evolve }
}

test('drift is listed until both migrations are written, and then there is nothing to write', async () => {
  const folder = join(scratch(), 'new')
  const options = { tables: everything, folder }
  expect(await schemaDrift(options)).toEqual(['add table pets', 'add table people'])
  const { files } = await generateMigrations({ ...options, name: '../First Tables!' })
  expect(files[0]).toMatch(/sqlite.\d{14}_first_tables\.sql$/)
  expect(readFileSync(files[1], 'utf8')).toContain('"seen_at" timestamptz')
  expect((await generateMigrations(options)).files).toEqual([])
  rmSync(files[1])
  expect(await schemaDrift(options)).toEqual([expect.stringContaining('add file postgres/')])
})

test('a unique index with a condition counts only the rows that meet it', async () => {
  const { db, evolve } = await project()
  const loans = table('loans', { itemId: column.integer().notNull(), returned: column.date() }, (t) => [
    uniqueIndex('loans_open').on(t.itemId).where(isNull(t.returned)),
  ])
  await evolve([loans])
  await db.insert(loans).values([{ itemId: 1, returned: '2026-01-01' }, { itemId: 1 }])
  await expect(db.insert(loans).values({ itemId: 1 })).rejects.toMatchObject({
    kind: 'unique',
    columns: ['itemId'],
  })
})

test('rebuilding a parent keeps its children, its rows and its count of ids', async () => {
  const { db, evolve } = await project()
  const [old, children] = family({ name: column.text(), size: column.integer(), gone: column.text() })
  await evolve([old, children])
  await db.insert(old).values([{ name: 'a', size: 7 }, { name: 'deleted' }])
  await db.insert(children).values({ parentId: 1 })
  await db.delete(old).where(eq(old.id, 2))

  const columns = { name: column.text().notNull().default("it's").unique(), size: column.float() }
  const next = family(columns, (t) => [
    check('parents_size', sql`${t.size} > 0`),
    index('parents_by_size').on(t.size),
  ])
  const [parents] = next
  expect((await evolve(next)).warnings).toEqual([
    expect.stringContaining('gone is deleted'),
    expect.stringContaining('name becomes required'),
    expect.stringContaining('size changes its type'),
  ])
  expect(await db.select().from(children)).toEqual([{ id: 1, parentId: 1 }])
  await db.insert(parents).values({ size: 0.5 })
  expect(await db.select().from(parents).orderBy(parents.id)).toEqual([
    { id: 1, name: 'a', size: 7 },
    { id: 3, name: "it's", size: 0.5 },
  ])
  await expect(db.update(parents).set({ size: -1 })).rejects.toMatchObject({ constraint: 'parents_size' })
  await db.delete(parents)
  expect(await db.select().from(children)).toEqual([])
  await evolve([])
  await expect(db.select().from(parents)).rejects.toThrow('parents')
})

test('new columns, defaults, enum values and keys reach existing rows', async () => {
  const { db, evolve } = await project()
  const [old] = family({ level: column.enum(['a']) })
  await evolve([old])
  await db.insert(old).values({ level: 'a' })
  const initial = {
    at: new Date(5),
    data: { a: "'" },
    raw: Buffer.from('\0\\'),
    big: 2n ** 62n,
    on: true,
    n: -1.5,
  }
  const kinds = { at: 'instant', data: 'json', raw: 'bytes', big: 'bigint', on: 'boolean', n: 'float' }
  const added = Object.fromEntries(
    Object.entries(kinds).map(([key, kind]) => [key, column[kind]().notNull().default(initial[key])]),
  )
  await evolve(family({ level: column.enum(['a']), ...added }))
  const next = family({ level: column.enum(['a', 'b']), ...added }, (t) => [
    unique('parents_pair').on(t.level, t.big),
  ])
  await evolve(next)
  expect(await db.update(next[0]).set({ level: 'b' }).returning()).toEqual([
    { id: 1, level: 'b', ...initial },
  ])
  await expect(db.insert(next[0]).values({ level: 'b' })).rejects.toMatchObject({ columns: ['level', 'big'] })
})

test('what might be a rename is never dropped unasked, and a rename keeps data and references', async () => {
  const { db, evolve } = await project()
  const schema = (name: string, key: string) => {
    const tags = table(name, { [key]: column.enum(['a']).notNull().unique() })
    return [tags, table('uses', { tag: column.text().references(() => tags[key]) })]
  }
  const [tags, uses] = schema('tags', 'shortName')
  await evolve([tags, uses])
  await db.insert(tags).values({ shortName: 'a' })
  await db.insert(uses).values({ tag: 'a' })
  await expect(evolve(schema('tags', 'code'))).rejects.toThrow('--rename tags.short_name=code')
  await expect(evolve(schema('labels', 'shortName'))).rejects.toThrow('--rename tags=labels')
  await expect(evolve(schema('tags', 'code'), { renames: ['tags.typo=code'] })).rejects.toThrow(
    'Cannot rename',
  )

  await evolve(schema('tags', 'code'), { renames: ['tags.shortName=code'] })
  const renamed = schema('labels', 'code')
  await evolve(renamed, { renames: ['tags=labels'] })
  expect(await db.select().from(renamed[0])).toEqual([{ code: 'a' }])
  await expect(db.delete(renamed[0])).rejects.toMatchObject({
    kind: 'foreign-key',
    table: 'uses',
    columns: ['tag'],
  })
  expect((await evolve(family(), { drop: true })).warnings).toContain(
    'The table labels is deleted with its rows.',
  )
})

test('two branches merge, unless a rebuild would lose what the other added', async () => {
  const { folder, evolve } = await project()
  await evolve(family())
  const base = scratch()
  cpSync(folder, base, { recursive: true })
  async function merge(name: string, columns: object) {
    const branch = scratch()
    cpSync(base, branch, { recursive: true })
    for (const file of (await generateMigrations({ tables: family(columns), folder: branch })).files) {
      renameSync(file, join(dirname(file), `9${name}.sql`))
    }
    cpSync(branch, folder, { recursive: true })
  }
  const [a, b, c] = [column.text(), column.text(), column.enum(['c'])]
  await merge('b', { b })
  await evolve(family({ b }))
  await merge('a', { a })
  expect((await evolve(family({ a, b }))).files).toEqual([])
  await merge('c', { c })
  await expect(evolve(family({ a, b, c }))).rejects.toThrow('rebuilds parents without a. If two branches')
})

test('hand-written tables, indexes, triggers and views survive later changes', async () => {
  const { db, folder, evolve } = await project()
  await evolve(family({ name: column.text() }))
  const { files } = await generateMigrations({ tables: [], folder, empty: true })
  const shared = `alter table parents add column note text; create table raw_log (n int);
    create unique index raw_name on parents (lower(name)); create view named as select id from parents;`
  writeFileSync(
    files[0],
    `${shared} create trigger t after insert on parents begin insert into raw_log values (1); end;`,
  )
  writeFileSync(files[1], shared)
  expect((await evolve(family({ name: column.text(), note: column.text() }))).files).toEqual([])
  const next = family({ name: column.text().notNull(), note: column.text() })
  await evolve(next)
  await db.insert(next[0]).values({ name: 'a' })
  await expect(db.insert(next[0]).values({ name: 'A' })).rejects.toMatchObject({ kind: 'unique' })
  expect(await db.raw('select * from named')).toHaveLength(1)
  expect(await db.raw('select * from raw_log')).toHaveLength(db.dialect === 'sqlite' ? 1 : 0)
})

test('a schema that cannot work is refused with the reason', async () => {
  const generate = (tables) => generateMigrations({ tables, folder: scratch() })
  await expect(generate([pets])).rejects.toThrow('pets refers to people')
  await expect(generate([...family(), ...family()])).rejects.toThrow(
    'Two tables or indexes are named parents',
  )
  await expect(generate(family({ ['k'.repeat(60)]: column.text().unique() }))).rejects.toThrow('1 to 63')
})
