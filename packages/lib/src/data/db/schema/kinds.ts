import { UserError } from '../../../base/errors.ts'
import { decimalDigits, decimalOf, unitsOf } from './decimal.ts'

export type ColumnKind =
  'id' | 'text' | 'integer' | 'bigint' | 'float' | 'boolean' | 'instant' | 'date' | 'json' | 'enum' | 'bytes'

const allPlaces = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18] as const
type DecimalKind = `decimal${(typeof allPlaces)[number]}`

/** Each number of places is a kind of its own, since a change of them converts the rows. */
export type StoredKind = ColumnKind | DecimalKind | 'uuid'

/** What a string holds that is no words. */
export type ColumnFormat = 'uuid' | 'numeric' | 'timestamp' | 'time'

export function decimalKind(places: number): DecimalKind {
  const known = allPlaces.find((one) => one === places)
  if (known !== undefined) return `decimal${known}`
  throw new UserError(`A decimal has 0 to ${decimalDigits} places, not ${places}.`)
}

/** One entry for each kind of decimal. */
export const eachDecimal = <T>(make: (places: number) => T): Record<DecimalKind, T> =>
  // `fromEntries` forgets the keys.
  Object.fromEntries(allPlaces.map((places) => [decimalKind(places), make(places)])) as Record<DecimalKind, T>

export interface Kind {
  /** Distinct wherever the PostgreSQL types are, so that the SQLite schema tells both. */
  sqlite: string
  postgres: string
  /** Completes "must be …". */
  expects: string
  places?: number
  fits(value: unknown): boolean
  /** Gives what either driver takes, if that is not the value itself. */
  encode?(value: unknown): unknown
  /** Takes what either driver returns. */
  decode?(value: never): unknown
  format?: ColumnFormat

  // The rest is for tables that are not ours.
  maxLength?: number
  range?: { min: number; max: number }
  precision?: number | undefined
  scale?: number | undefined
  /** Completes "must be …" for a value that fits, and so can be compared, but that the column has no room for. */
  limit?(value: never, dialect: 'sqlite' | 'postgres'): string | undefined
  /** The SQL type of a value that it is compared with. */
  cast?: string
  /** SQLite may hold one date in several spellings. */
  spelled?: 'moment' | 'day'
  /** PostgreSQL's driver would round it, or move it into the process's time zone. */
  asText?: boolean
  /** The SQL for the present. */
  clock?: Record<'sqlite' | 'postgres', string>
}

const inCalendar = (date: Date): boolean => date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999

function isDay(value: unknown): boolean {
  const date = new Date(`${value}T00:00:00Z`)
  return inCalendar(date) && date.toISOString().slice(0, 10) === value
}

/** PostgreSQL cannot hold NUL, and UTF-8 no lone surrogate: each becomes U+FFFD on both databases. */
export const storable = (text: string): string => text.toWellFormed().replaceAll('\0', '\uFFFD')

const whole = { postgres: 'bigint', expects: 'a safe integer', fits: Number.isSafeInteger }

// The C collation sorts by code point, as SQLite does, whatever the server's locale.
const text: Kind = {
  sqlite: 'text',
  postgres: 'text COLLATE "C"',
  expects: 'a string',
  fits: (value) => typeof value === 'string',
}

const decimal = (places: number): Kind => ({
  sqlite: `${decimalKind(places)} bigint`,
  postgres: 'bigint',
  expects: `a decimal in a string, with at most ${decimalDigits - places} digits before the point and ${places} after it`,
  places,
  fits: (value) => unitsOf(value, places) !== undefined,
  encode: (value) => unitsOf(value, places),
  decode(value: number | bigint | string) {
    // Text is decoded already, as in a cursor.
    if (typeof value === 'string') return value
    // Past 64 bits PostgreSQL's sum goes on, where SQLite's fails.
    if (Number.isSafeInteger(value) || kinds.bigint.fits(value)) return decimalOf(BigInt(value), places)
    throw new RangeError(
      'SQL gave a decimal that is no whole count of its last place within 64 bits. Multiply it by integers only.',
    )
  },
})

export const kinds: Record<StoredKind, Kind> = {
  ...eachDecimal(decimal),
  id: { ...whole, sqlite: 'integer' },
  // As a primary key, "integer" would number rows by itself on SQLite alone; "int" does not.
  integer: { ...whole, sqlite: 'int' },
  text,
  enum: text,
  uuid: {
    sqlite: 'uuid text',
    postgres: 'uuid',
    format: 'uuid',
    expects: 'a UUID',
    fits: (value) => typeof value === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value),
    encode: (value) => String(value).toLowerCase(),
  },
  bigint: {
    sqlite: 'bigint',
    postgres: 'bigint',
    expects: 'a bigint within 64 bits',
    fits: (value) => typeof value === 'bigint' && BigInt.asIntN(64, value) === value,
    decode: BigInt,
  },
  float: { sqlite: 'real', postgres: 'double precision', expects: 'a finite number', fits: Number.isFinite },
  boolean: {
    sqlite: 'boolean',
    postgres: 'boolean',
    expects: 'true or false',
    fits: (value) => typeof value === 'boolean',
    decode: Boolean,
  },
  instant: {
    sqlite: 'timestamp',
    postgres: 'timestamptz',
    expects: 'a Date in the years 1 to 9999',
    fits: (value) => value instanceof Date && inCalendar(value),
    decode: (value: number | Date) => new Date(value),
  },
  date: { sqlite: 'date', postgres: 'date', expects: 'a day written as YYYY-MM-DD', fits: isDay },
  // jsonb would reorder keys and refuse \u0000; json returns what it was given.
  json: {
    sqlite: 'json text',
    postgres: 'json',
    expects: 'JSON',
    fits: () => true,
    encode: JSON.stringify,
    decode: JSON.parse,
  },
  bytes: {
    sqlite: 'blob',
    postgres: 'bytea',
    expects: 'a Uint8Array',
    fits: (value) => value instanceof Uint8Array,
  },
}
