import { is, SQL, StringChunk, sql } from 'drizzle-orm'
import type { Dialect } from '../drivers/url.ts'
import type { PortableColumn } from '../schema/column.ts'
import type { StoredKind } from '../schema/kinds.ts'

/** The present as a column of each kind holds it: to the millisecond, or as the day in UTC. */
export const clockSql: Partial<Record<StoredKind, Record<Dialect, string>>> = {
  instant: {
    sqlite: "CAST(round(unixepoch('subsec') * 1000) AS bigint)",
    postgres: "date_trunc('milliseconds', statement_timestamp())",
  },
  date: { sqlite: "date('now')", postgres: "CAST(statement_timestamp() AT TIME ZONE 'UTC' AS date)" },
}

/**
 * Respells `current_timestamp` and its like for a column; any other value stays as it is. SQLite's own gives
 * text, which is no instant, and PostgreSQL's `current_date` follows the server's time zone.
 */
export function withClock<T>(value: T, { stored: kind, type }: PortableColumn, dialect: Dialect): T | SQL {
  const spelling = (type.clock ?? clockSql[kind])?.[dialect]
  if (!spelling || !is(value, SQL)) return value
  const text = value.queryChunks
    .map((chunk) => (is(chunk, StringChunk) ? chunk.value.join('') : '?'))
    .join('')
  const names = kind === 'date' ? 'current_timestamp|current_date|now\\(\\)' : 'current_timestamp|now\\(\\)'
  return new RegExp(`^[\\s(]*(${names})[\\s)]*$`, 'i').test(text) ? sql.raw(spelling) : value
}
