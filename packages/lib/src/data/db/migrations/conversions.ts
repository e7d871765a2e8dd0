// How a column's values change their type. The two databases would each bend a doubtful value in their own
// way, so `converts` decides for both which values may go on, and the SQL need only agree on those.
import { isUtf8 } from 'node:buffer'
import type { Dialect } from '../drivers/url.ts'
import { type ColumnKind, kinds } from '../schema/kinds.ts'

/** `?` stands for the value. Without `postgres`, both databases take the same SQL. */
interface Spelling {
  sqlite: string
  postgres?: string
}

/** Most conversions go by way of text. */
interface Conversions {
  /** The text for what either driver returns; none if the databases might differ on it. */
  print(value: unknown): string | undefined
  toText: Spelling
  reads(text: string): boolean
  fromText: Spelling
  /** What `print` and `reads` take, if not everything. Each completes "which is not …". */
  prints?: string
  expects?: string
}

const cast = (type: string): Spelling => ({ sqlite: `CAST(? AS ${type})` })
const asText: Spelling = { sqlite: '?', postgres: 'CAST(? AS text)' }
const isWhole = (text: string): boolean => /^(0|-?[1-9]\d{0,18})$/.test(text)

const whole: Conversions = {
  print: String,
  toText: cast('text'),
  reads: (text) => isWhole(text) && Number.isSafeInteger(Number(text)),
  fromText: cast('bigint'),
  expects: 'a whole number within 2^53',
}

const text: Conversions = {
  print: String,
  toText: { sqlite: '?' },
  reads: () => true,
  fromText: { sqlite: '?' },
}

const conversions: Record<ColumnKind, Conversions> = {
  id: whole,
  integer: whole,
  text,
  enum: text,
  bigint: {
    ...whole,
    reads: (text) => isWhole(text) && kinds.bigint.fits(BigInt(text)),
    expects: 'a whole number within 64 bits',
  },
  float: {
    print(value) {
      const size = Math.abs(Number(value))
      const isPlain = size === 0 || (size >= 1e-4 && size < 1e15 && Number(size.toPrecision(15)) === size)
      return isPlain ? String(value) : undefined
    },
    toText: {
      sqlite: "CASE WHEN ? IS NOT NULL THEN printf('%.15g', ?) END",
      postgres: 'CAST(CAST(? AS numeric) AS text)',
    },
    reads(text) {
      const isExact = String(Number(text)) === text || text.replace(/\D/g, '').length <= 15
      return /^(?!-[0.]+$)-?(0|[1-9]\d*)(\.\d+)?$/.test(text) && isExact
    },
    fromText: cast('double precision'),
    prints: 'a number of up to 15 digits between 0.0001 and 10^15',
    expects: 'a number such as -2.5 that a float holds exactly',
  },
  boolean: {
    print: (value) => ['false', 'true'][Number(value)],
    toText: { sqlite: "CASE WHEN ? THEN 'true' WHEN NOT ? THEN 'false' END" },
    reads: (text) => /^(true|false|yes|no|1|0)$/i.test(text),
    fromText: { sqlite: "lower(?) IN ('true', 'yes', '1')" },
    expects: 'true, false, yes, no, 1 or 0',
  },
  instant: {
    print: (value) => new Date(Number(value)).toJSON() ?? undefined,
    toText: {
      sqlite: "strftime('%Y-%m-%dT%H:%M:%fZ', ? / 1000.0, 'unixepoch')",
      postgres: `to_char(? AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
    },
    reads: (text) =>
      kinds.date.fits(text.slice(0, 10)) &&
      /^(T([01]\d|2[0-3])(:[0-5]\d){2}(\.\d{3})?Z)?$/.test(text.slice(10)),
    fromText: {
      sqlite: "CAST(round(unixepoch(?, 'subsec') * 1000) AS bigint)",
      postgres: "CAST(? AS timestamp) AT TIME ZONE 'UTC'",
    },
    expects: 'a moment written as 2030-01-31T09:00:00Z, or a day',
  },
  date: {
    print: String,
    toText: { sqlite: '?', postgres: "to_char(CAST(? AS timestamp), 'YYYY-MM-DD')" },
    reads: (text) => kinds.date.fits(text.replace(/T00:00:00(\.000)?Z$/, '')),
    fromText: { sqlite: 'substr(?, 1, 10)', postgres: 'CAST(substr(?, 1, 10) AS date)' },
    expects: 'a day written as YYYY-MM-DD, or midnight in UTC',
  },
  json: {
    print: String,
    toText: asText,
    reads(text) {
      try {
        JSON.parse(text)
        return true
      } catch {
        return false
      }
    },
    fromText: { sqlite: '?', postgres: 'CAST(? AS json)' },
    expects: 'JSON',
  },
  bytes: {
    print: (value) =>
      Buffer.isBuffer(value) && isUtf8(value) && !value.includes(0) ? `${value}` : undefined,
    toText: { ...cast('text'), postgres: "convert_from(?, 'UTF8')" },
    reads: () => true,
    fromText: { ...cast('blob'), postgres: "convert_to(?, 'UTF8')" },
    prints: 'text in UTF-8',
  },
}

const areNumbers = (...both: ColumnKind[]): boolean =>
  both.every((kind) => ['id', 'integer', 'bigint', 'float', 'boolean'].includes(kind))

const spell = (spelling: Spelling, dialect: Dialect, value: string): string =>
  (spelling[dialect] ?? spelling.sqlite).replaceAll('?', () => value)

/** The SQL that turns `column` from one kind into another. */
export function conversionSql(column: string, from: ColumnKind, to: ColumnKind, dialect: Dialect): string {
  if (from === to)
    return dialect === 'sqlite'
      ? column
      : `CAST(${column} AS ${kinds[to].postgres.replace(/ COLLATE.*/, '')})`
  if (!areNumbers(from, to)) {
    return spell(conversions[to].fromText, dialect, spell(conversions[from].toText, dialect, column))
  }
  if (to === 'boolean') return `${column} <> 0`
  return spell(conversions[to].fromText, dialect, from === 'boolean' ? `CAST(${column} AS integer)` : column)
}

/** Whether `conversionSql` loses nothing of this value, and gives the same on both databases. */
export function converts(value: unknown, from: ColumnKind, to: ColumnKind): boolean {
  // SQLite would number such a row by itself.
  if (value === null) return to !== 'id'
  const asNumber = () => String(from === 'boolean' ? Number(value) : value)
  const printed = areNumbers(from, to) ? asNumber() : conversions[from].print(value)
  return printed !== undefined && conversions[to].reads(printed)
}

/** What `converts` asks of a value; empty if any will do. */
export const expectedOf = (from: ColumnKind, to: ColumnKind): string =>
  [!areNumbers(from, to) && conversions[from].prints, conversions[to].expects].filter(Boolean).join(', and ')
