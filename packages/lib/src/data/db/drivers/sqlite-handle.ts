import type Sqlite from 'better-sqlite3'
import { boundedCache } from '../../../base/cache.ts'
import { foldUnindexed, sqlFunctions } from '../schema/fold.ts'
import { storable } from '../schema/kinds.ts'
import type { Result, Statement } from './driver.ts'
import { isBusy, translate } from './sqlite-errors.ts'

export const cachedStatements = 500

interface Compiled {
  statement: Sqlite.Statement
  /** The form of rows that it is set to. */
  arrays: boolean
  bigints: boolean
}

/** A connection on the main thread, with its compiled statements. */
export class Handle {
  readonly sqlite: Sqlite.Database
  readonly #compiled = boundedCache<Compiled>(cachedStatements)

  constructor(sqlite: Sqlite.Database) {
    this.sqlite = sqlite
    for (const [name, work] of Object.entries(sqlFunctions))
      sqlite.function(name, { deterministic: true }, work)
    sqlite.function('unlikely', { deterministic: true, safeIntegers: true }, foldUnindexed)
  }

  /** `sql` runs in place of the statement's own text. */
  run(
    { text, arrays = false, bigints = false }: Statement,
    params: readonly unknown[] = [],
    sql: string = text,
  ): Result {
    const values = params.map(bind)
    try {
      const compiled = this.#compiled(sql, () => ({
        statement: this.sqlite.prepare(sql),
        arrays: false,
        bigints: false,
      }))
      const { statement } = compiled
      if (!statement.reader) return { rows: [], changes: statement.run(values).changes }
      if (compiled.arrays !== arrays || compiled.bigints !== bigints) {
        statement.raw(arrays).safeIntegers(bigints)
        Object.assign(compiled, { arrays, bigints })
      }
      const rows = statement.all(values)
      return { rows, changes: rows.length }
    } catch (error) {
      throw isBusy(error) ? error : translate(error, this.sqlite, text, values)
    }
  }

  script(text: string): void {
    try {
      this.sqlite.exec(text)
    } catch (error) {
      throw translate(error, this.sqlite, text)
    }
  }
}

export function bind(value: unknown): unknown {
  if (typeof value === 'string') return storable(value)
  const plain = value instanceof Date || typeof value === 'boolean' ? Number(value) : value
  // The driver binds every number as a float, which would turn integer arithmetic into fractions.
  return typeof plain === 'number' && Number.isSafeInteger(plain) ? BigInt(plain) : plain
}
