import { count, type Placeholder, type SQL, sql } from 'drizzle-orm'
import type { SQLiteSelectConfig } from 'drizzle-orm/sqlite-core'
import type { Values } from './builders.ts'
import type { Database } from './database.ts'

/** A number, or its text straight from a query string. Anything else means the default. */
export type Amount = number | string | null | undefined

export interface PageOptions {
  /** From 1. A page past the end gives the last one. */
  page?: Amount
  /** 25 by default, 100 at most. */
  perPage?: Amount
}

export interface Page<Row> {
  rows: Row[]
  page: number
  perPage: number
  total: number
  /** At least 1. */
  pages: number
}

/** Any `db.select()…` without a limit or offset. Paging adds its own clauses to it. */
export interface Select<Row> extends PromiseLike<Row[]> {
  readonly _: { config: SQLiteSelectConfig }
  getSQL(): SQL
  prepare(): { execute(values?: Values): Promise<NoInfer<Row>[]> }
}

function within(amount: Amount, fallback: number, most: number): number {
  const whole = Math.trunc(Number(amount))
  return whole >= 1 ? Math.min(whole, most) : fallback
}

export const pageSize = (perPage: Amount): number => within(perPage, 25, 100)
export const pageNumber = (page: Amount): number => within(page, 1, 1e9)

/**
 * One page of a query, with the totals. Order by something unique, or end the order with the id.
 *
 * @example await paginate(db, db.select().from(notes).orderBy(notes.id), { page: 2 })
 */
export async function paginate<Row>(
  db: Database,
  query: Select<Row>,
  options?: PageOptions,
): Promise<Page<Row>> {
  return preparePages(db, query)(options)
}

/**
 * `paginate` with its SQL built once.
 *
 * @example
 * const search = preparePages(db, db.select().from(notes).where(contains([notes.title], sql.placeholder('q'))))
 * await search({ page: 2 }, { q: 'milk' })
 */
export function preparePages<Row>(
  db: Database,
  query: Select<Row>,
): (options?: PageOptions, values?: Values) => Promise<Page<Row>> {
  const unordered = withClauses(query, { orderBy: undefined }, () => query.getSQL())
  const countRows = db.prepare(db.select({ total: count() }).from(sql`(${unordered}) as counted`))
  const window: Record<string, Placeholder> = {
    limit: sql.placeholder('$limit'),
    offset: sql.placeholder('$offset'),
  }
  const readRows = withClauses(query, window, () => db.prepare(query))

  return async (options = {}, values = {}) => {
    const perPage = pageSize(options.perPage)
    const read = (page: number) => readRows({ ...values, $limit: perPage, $offset: (page - 1) * perPage })
    let page = pageNumber(options.page)
    let rows = await read(page)
    // A page that is not full is the last, and tells the total without a second pass.
    const isLast = rows.length < perPage && (rows.length > 0 || page === 1)
    const total = isLast ? (page - 1) * perPage + rows.length : ((await countRows(values))[0]?.total ?? 0)
    const pages = Math.max(1, Math.ceil(total / perPage))
    if (page > pages) {
      page = pages
      rows = await read(page)
    }
    return { rows, page, perPage, total, pages }
  }
}

/** Drizzle's builders change in place. This lends one some clauses and then restores it. */
export function withClauses<T>(
  query: Select<unknown>,
  clauses: Partial<SQLiteSelectConfig>,
  use: () => T,
): T {
  const { config } = query._
  const { where, orderBy, limit, offset } = config
  Object.assign(config, clauses)
  try {
    return use()
  } finally {
    Object.assign(config, { where, orderBy, limit, offset })
  }
}
