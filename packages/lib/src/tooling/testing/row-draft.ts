import { getTableName, max } from 'drizzle-orm'
import {
  allOwners,
  type ColumnDescription,
  ConstraintError,
  type Database,
  describeColumns,
  type Table,
} from '../../data/db/index.ts'
import { quote } from '../../data/db/schema/names.ts'
import type { AnyRow } from '../../data/store/types.ts'
import { sampleValue } from './sample-value.ts'

/** Enough to find the last free value of a unique enum. */
const mostRounds = 200
const serials = new WeakMap<Database, number>()

/** A row on its way into its table. Columns that get no value by then get a sample, if they need one. */
export class RowDraft {
  /** Those that were given, and those that others rely on. */
  readonly values: AnyRow
  readonly #db: Database
  readonly #table: Table
  readonly #columns: ColumnDescription[]
  readonly #serial: number

  constructor(db: Database, table: Table, values: AnyRow) {
    this.#db = db
    this.#table = table
    this.#columns = describeColumns(table)
    this.#serial = (serials.get(db) ?? 0) + 1
    serials.set(db, this.#serial)
    this.values = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined))
    for (const key of Object.keys(values)) this.#column(key)
  }

  #column(key: string): ColumnDescription {
    const found = this.#columns.find((type) => type.key === key)
    if (found) return found
    const keys = this.#columns.map((type) => type.key).join(', ')
    throw new TypeError(`The table "${getTableName(this.#table)}" has no column "${key}". It has: ${keys}.`)
  }

  #sample(type: ColumnDescription, round: number): unknown {
    return sampleValue(type, { serial: this.#serial, position: this.#columns.indexOf(type), round })
  }

  /** The value that a column will have, for a row that refers to this one before it is in. */
  async settle(key: string): Promise<unknown> {
    const type = this.#column(key)
    // It cannot be tried again, so it must be unlikely to be taken.
    this.values[key] ??= type.kind === 'id' ? await this.#nextId(type) : this.#sample(type, 1)
    return this.values[key]
  }

  async #nextId({ column }: ColumnDescription): Promise<number> {
    const [db, table] = [this.#db, this.#table]
    if (db.dialect === 'postgres') {
      const counter = [quote(getTableName(table)), column.name]
      const [next] = await db.raw('select nextval(pg_get_serial_sequence($1, $2)) as id', counter)
      if (next?.id) return Number(next.id)
    }
    const [highest] = await db
      .select({ id: max(column) })
      .from(table)
      .where(allOwners)
    return Number(highest?.id ?? 0) + 1
  }

  /** Where a unique value is taken, it tries others. `needed` are the keys of further columns that must not be null. */
  async insert(needed: readonly string[]): Promise<AnyRow> {
    const open = this.#columns.filter(({ key }) => !(key in this.values))
    const sampled = new Set(
      open.filter(({ key, nullable, hasDefault }) => !hasDefault && (!nullable || needed.includes(key))),
    )
    const varied = new Set<ColumnDescription>()
    for (let round = 0; ; round++) {
      const samples = [...sampled.union(varied)].map((type) => [
        type.key,
        this.#sample(type, varied.has(type) ? round : 0),
      ])
      const insert = this.#db.insert(this.#table).values({ ...Object.fromEntries(samples), ...this.values })
      try {
        const [row = {}] = await this.#db.transaction(() => insert.returning())
        return row
      } catch (error) {
        if (!(error instanceof ConstraintError)) throw error
        // An index on an expression names no column.
        const named = open.filter(({ key }) => error.columns.includes(key))
        const atFault = error.columns.length > 0 ? named : [...sampled]
        if (error.kind !== 'unique' || atFault.length === 0 || round === mostRounds) {
          const keys = atFault.map(({ key }) => key).join(', ')
          if (keys)
            error.message += ` makeRow chose ${keys} of "${getTableName(this.#table)}". Give it values that fit.`
          throw error
        }
        // A default gives way only where no sample can, and the database counts on by itself.
        const plain = atFault.filter((type) => sampled.has(type))
        for (const type of plain.length > 0 ? plain : atFault)
          if (type.kind !== 'id' && !type.references) varied.add(type)
      }
    }
  }
}
