import { inspect } from 'node:util'
import { expect } from 'vitest'
import { UserError } from '../../errors/index.ts'
import { ConstraintError, type Database, migrate, migrationStatus, openDatabase } from '../index.ts'
import { generateMigrations } from '../tools/index.ts'
import { auditDatabase } from './audit.ts'
import { renamesBetween, tablesOf } from './random-tables.fixture.ts'
import { type Chance, sampleValue } from './random-values.fixture.ts'

const sorted = (rows) => rows.map((row) => inspect(row, { depth: null, sorted: true })).sort()

export const generate = (folder: string, from, to) =>
  generateMigrations({
    folder,
    tables: Object.values(tablesOf(to)),
    renames: renamesBetween(from, to),
    drop: true,
  })

/** An empty SQLite and an emptied PostgreSQL database, which get the same migrations and rows. */
export async function twins(postgres: Database, folder: string) {
  await postgres.raw('drop schema public cascade')
  await postgres.raw('create schema public')
  const sqlite = await openDatabase('sqlite::memory:')
  const both = (work) => Promise.all([sqlite, postgres].map(work))

  /** The rows of each table, which must be the same in both, under the ids of their columns. */
  async function rows(schema) {
    const found = {}
    for (const [id, table] of Object.entries(tablesOf(schema))) {
      const columns = Object.entries(schema[id].columns).map(([key, { name }]) => [key, table[name]])
      const [ours, theirs] = await both((db) => db.select(Object.fromEntries(columns)).from(table))
      expect(sorted(theirs)).toEqual(sorted(ours))
      found[id] = ours
    }
    return found
  }

  /** Tries some rows in each table. What one database takes, the other must take too. */
  async function fill(chance: Chance, schema, most: number): Promise<void> {
    for (const [id, table] of Object.entries(tablesOf(schema))) {
      for (const _ of chance.times(1, most)) {
        const present = await rows(schema)
        // A column that was converted to `id` may hold the last one that there is.
        const counted = Object.keys(schema[id].columns).find((key) => schema[id].columns[key].kind === 'id')
        if (present[id].some((row) => row[counted] === Number.MAX_SAFE_INTEGER)) break
        const values = Object.values(schema[id].columns).flatMap((one) => {
          const { parent, key } = one.reference ?? {}
          const omit = one.kind === 'id' || ((!one.required || one.initial !== undefined) && chance.oneIn(4))
          const target = chance.pick(present[parent] ?? [])?.[key]
          return omit ? [] : [[one.name, parent ? (target ?? null) : sampleValue(chance, one)]]
        })
        const insert = (db) => db.insert(table).values(Object.fromEntries(values))
        const refusal = await insert(sqlite).catch((error) => error)
        // A refused row would use up an id on PostgreSQL alone.
        if (refusal instanceof Error) expect(refusal).toBeInstanceOf(ConstraintError)
        else await insert(postgres)
      }
    }
  }

  /** Migrates both from `from` towards `to`. If they refuse, gives the reason. */
  async function advance(from, to): Promise<string | undefined> {
    const [before, status] = [await rows(from), await both((db) => migrationStatus(db, { folder }))]
    const failures = await both((db) =>
      migrate(db, { folder }).then(
        () => undefined,
        (error) => error,
      ),
    )
    const [refusal] = failures
    expect(failures.map(Boolean), failures.join('\n')).toEqual([Boolean(refusal), Boolean(refusal)])
    if (refusal) {
      expect(failures).toEqual([expect.any(UserError), expect.any(UserError)])
      expect(await both((db) => migrationStatus(db, { folder }))).toEqual(status)
      expect(await rows(from)).toEqual(before)
      return refusal.message
    }
    const audits = await both((db) => auditDatabase(db, { folder, tables: Object.values(tablesOf(to)) }))
    expect(audits).toEqual([0, 1].map(() => ({ unmigrated: [], deviations: [] })))
    const after = await rows(to)
    for (const id of Object.keys(from).filter((one) => one in to)) {
      const [was, now] = [from[id].columns, to[id].columns]
      const kept = Object.keys(was).filter((key) => was[key].kind === now[key]?.kind)
      const renamed = (key, value) => {
        const choice = Object.keys(was[key].choices).find((one) => was[key].choices[one] === value)
        return now[key].choices[choice] ?? value
      }
      expect(sorted(after[id].map((row) => kept.map((key) => row[key])))).toEqual(
        sorted(before[id].map((row) => kept.map((key) => renamed(key, row[key])))),
      )
    }
    return undefined
  }

  return { rows, fill, advance, [Symbol.asyncDispose]: sqlite.close }
}
