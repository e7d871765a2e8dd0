import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { project } from '../../../../fixtures/db/project.ts'
import { fresh, scratch } from '../../../../fixtures/db/schema.ts'
import { checkDatabase } from '../../../app/doctor/storage.ts'
import { column, index, migrate, migrationStatus, table } from '../index.ts'
import { generateMigrations } from '../tools/index.ts'

const items = (columns = {}, extras = (_) => []) =>
  table(
    'items',
    { id: column.id(), title: column.text(), qty: column.integer(), state: column.enum(['new']), ...columns },
    extras,
  )

/** `merge` adds a migration that was generated where nothing had happened since the first. */
async function branches(base = [items()]) {
  const { db, folder, evolve } = await project()
  await evolve(base)
  const start = scratch()
  cpSync(folder, start, { recursive: true })
  async function merge(name: string, tables): Promise<string[]> {
    const branch = scratch()
    cpSync(start, branch, { recursive: true })
    return (await generateMigrations({ tables, folder: branch })).files.map((file) => {
      const merged = join(folder, basename(dirname(file)), `21000101000000_${name}.sql`)
      renameSync(file, merged)
      return merged
    })
  }
  return { db, folder, evolve, merge }
}

test('what two branches add merges, in either order, and so do changes to different tables', async () => {
  const { evolve, merge } = await branches([items(), table('tags', { name: column.text() })])
  const [a, b, tags] = [column.text(), column.text(), table('tags', { name: column.text() })]
  await merge('b', [items({ b }), tags])
  await evolve([items({ b }), tags])
  const byTitle = (t) => [index('items_title').on(t.title)]
  await merge('a', [items({ a }, byTitle), tags])
  const strict = table('tags', { name: column.text().notNull() })
  await merge('c', [items(), strict])
  expect((await evolve([items({ a, b }, byTitle), strict])).files).toEqual([])
})

const required = { title: column.text().notNull() }
test.each([
  [required, { qty: column.integer().default(1) }, { title: 't', qty: 1 }],
  [{ state: column.enum(['new', 'a']) }, { state: column.enum(['new', 'b']) }, { title: 't', state: 'a' }],
  [{ extra: column.text() }, required, { title: 't', extra: 'e' }],
  [required, { extra: column.text() }, { title: 't', extra: 'e' }],
])(
  'any other two changes to one table stop, until one is generated again (%#)',
  async (ours, theirs, row) => {
    for (const late of ['a', 'c']) {
      const { db, folder, evolve, merge } = await branches()
      await merge('b', [items(ours)])
      await migrate(db, { folder })
      const files = await merge(late, [items(theirs)])
      const both = items({
        ...ours,
        ...theirs,
        ...('state' in ours && { state: column.enum(['new', 'a', 'b']) }),
      })

      const untouched = await fresh({ tables: [] })
      for (const attempt of [migrate(db, { folder }), migrate(untouched, { folder }), evolve([both])].map(
        (one) => one.catch(String),
      )) {
        expect(await attempt).toMatch(
          /_[abc] was generated without the change that \d+_[abc] makes to items.*generate it again/,
        )
      }
      expect((await migrationStatus(untouched, { folder })).filter(({ appliedAt }) => appliedAt)).toEqual([])

      for (const file of files) rmSync(file)
      await evolve([both])
      expect(await db.insert(both).values(row).returning()).toMatchObject([row])
      if (both.title.notNull)
        await expect(db.insert(both).values({})).rejects.toMatchObject({ kind: 'not-null' })
    }
  },
)

test('a new reference merges with a change to its table, unless that is to the key', async () => {
  const notesOf = (parent) => table('notes', { itemId: column.integer().references(() => parent.id) })
  const [plain, strict] = [items(), items(required)]
  const { db, folder, evolve, merge } = await branches()
  await merge('a', [plain, notesOf(plain)])
  const files = await merge('c', [items({ id: column.text().primaryKey() })])
  await expect(migrate(db, { folder })).rejects.toThrow('the keys of items')
  for (const file of files) rmSync(file)
  await merge('b', [strict])
  expect((await evolve([strict, notesOf(strict)])).files).toEqual([])
})

test("a rebuild does not undo another branch's hand-written change", async () => {
  const { db, folder, merge } = await branches()
  for (const file of await merge('a', [items({ a: column.text() })])) {
    writeFileSync(file, 'create unique index raw_title on items (lower(title))')
  }
  await merge('b', [items(required)])
  await expect(migrate(db, { folder })).rejects.toThrow(
    'without a change that another migration makes to items',
  )
})

test('doctor fails on two branches that the next start would refuse', async () => {
  const { db, folder, merge } = await branches()
  const diagnosis = async () => (await checkDatabase(db.url, folder)).diagnosis
  await merge('a', [items({ qty: column.integer().default(1) })])
  expect(await diagnosis()).toMatchObject({ status: 'warning' })
  await merge('b', [items(required)])
  expect(await diagnosis()).toMatchObject({
    status: 'error',
    message: expect.stringContaining('generated without'),
  })
})

test('a file that a formatter has indented is still checked', async () => {
  const { db, folder, merge } = await branches()
  await merge('a', [items({ qty: column.integer().default(1) })])
  for (const file of await merge('b', [items(required)])) {
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll(' ', '  ').replace(/^/gm, '\t'))
  }
  await expect(migrate(db, { folder })).rejects.toThrow('was generated without the change')
})

test('a rebuild does not drop a column that only the database has', async () => {
  const { folder, merge } = await branches()
  const db = await fresh({ migrations: folder, dialect: 'sqlite' })
  await db.raw('alter table items add column by_hand text')
  await merge('a', [items(required)])
  await expect(migrate(db, { folder })).rejects.toThrow('rebuilds items without by_hand')
})

test('the lines that projects have stored keep their meaning', async () => {
  const { merge } = await branches()
  const [file] = await merge('a', [items({ id: column.text().primaryKey() })])
  expect(readFileSync(file, 'utf8').match(/^-- hagg:.*/gm)).toEqual([
    '-- hagg:changes items eca74735',
    '-- hagg:changes items.keys 3b10ad9a',
    '-- hagg:converts items.id from id to text by id',
  ])
})
