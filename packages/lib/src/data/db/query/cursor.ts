import { setImmediate } from 'node:timers/promises'
import { and, asc, desc, type SQL, sql } from 'drizzle-orm'
import { HttpError } from '../../../base/errors.ts'
import { type Column, PortableColumn } from '../schema/column.ts'
import type { Database } from './database.ts'
import { type Amount, pageSize, type Select, withClauses } from './pages.ts'

export interface CursorOptions {
  /** Selected, not-null columns that are unique together: usually a time and the id. */
  by: readonly Column[]
  direction?: 'asc' | 'desc'
  /** The `next` of the page before. One that was tampered with is a 400. */
  after?: string | null | undefined
  perPage?: Amount
}

export interface CursorPage<Row> {
  rows: Row[]
  /** Safe in a URL. Absent on the last page. */
  next: string | undefined
}

/**
 * The rows after a cursor. With an index on `by` every page costs the same, and rows that come or go
 * meanwhile make none of the others repeat or go missing.
 *
 * @example await paginateByCursor(db, db.select().from(log), { by: [log.at, log.id], direction: 'desc', after })
 */
export async function paginateByCursor<Row extends Record<string, unknown>>(
  db: Database,
  query: Select<Row>,
  { by, direction = 'asc', after, perPage }: CursorOptions,
): Promise<CursorPage<Row>> {
  const { fields, where } = query._.config
  const keys = by.map((column) => {
    const key = Object.keys(fields).find((name) => fields[name] === column)
    if (key && column.notNull && column instanceof PortableColumn && !/json|bytes/.test(column.kind))
      return key
    throw new Error(
      `The cursor column ${column.name} must be selected, not null, and neither JSON nor bytes.`,
    )
  })
  const size = pageSize(perPage)
  const beyond = after
    ? sql`${[...by]} ${sql.raw(direction === 'asc' ? '>' : '<')} ${decode(after, by)}`
    : undefined
  const clauses = {
    where: and(where && sql`(${where})`, beyond),
    orderBy: by.map(direction === 'asc' ? asc : desc),
    limit: size + 1,
  }
  const rows = await withClauses(query, clauses, () => db.prepare(query))()
  const last = rows.length > size ? rows[size - 1] : undefined
  return { rows: rows.slice(0, size), next: last && encode(keys.map((key) => last[key])) }
}

/**
 * Every row of a query, read a hundred at a time. No connection is held in between, so it is no snapshot.
 *
 * @example for await (const note of eachRow(db, db.select().from(notes), { by: [notes.id] })) index(note)
 */
export async function* eachRow<Row extends Record<string, unknown>>(
  db: Database,
  query: Select<Row>,
  order: Pick<CursorOptions, 'by' | 'direction'>,
): AsyncGenerator<Row> {
  let after: string | undefined
  do {
    const { rows, next } = await paginateByCursor(db, query, { ...order, after, perPage: 100 })
    yield* rows
    after = next
    // SQLite answers without ever giving other requests a turn.
    await setImmediate()
  } while (after)
}

export const badCursor = (): HttpError =>
  new HttpError(400, 'This link to more results is not valid. Start again from the first page.')

const encode = (values: unknown[]): string =>
  Buffer.from(JSON.stringify(values.map((v) => (typeof v === 'bigint' ? String(v) : v)))).toString(
    'base64url',
  )

function decode(cursor: string, by: readonly Column[]): SQL[] {
  try {
    const values = JSON.parse(Buffer.from(cursor, 'base64url').toString())
    return by.map((column, at) => {
      const value = column.mapToDriverValue(column.mapFromDriverValue(values[at]))
      if (value === null || values.length !== by.length) throw new RangeError('Not a cursor')
      return sql`${value}`
    })
  } catch {
    throw badCursor()
  }
}
