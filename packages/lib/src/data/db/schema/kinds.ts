export type ColumnKind =
  'id' | 'text' | 'integer' | 'bigint' | 'float' | 'boolean' | 'instant' | 'date' | 'json' | 'enum' | 'bytes'

interface Kind {
  /** Distinct wherever the PostgreSQL types are, so that the SQLite schema tells both. */
  sqlite: string
  postgres: string
  /** Completes "must be …". */
  expects: string
  fits(value: unknown): boolean
  /** Takes what either driver returns. */
  decode?(value: never): unknown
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

export const kinds: Record<ColumnKind, Kind> = {
  id: { ...whole, sqlite: 'integer' },
  // As a primary key, "integer" would number rows by itself on SQLite alone; "int" does not.
  integer: { ...whole, sqlite: 'int' },
  text,
  enum: text,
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
  json: { sqlite: 'json text', postgres: 'json', expects: 'JSON', fits: () => true, decode: JSON.parse },
  bytes: {
    sqlite: 'blob',
    postgres: 'bytea',
    expects: 'a Uint8Array',
    fits: (value) => value instanceof Uint8Array,
  },
}
