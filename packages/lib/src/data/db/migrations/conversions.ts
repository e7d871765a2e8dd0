// How a column's values change their type. The two databases would each bend a doubtful value in their own
// way, so `converts` decides for both which values may go on, and the SQL need only agree on those.
import { isUtf8 } from 'node:buffer'
import type { Dialect } from '../drivers/url.ts'
import { decimalDigits, decimalOf, unitsOf, withoutZeros } from '../schema/decimal.ts'
import { eachDecimal, kinds, type StoredKind } from '../schema/kinds.ts'

/** `?` stands for the value. Without `postgres`, both databases take the same SQL. */
interface Spelling {
  sqlite: string
  postgres?: string
}

/** Most conversions go by way of text. */
interface Conversions {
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
const isPlain = (text: string): boolean => /^(?!-[0.]+$)-?(0|[1-9]\d*)(\.\d+)?$/.test(text)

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

function decimal(places: number): Conversions {
  const one = 10n ** BigInt(places)
  const fraction = places > 0 ? ` || '.' || substr(CAST(abs(?) % ${one} + ${one} AS text), 2)` : ''
  const digits = (find: string) =>
    `CAST(substr(replace(?, '.', '') || '${'0'.repeat(places)}', 1, ${find}(? || '.', '.') - 1 + ${places}) AS bigint)`
  return {
    print: (value) => (/^-?\d{1,18}$/.test(`${value}`) ? decimalOf(BigInt(`${value}`), places) : undefined),
    toText: { sqlite: `(CASE WHEN ? < 0 THEN '-' ELSE '' END || (abs(?) / ${one})${fraction})` },
    reads: (text) => isPlain(text) && unitsOf(withoutZeros(text), places) !== undefined,
    fromText: { sqlite: digits('instr'), postgres: digits('strpos') },
    expects: `a number with at most ${decimalDigits - places} digits before the point and ${places} after it`,
  }
}

const conversions: Record<StoredKind, Conversions> = {
  ...eachDecimal(decimal),
  id: whole,
  integer: whole,
  text,
  enum: text,
  uuid: {
    print: String,
    toText: asText,
    reads: (text) => kinds.uuid.fits(text) && text === text.toLowerCase(),
    fromText: { sqlite: '?', postgres: 'CAST(? AS uuid)' },
    expects: 'a UUID in lower case',
  },
  bigint: {
    ...whole,
    reads: (text) => isWhole(text) && kinds.bigint.fits(BigInt(text)),
    expects: 'a whole number within 64 bits',
  },
  float: {
    print(value) {
      const size = Math.abs(Number(value))
      const isShort = size === 0 || (size >= 1e-4 && size < 1e15 && Number(size.toPrecision(15)) === size)
      return isShort ? String(value) : undefined
    },
    toText: {
      sqlite: "CASE WHEN ? IS NOT NULL THEN printf('%.15g', ?) END",
      postgres: 'CAST(CAST(? AS numeric) AS text)',
    },
    reads(text) {
      const isExact = String(Number(text)) === text || text.replace(/\D/g, '').length <= 15
      return isPlain(text) && isExact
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

const isNumber = (kind: StoredKind): boolean => /^(id|integer|bigint|float|boolean|decimal\d+)$/.test(kind)

/** Whether arithmetic converts. Between a float and a decimal it would round, so those go by way of text. */
const areNumbers = (...both: StoredKind[]): boolean =>
  both.every(isNumber) && !(both.includes('float') && both.some((kind) => kinds[kind].places !== undefined))

const spell = (spelling: Spelling, dialect: Dialect, value: string): string =>
  (spelling[dialect] ?? spelling.sqlite).replaceAll('?', () => value)

/** The SQL that turns `column` from one kind into another. */
export function conversionSql(column: string, from: StoredKind, to: StoredKind, dialect: Dialect): string {
  if (from === to)
    return dialect === 'sqlite'
      ? column
      : `CAST(${column} AS ${kinds[to].postgres.replace(/ COLLATE.*/, '')})`
  if (!areNumbers(from, to)) {
    return spell(conversions[to].fromText, dialect, spell(conversions[from].toText, dialect, column))
  }
  if (to === 'boolean') return `${column} <> 0`
  const number = from === 'boolean' ? `CAST(${column} AS integer)` : column
  if (to === 'float') return spell(conversions.float.fromText, dialect, number)
  const [units, shift] = [`CAST(${number} AS bigint)`, (kinds[to].places ?? 0) - (kinds[from].places ?? 0)]
  return shift === 0 ? units : `${units} ${shift > 0 ? '*' : '/'} 1${'0'.repeat(Math.abs(shift))}`
}

/** The text for what either driver returns; none if the databases might differ on it. */
export const printed = (value: unknown, kind: StoredKind): string | undefined =>
  conversions[kind].print(value)

/** Whether `conversionSql` loses nothing of this value, and gives the same on both databases. */
export function converts(value: unknown, from: StoredKind, to: StoredKind): boolean {
  // SQLite would number such a row by itself.
  if (value === null) return to !== 'id'
  const asNumber = () => String(from === 'boolean' ? Number(value) : value)
  const text = areNumbers(from, to) && !kinds[from].places ? asNumber() : printed(value, from)
  return (
    text !== undefined && conversions[to].reads(isNumber(from) && isNumber(to) ? withoutZeros(text) : text)
  )
}

/** What `converts` asks of a value; empty if any will do. */
export const expectedOf = (from: StoredKind, to: StoredKind): string =>
  [!areNumbers(from, to) && conversions[from].prints, conversions[to].expects].filter(Boolean).join(', and ')
