import { setImmediate as nextTurn } from 'node:timers/promises'
import { is, Param, Placeholder, type Query } from 'drizzle-orm'
import { BaseSQLiteDatabase, type SelectedFieldsOrdered } from 'drizzle-orm/sqlite-core'
import type { Queryable } from '../drivers/driver.ts'
import type { Dialect } from '../drivers/url.ts'
import type { OwnerGuard } from '../owners/guard.ts'
import { PortableDialect } from './dialect.ts'
import { targetFor } from './existing.ts'
import type { Observers, PlacedStatement } from './observers.ts'
import { rowMapper, selectsBigint } from './rows.ts'

/** What a write without `.returning()` resolves to. */
export interface Changes {
  changes: number
}

/** Values by placeholder name. */
export type Values = Record<string, unknown>

export type Builders = Pick<
  BaseSQLiteDatabase<'async', Changes>,
  'select' | 'selectDistinct' | 'insert' | 'update' | 'delete'
>

/** Drizzle's query builders, running their statements on `target`. */
export function createBuilders(
  dialect: Dialect,
  target: Queryable,
  guard: OwnerGuard,
  observers: Observers,
): Builders {
  const portable = new PortableDialect(dialect, guard)
  function drizzleFrom(origin: Error | undefined): Builders {
    const preparing = (reused: boolean) => (query: Query, fields?: SelectedFieldsOrdered) => {
      guard.check(query.sql)
      const use = { reused, origin: reused ? undefined : origin }
      const runner = targetFor(target, query, fields)
      return new PreparedQuery(runner, dialect === 'sqlite' ? compiledOnce(query) : query, fields, use)
    }
    const session = { prepareQuery: preparing(true), prepareOneTimeQuery: preparing(false) }
    // The five builders call only these two methods of a session.
    return new BaseSQLiteDatabase<'async', Changes>('async', portable, session as never, undefined)
  }
  const usual = drizzleFrom(undefined)
  // An awaited builder runs with nothing of its caller on the stack, so the origin is where it was begun.
  function drizzle(): Builders {
    const origin = observers.origin()
    return origin ? drizzleFrom(origin) : usual
  }
  return {
    // Each overload passes its argument on as it is.
    select: (fields?: object) => drizzle().select(fields as never) as never,
    selectDistinct: (fields?: object) => drizzle().selectDistinct(fields as never) as never,
    insert: (table) => drizzle().insert(table),
    update: (table) => drizzle().update(table),
    delete: (table) => drizzle().delete(table),
  }
}

const quotedOrBound = /'[^']*'|"[^"]*"|--.*|\/\*[\s\S]*?\*\/|(= )?\?/g

/** SQLite compiles a join anew on each run if a column is compared with a bare parameter. `+?` is the same value. */
function compiledOnce(query: Query): Query {
  if (!query.sql.includes(' join ')) return query
  let at = 0
  const sql = query.sql.replace(quotedOrBound, (text, compared) => {
    if (text !== '?' && !compared) return text
    const param = query.params[at++]
    // A constant stays bare, since a partial index may be chosen by it.
    return compared && is(is(param, Param) ? param.value : param, Placeholder) ? '= +?' : text
  })
  return { ...query, sql }
}

/** SQLite's limit, the lower of the two. */
const mostValues = 32_766

/** Stands in for Drizzle's own, which is slower and puts the bound values into its errors. */
class PreparedQuery {
  /** Drizzle sets this after construction. */
  joinsNotNullableMap: Record<string, boolean> | undefined
  readonly #target: Queryable
  readonly #statement: PlacedStatement
  readonly #params: ((values: Values) => unknown)[]
  readonly #fields: SelectedFieldsOrdered | undefined
  #mapRow: ReturnType<typeof rowMapper> | undefined

  constructor(
    target: Queryable,
    query: Query,
    fields: SelectedFieldsOrdered | undefined,
    { reused, origin }: Pick<PlacedStatement, 'reused' | 'origin'>,
  ) {
    if (query.params.length > mostValues) {
      throw new RangeError(`A statement takes at most ${mostValues} values. Send the rows in batches.`)
    }
    this.#target = target
    this.#statement = {
      text: query.sql,
      arrays: true,
      bigints: fields && selectsBigint(fields),
      reused,
      origin,
    }
    this.#params = query.params.map(binder)
    this.#fields = fields
  }

  execute(values?: Values): Promise<unknown> {
    return this.#fields ? this.all(values) : this.run(values)
  }

  async run(values?: Values): Promise<Changes> {
    return { changes: (await this.#send(values)).changes }
  }

  async all(values?: Values): Promise<unknown[]> {
    const { rows } = await this.#send(values)
    this.#mapRow ??= rowMapper(this.#fields ?? [], this.joinsNotNullableMap)
    // The statement asks for arrays.
    const arrays = rows as never[][]
    return arrays.length > rowsInTurn ? mapInTurns(arrays, this.#mapRow) : arrays.map(this.#mapRow)
  }

  async get(values?: Values): Promise<unknown> {
    return (await this.all(values))[0]
  }

  async values(values?: Values): Promise<unknown[]> {
    return (await this.#send(values)).rows
  }

  #send(values: Values = {}) {
    return this.#target.query(
      this.#statement,
      this.#params.map((bind) => bind(values)),
    )
  }
}

const rowsInTurn = 10_000

/** Lets other requests go on while a large result is decoded. */
async function mapInTurns<From>(rows: From[], map: (row: From) => unknown): Promise<unknown[]> {
  const mapped = []
  for (const row of rows) if (mapped.push(map(row)) % rowsInTurn === 0) await nextTurn()
  return mapped
}

function binder(param: unknown): (values: Values) => unknown {
  if (typeof param === 'function') return () => param()
  if (is(param, Param)) {
    const bind = binder(param.value)
    return (values) => param.encoder.mapToDriverValue(bind(values))
  }
  if (!is(param, Placeholder)) return () => param
  return (values) => {
    const value = values[param.name]
    if (value === undefined) throw new Error(`The placeholder "${param.name}" was given no value.`)
    return value
  }
}
