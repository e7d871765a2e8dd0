import { and, eq, inArray, or, type SQL, sql } from 'drizzle-orm'
import { boundedCache } from '../../base/cache.ts'
import { found, InvalidInput } from '../../base/errors.ts'
import { type Database, ownerOf } from '../db/index.ts'
import { type Condition, keyed, sqlOf } from './conditions.ts'
import type { Model } from './model.ts'
import { requireOwnReferences } from './owners.ts'
import type { AnyRow, Change, Reader, StoreHooks, Writer } from './types.ts'
import { idsIn, signature } from './values.ts'

export interface Locking {
  /** Inside a transaction: the row, which nobody else can change until that ends. */
  lock(key: unknown): Promise<AnyRow | undefined>
  /** Those that exist, in key order, and if need be locked in the same way. */
  findAll(keys: readonly unknown[], locked: boolean): Promise<AnyRow[]>
}

const defined = (values: AnyRow) => Object.entries(values).filter(([, value]) => value !== undefined)

/** The writers of one table. Each takes the values that all its rows have, as such and as a condition. */
export function writers(db: Database, model: Model, hooks: StoreHooks<AnyRow>) {
  const { table, keys, owner, attributes } = model
  const keyColumns = Object.fromEntries(keys.map(({ key, column }) => [key, column]))
  const inserters = boundedCache<(values: AnyRow) => Promise<AnyRow[]>>(100)
  let changes = 0
  const isOwn = ([key]: [string, unknown]) => attributes.get(key)?.own

  function insert(entries: [string, unknown][]): Promise<AnyRow[]> {
    const names = entries.map(([key]) => key)
    const run = inserters(names.join(), () => {
      const values = Object.fromEntries(names.map((key) => [key, sql.placeholder(key)]))
      return db.prepare(db.insert(table).values(values).returning(keyColumns))
    })
    return run(Object.fromEntries(entries))
  }

  /** Adds and removes links. Those that stay are not touched, so their other columns stay too. */
  async function relink(row: AnyRow, entries: [string, unknown][]): Promise<void> {
    for (const [key, given] of entries) {
      const { link, type } = attributes.get(key) ?? {}
      if (!link || !type) continue
      const id = row[keys[0]?.key ?? '']
      const inherited = owner && { [ownerOf(link.table)?.key ?? link.owner.key]: row[owner.key] }
      const [had, wanted] = [new Set(idsIn(row[key])), new Set(idsIn(given))]
      const [gone, added] = [[...had.difference(wanted)], [...wanted.difference(had)]]
      const ofRow = { ...inherited, [link.owner.key]: id }
      const own = Object.entries(ofRow).map(([name, value]) => eq(Reflect.get(link.table, name), value))
      if (gone.length > 0) await db.delete(link.table).where(and(...own, inArray(type.column, gone)))
      if (added.length > 0)
        await db.insert(link.table).values(added.map((other) => ({ ...ofRow, [type.key]: other })))
    }
  }

  /** The builder has no row locks, since SQLite runs one transaction at a time. A fixed order avoids deadlocks. */
  async function hold(where: SQL | undefined): Promise<void> {
    if (db.dialect !== 'postgres') return
    const order = sql.join(Object.values(keyColumns), sql`, `)
    await db.select(keyColumns).from(table).where(sql`${where} order by ${order} for update`)
  }

  return (
    fixed: AnyRow,
    within: Condition,
    { find, list }: Reader<AnyRow>,
  ): Writer<AnyRow, AnyRow> & Locking => {
    const whereOf = (key: unknown) => sqlOf(model, [...within, ...keyed(model, key)])

    /** Gives the row, read again if the hook may have changed it further. */
    async function tell(change: Change<AnyRow>): Promise<AnyRow> {
      const own = ++changes
      await hooks.afterChange?.(change)
      return (changes > own && change.after && (await find(change.after))) || change.row
    }

    async function lock(key: unknown): Promise<AnyRow | undefined> {
      await hold(whereOf(key))
      // `Key` has checked it.
      return find(key as AnyRow)
    }

    return {
      lock,
      async findAll(keys, locked) {
        const where = or(...keys.map((key) => sqlOf(model, keyed(model, key))))
        if (!where) return []
        if (locked) await hold(and(sqlOf(model, within), where))
        return list({ where, dir: 'asc' })
      },
      add: (values) =>
        db.transaction(async () => {
          const entries = defined({ ...values, ...fixed })
          const whose = owner && { [owner.key]: fixed[owner.key] ?? values[owner.key] }
          await requireOwnReferences(db, model, { ...whose }, entries)
          const key = found((await insert(entries.filter(isOwn)))[0])
          await relink({ ...key, ...whose }, entries)
          const after = found(await find(key))
          return tell({ after, row: after })
        }),

      update: (key, given) =>
        db.transaction(async () => {
          const before = found(await lock(key))
          const entries = defined(typeof given === 'function' ? given(before) : given).filter(
            ([name, value]) => {
              const attribute = attributes.get(name)
              if (!attribute || !(attribute.own || attribute.link) || Object.hasOwn(fixed, name)) return false
              return !(name in before) || signature(attribute, value) !== signature(attribute, before[name])
            },
          )
          if (entries.length === 0) return before
          const own = Object.fromEntries(entries.filter(isOwn))
          if (owner && owner.key in own)
            throw new InvalidInput(owner.key, 'The owner of an entry cannot be changed.')
          await requireOwnReferences(db, model, before, entries)
          await relink(before, entries)
          if (entries.some(isOwn)) await db.update(table).set(own).where(whereOf(before))
          const after = found(await find({ ...before, ...own }))
          return tell({ before, after, row: after })
        }),

      delete: (key) =>
        db.transaction(async () => {
          const before = found(await lock(key))
          await db.delete(table).where(whereOf(before))
          return tell({ before, row: before })
        }),
    }
  }
}
