import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { eq, gt, isNull, lt, sql } from 'drizzle-orm'
import { expect, onTestFinished, test, vi } from 'vitest'
import { project } from '../../../../fixtures/db/project.ts'
import { tables as everything, pets, scratch } from '../../../../fixtures/db/schema.ts'
import { check, column, index, migrate, primaryKey, table, unique, uniqueIndex } from '../index.ts'
import { generateMigrations, schemaDrift } from '../tools/index.ts'

function family(columns = {}, extras = (_) => [], name = 'parents') {
  const parents = table(name, { id: column.id(), ...columns }, extras)
  const parentId = column.integer().references(() => parents.id, { onDelete: 'cascade' })
  return [parents, table('children', { id: column.id(), parentId })] as const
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
    expect.stringContaining('gets the check parents_size'),
    expect.stringContaining('gets the key parents_name_unique'),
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

test.each([
  ['neither a primary key nor unique', (parents) => ({ to: column.text().references(() => parents.name) })],
  ['of another type', (parents) => ({ to: column.text().references(() => parents.id) })],
  ['cannot index', () => ({ data: column.json().unique() })],
  ['an enum without values', () => ({ state: column.enum([]) })],
  ['more than one primary key', () => ({ a: column.id(), b: column.id() })],
  ['do not read alike', () => ({ code: column.text().default(sql`hex(randomblob(8))`) })],
  ['do not read alike', () => ({ at: column.instant().default(sql`'2030-01-01'`) })],
  ['do not read alike', () => ({ at: column.text().default(sql`current_timestamp`) })],
  ['do not read alike', () => ({ on: column.boolean().default(sql`1`) })],
])('what only one database would take is refused, and nothing is written: %s', async (reason, columns) => {
  const [[parents], folder] = [family({ name: column.text() }), scratch()]
  const tables = [parents, table('items', columns(parents))]
  await expect(generateMigrations({ tables, folder })).rejects.toThrow(reason)
  expect(readdirSync(folder)).toEqual([])
})

test('an unportable default that the migrations already have does not stop later ones', async () => {
  const folder = scratch()
  const [file] = (await generateMigrations({ tables: [], folder, empty: true })).files
  writeFileSync(file, 'create table items (code text default (hex(randomblob(8))))')
  const tables = [table('items', { code: column.text().default(sql`hex(randomblob(8))`), n: column.float() })]
  expect((await generateMigrations({ tables, folder })).changes).toEqual(['add column items.n'])
})

test('current_timestamp is the present instant in any time zone, as a default, a value and a bound', async () => {
  vi.stubEnv('TZ', 'Europe/Berlin')
  onTestFinished(() => void vi.unstubAllEnvs())
  const { db, evolve } = await project()
  const [old] = family()
  await evolve([old])
  await db.insert(old).values({})
  const now = sql`current_timestamp`
  const [parents] = family({
    at: column.instant().notNull().default(now),
    day: column.date().default(sql`CURRENT_DATE`),
    n: column.integer().default(sql`-3`),
    data: column.json().default(sql`'{}'`),
  })
  const start = new Date()
  await evolve([parents])
  await db.insert(parents).values([{}, { at: now }, { at: new Date(0) }])
  await db.update(parents).set({ at: now }).where(eq(parents.id, 4))
  const [rows, end] = [await db.select().from(parents), new Date()]

  expect(rows).toHaveLength(4)
  for (const { at, day, n, data } of rows) {
    expect([at >= start, at <= end, n, data]).toEqual([true, true, -3, {}])
    expect([start, end].map((one) => one.toISOString().slice(0, 10))).toContain(day)
    expect(await db.select().from(parents).where(eq(parents.at, at))).not.toEqual([])
  }
  expect(
    await db
      .select()
      .from(parents)
      .where(gt(parents.at, new Date('2999-01-01'))),
  ).toEqual([])
  await db.update(parents).set({ at: new Date('2999-01-01') })
  expect(await db.select().from(parents).where(lt(parents.at, now))).toEqual([])
})

test("the text that SQLite's own current_timestamp has stored becomes that instant", async () => {
  const { db, folder, evolve } = await project()
  const { files } = await generateMigrations({ tables: [], folder, empty: true })
  const create = (type: string) => `create table "items" ("at" ${type} default (current_timestamp));`
  writeFileSync(
    files[0],
    `${create('timestamp')} insert into items values ('2026-01-02 03:04:05'), (7), (null)`,
  )
  writeFileSync(
    files[1],
    `${create('timestamptz')} insert into items values ('2026-01-02 03:04:05Z'), ('1970-01-01 0:0:0.007Z'), (null)`,
  )
  const items = table('items', { at: column.instant().default(sql`current_timestamp`) })
  await evolve([items])
  expect(await db.select().from(items).orderBy(items.at)).toEqual(
    [null, new Date(7), new Date('2026-01-02T03:04:05Z')].map((at) => ({ at })),
  )
})

test('an enum value that goes is warned of, and renaming it keeps its rows', async () => {
  const { db, folder, evolve } = await project()
  const items = (...states: string[]) => table('items', { myState: column.enum(states).default(states[0]) })
  const [old, next] = [items('wip', 'a=b'), items('active', 'c=d')]
  await evolve([old])
  await db.insert(old).values([{}, { myState: 'a=b' }, { myState: null }])

  const { files, warnings } = await generateMigrations({ tables: [next], folder })
  expect(warnings[0]).toContain("--rename 'items.my_state.wip=active'")
  await expect(migrate(db, { folder })).rejects.toThrow('items_my_state_enum')
  for (const file of files) rmSync(file)
  for (const [rename, reason] of [
    ['items.myState.wipp=active', 'its old values are "wip", "a=b"'],
    ['items.state.wip=active', 'must be an enum or text'],
  ]) {
    await expect(evolve([next], { renames: [rename] })).rejects.toThrow(reason)
  }

  const renames = ['items.myState.wip=active', 'items.myState.a=b=c=d']
  expect((await evolve([next], { renames })).warnings).toEqual([])
  expect(await db.select().from(next).orderBy(next.myState)).toEqual(
    [null, 'active', 'c=d'].map((myState) => ({ myState })),
  )
})

test('a refusal names the flags of all that may be renamed, and they suffice', async () => {
  const { db, evolve } = await project()
  const old = table('items', { body: column.text(), due: column.date(), state: column.enum(['open', 'wip']) })
  const next = table('items', {
    text: column.text(),
    day: column.date(),
    state: column.enum(['open', 'busy']),
  })
  await evolve([old])
  const row = { text: 'a', day: '2030-01-31', state: 'busy' }
  await db.insert(old).values({ body: row.text, due: row.day, state: 'wip' })
  const { message } = await evolve([next]).catch((error) => error)
  const renames = message.match(/(?<=--rename '?)[\w.]+=\w+/g)
  expect((await evolve([next], { renames })).warnings).toEqual([])
  expect(await db.select().from(next)).toEqual([row])
})

test('the order of a renamed text follows it, whether or not that is said', async () => {
  const { db, evolve } = await project()
  const items = (key: string) =>
    table('items', { id: column.id(), [key]: column.text(), [`${key}Order`]: column.orderOf(key) })
  await evolve([items('title')])
  await db.insert(items('title')).values({ title: 'Été' })
  expect((await evolve([items('name')], { renames: ['items.title=name'] })).warnings).toEqual([])
  await evolve([items('label')], { renames: ['items.name=label', 'items.nameOrder=labelOrder'] })
  expect(await db.select().from(items('label'))).toEqual([{ id: 1, label: 'Été', labelOrder: 'ete' }])
})

test('a rename to a name that the schema lacks is refused, even with --drop', async () => {
  const { evolve } = await project()
  await evolve(family({ title: column.text() }))
  const options = { renames: ['parents.title=nmae'], drop: true }
  await expect(evolve(family({ name: column.text() }), options)).rejects.toThrow('the schema has no nmae')
})

test('a key changes its kind together with the references to it, also after its table was renamed', async () => {
  const { db, evolve } = await project()
  function schema(name: string, key, kind: string) {
    const parents = table(name, { id: key })
    const parentId = column[kind]().references(() => parents.id)
    return [parents, table('children', { parentId }, (t) => [primaryKey({ columns: [t.parentId] })])]
  }
  const [first, children] = schema('elders', column.id(), 'integer')
  await evolve([first, children])
  await db.insert(first).values([{}, {}])
  await db.insert(children).values({ parentId: 2 })
  await evolve(schema('parents', column.id(), 'integer'), { renames: ['elders=parents'] })

  const asText = schema('parents', column.text().primaryKey(), 'text')
  await evolve(asText)
  expect(await db.select().from(asText[1])).toEqual([{ parentId: '2' }])
  const counted = schema('parents', column.id(), 'integer')
  await evolve(counted)
  expect(await db.insert(counted[0]).values({}).returning()).toEqual([{ id: 3 }])
  await expect(db.insert(counted[1]).values({ parentId: 9 })).rejects.toMatchObject({ kind: 'foreign-key' })
})
