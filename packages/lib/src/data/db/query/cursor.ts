import { setImmediate } from 'node:timers/promises'
import { and, asc, desc, type SQL, sql } from 'drizzle-orm'
import { HttpError } from '../../../base/errors.ts'
import { type Column, PortableColumn } from '../schema/column.ts'
import { exactText } from '../schema/moments.ts'
import type { Database } from './database.ts'
import { type Amount, pageSize, type Select, withClauses } from './pages.ts'

/** Where in a list. One that was tampered with is a 400, and so are both at once. */
export interface Cursors {
  /** The `next` of the page before. */
  after?: string | null | undefined
  /** The `previous` of the page after, or `end` for the last page. */
  before?: string | null | undefined
}

export interface CursorOptions extends Cursors {
  /** Selected, not-null columns that are unique together: usually a time and the id. */
  by: readonly Column[]
  direction?: 'asc' | 'desc'
  perPage?: Amount
}

export interface CursorPage<Row> {
  rows: Row[]
  /** Safe in a URL. Absent on the last page. */
  next: string | undefined
  /** Likewise, on the first. */
  previous?: string | undefined
}

/** An ordered list that can be read from any of its rows. */
export interface Walk<Row> {
  /** The nearest first. Without a cursor it starts at an end. */
  read(limit: number, cursor: string | undefined, backwards: boolean): Promise<Row[]>
  cursorOf(row: Row): string
}

/** The page at a cursor, with the cursors of its neighbours. */
export async function walk<Row>(
  { read, cursorOf }: Walk<Row>,
  { after, before }: Cursors,
  size: number,
): Promise<CursorPage<Row>> {
  if (after && before) throw new HttpError(400, 'Ask for the rows after a cursor or before one, not both.')
  const [given, edge, otherEdge] = before ? [before, 'end', 'start'] : [after, 'start', 'end']
  const cursor = given && given !== edge ? given : undefined
  const rows = await read(size + 1, cursor, Boolean(before))
  const farthest = rows.splice(size).length > 0 ? rows.at(-1) : undefined
  const [onward, back] = [farthest && cursorOf(farthest), cursor && (rows[0] ? cursorOf(rows[0]) : otherEdge)]
  return before
    ? { rows: rows.reverse(), next: back, previous: onward }
    : { rows, next: onward, previous: back }
}

/**
 * The rows after or before a cursor. With an index on `by` every page costs the same, and rows that come or go
 * meanwhile make none of the others repeat or go missing. It gives `previous` only to a caller that names `before`.
 *
 * @example await paginateByCursor(db, db.select().from(log), { by: [log.at, log.id], direction: 'desc', after, before })
 */
export async function paginateByCursor<Row extends Record<string, unknown>>(
  db: Database,
  query: Select<Row>,
  options: CursorOptions,
): Promise<CursorPage<Row>> {
  const { by, direction = 'asc' } = options
  const { fields, where } = query._.config
  const keys = by.map((column) => {
    const key = Object.keys(fields).find((name) => fields[name] === column)
    if (key && column.notNull && column instanceof PortableColumn && !/json|bytes/.test(column.kind))
      return key
    throw new Error(
      `The cursor column ${column.name} must be selected, not null, and neither JSON nor bytes.`,
    )
  })
  const read: Walk<Row>['read'] = (limit, cursor, backwards) => {
    const rising = backwards !== (direction === 'asc')
    const beyond = cursor ? sql`${[...by]} ${sql.raw(rising ? '>' : '<')} ${decode(cursor, by)}` : undefined
    const clauses = {
      where: and(where && sql`(${where})`, beyond),
      orderBy: by.map(rising ? asc : desc),
      limit,
    }
    return withClauses(query, clauses, () => db.prepare(query))()
  }
  const cursorOf = (row: Row) => encode(keys.map((key) => row[key]))
  const page = await walk({ read, cursorOf }, options, pageSize(options.perPage))
  // A `<Pager>` would otherwise draw links that the caller does not follow.
  return 'before' in options ? page : { rows: page.rows, next: page.next }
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

const spell = (value: unknown): unknown =>
  value instanceof Date ? exactText(value) : typeof value === 'bigint' ? String(value) : value

const encode = (values: unknown[]): string =>
  Buffer.from(JSON.stringify(values.map(spell))).toString('base64url')

function decode(cursor: string, by: readonly Column[]): SQL[] {
  try {
    const values = JSON.parse(Buffer.from(cursor, 'base64url').toString())
    return by.map((column, at) => {
      const value = column.mapFromDriverValue(values[at])
      if (column.mapToDriverValue(value) === null || values.length !== by.length)
        throw new RangeError('Not a cursor')
      return sql`${sql.param(value, column)}`
    })
  } catch {
    throw badCursor()
  }
}
