import {
  type BuildQueryConfig,
  is,
  Param,
  Placeholder,
  type Query,
  SQL,
  type SQLChunk,
  StringChunk,
  Table,
} from 'drizzle-orm'
import type { Dialect } from '../drivers/url.ts'
import { PortableColumn } from '../schema/column.ts'
import { withClock } from './clock.ts'
import { withDecimalOperands } from './decimals.ts'
import { comparable, withComparable } from './existing.ts'

/** A piece of SQL that each database spells in its own way. */
export class ByDialect {
  readonly spellings: Record<Dialect, SQL>

  constructor(spellings: Record<Dialect, SQL>) {
    this.spellings = spellings
  }
}

/** The root of a statement. Drizzle renders every nested piece through the root's method. */
export class Rendering extends SQL {
  readonly #dialect: Dialect
  readonly #meet: (table: unknown) => void

  /** `meet` is told of each table in it. */
  constructor(root: SQL, dialect: Dialect, meet: (table: unknown) => void) {
    super([root])
    this.#meet = meet
    this.#dialect = dialect
  }

  override buildQueryFromSourceParams(chunks: SQLChunk[], config: BuildQueryConfig): Query {
    const portable = withDecimalOperands(chunks).map((chunk, at) => {
      if (chunk instanceof ByDialect) return chunk.spellings[this.#dialect]
      if (is(chunk, Table)) this.#meet(chunk)
      if (!is(chunk, Placeholder) && !is(chunk, SQL)) return withComparable(chunk, this.#dialect)
      const [column, operator] = [chunks[at - 2], chunks[at - 1]]
      const compared = is(operator, StringChunk) && /^ (=|<>|[<>]=?) $/.test(operator.value.join(''))
      if (!compared || !(column instanceof PortableColumn)) return chunk
      // Drizzle encodes the value in eq(column, value) by its column, but not a placeholder.
      if (is(chunk, Placeholder)) return withComparable(new Param(chunk, column), this.#dialect)
      const value = withClock(chunk, column, this.#dialect)
      // It is a date in SQL, which may be spelled in any way too.
      return column.type.spelled && value !== chunk ? comparable(column, value, this.#dialect) : value
    })
    return super.buildQueryFromSourceParams(portable, config)
  }
}
