import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { sql } from 'drizzle-orm'
import { onTestFinished } from 'vitest'
import { type TestDatabaseOptions, testDatabase } from '../testing/database.ts'
import { type Column, check, column, index, openDatabase, primaryKey, table } from './index.ts'

export const people = table(
  'people',
  {
    id: column.id(),
    nameKey: column.text().notNull().unique(),
    note: column.text(),
    age: column.integer(),
    wealth: column.bigint(),
    height: column.float(),
    active: column.boolean().notNull().default(true),
    seenAt: column.instant(),
    born: column.date(),
    settings: column.json(),
    level: column.enum(['low', "it's high"]).notNull().default('low'),
    photo: column.bytes(),
    bossId: column.integer().references((): Column => people.id),
  },
  (t) => [index('people_seen').on(t.seenAt), check('people_age', sql`${t.age} >= ${0}`)],
)

export const pets = table(
  'pets',
  {
    ownerId: column
      .integer()
      .notNull()
      .references(() => people.id, { onDelete: 'cascade' }),
    name: column.text().notNull(),
    vetId: column.integer().references(() => people.id, { onDelete: 'restrict' }),
  },
  (t) => [primaryKey({ columns: [t.ownerId, t.name] })],
)

export const tables = [pets, people]

/** Every column type, at its awkward ends. */
export const extremes: (typeof people.$inferInsert)[] = [
  {
    nameKey: 'Zoë 日本 🎉 \'"\\ $1 ?\r\n',
    note: '007',
    age: Number.MAX_SAFE_INTEGER,
    wealth: 2n ** 63n - 1n,
    height: 0.1 + 0.2,
    active: false,
    seenAt: new Date('9999-12-31T23:59:59.999Z'),
    born: '2024-02-29',
    settings: { z: [1, null, 'a\0\ud800'], a: { b: 1e21 } },
    level: "it's high",
    photo: Buffer.from([0, 255, 92, 39]),
  },
  {
    nameKey: '',
    age: 0,
    wealth: -(2n ** 63n),
    height: -1.7976931348623157e308,
    seenAt: new Date('0001-01-01T00:00:00.001Z'),
    born: '0001-01-01',
    settings: '12',
    photo: Buffer.alloc(0),
  },
  { nameKey: 'plain', wealth: 1n, height: 3, settings: 12, seenAt: new Date(0) },
]

/** A database that goes when the test ends. */
export async function fresh(options: Partial<TestDatabaseOptions> = {}) {
  const made = await testDatabase(
    'migrations' in options ? (options as TestDatabaseOptions) : { tables, ...options },
  )
  onTestFinished(made.close)
  return made.db
}

export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'hagg db '))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

export const failure = (work: PromiseLike<unknown>): Promise<unknown> =>
  Promise.resolve(work).then(
    () => 'no error',
    (error) => error,
  )

/** Runs statements on a connection of their own, and gives the rows of the last. */
export async function ask(url: string, ...statements: string[]) {
  const db = await openDatabase(url)
  try {
    let rows = []
    for (const statement of statements) rows = await db.raw(statement)
    return rows
  } finally {
    await db.close()
  }
}
