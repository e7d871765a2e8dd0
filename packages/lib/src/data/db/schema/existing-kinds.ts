// How the columns of a table that is not ours hold their values. Another program may have put anything there, so what
// does not suit its column is read as it is.
import { UserError } from '../../../base/errors.ts'
import { withoutZeros } from './decimal.ts'
import { type Kind, kinds, type StoredKind } from './kinds.ts'
import { exactText, instantOf, momentOf } from './moments.ts'

function whole(name: string, value: number, least: number): number {
  if (Number.isInteger(value) && value >= least) return value
  throw new UserError(`The ${name} must be a whole number from ${least} on, not ${value}.`)
}

export const varchar = (length: number): Kind => ({
  ...kinds.text,
  sqlite: `varchar(${length})`,
  postgres: `varchar(${length})`,
  maxLength: whole('length of a varchar', length, 1),
  // Both databases count code points.
  limit: (text: string) =>
    text.length > length && [...text].length > length ? `at most ${length} characters` : undefined,
})

/** PostgreSQL fills it up with spaces, and ignores them when it compares. */
export const char = (length: number): Kind => ({
  ...varchar(length),
  postgres: `char(${length})`,
  decode: (value: unknown) => (typeof value === 'string' ? value.replace(/(?<! ) +$/, '') : value),
})

export function smallInteger(bits: 16 | 32): Kind {
  const [min, max] = [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1]
  return {
    ...kinds.integer,
    postgres: bits === 16 ? 'smallint' : 'integer',
    range: { min, max },
    cast: 'bigint',
    limit: (value: number) => (value < min || value > max ? `from ${min} to ${max}` : undefined),
  }
}

const isNumeral = (value: unknown): value is string =>
  typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value)

/** SQLite keeps such a number as a float, which is sure of this many digits. */
const floatDigits = 15
const plainFloat = new Intl.NumberFormat('en', { useGrouping: false, maximumSignificantDigits: floatDigits })

export function numeric(precision?: number, places = precision === undefined ? undefined : 0): Kind {
  const scale = places === undefined ? undefined : whole('scale of a numeric', places, 0)
  const before =
    precision === undefined ? Infinity : whole('precision of a numeric', precision, scale || 1) - (scale ?? 0)
  const type = precision === undefined ? 'numeric' : `numeric(${precision}, ${scale})`
  return {
    sqlite: type,
    postgres: type,
    format: 'numeric',
    precision,
    scale,
    cast: 'numeric',
    asText: true,
    expects: 'a number in a string, such as "12.50"',
    fits: isNumeral,
    limit(text: string, dialect) {
      const [units = '', fraction = ''] = withoutZeros(text).replace(/^-?0*/, '').split('.')
      if (units.length > before || fraction.length > (scale ?? Infinity))
        return `a number with at most ${before} digits before the point and ${scale} after it`
      const isExact = /^-?\d{1,18}$/.test(text) || (units + fraction).replace(/^0+/, '').length <= floatDigits
      return isExact || dialect !== 'sqlite'
        ? undefined
        : `a number of at most ${floatDigits} digits on SQLite`
    },
    decode(value: unknown) {
      const text = typeof value === 'number' ? plainFloat.format(value) : String(value)
      if (!scale || !isNumeral(text)) return text
      const [units, fraction = ''] = text.split('.')
      return `${units}.${fraction.padEnd(scale, '0')}`
    },
  }
}

export const timestamp = (separator: ' ' | 'T'): Kind => ({
  sqlite: 'datetime',
  postgres: 'timestamp',
  format: 'timestamp',
  spelled: 'moment',
  asText: true,
  clock: { sqlite: `strftime('%Y-%m-%d${separator}%H:%M:%S')`, postgres: 'localtimestamp' },
  expects: 'a date and time without a zone, written as YYYY-MM-DDTHH:MM:SS',
  fits: (value) => typeof value === 'string' && /^[\d-]{10}([T ][\d:.]+)?$/.test(value) && !!momentOf(value),
  encode: (value) => momentOf(value)?.replace('T', separator),
  decode: (value: unknown) => momentOf(value) ?? String(value),
})

export const time: Kind = {
  sqlite: 'time text',
  postgres: 'time',
  format: 'time',
  expects: 'a time of day written as HH:MM:SS',
  fits: (value) =>
    typeof value === 'string' && /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,6})?)?$/.test(value),
  encode: (value) => String(value).padEnd(8, ':00'),
}

export function unixTime(unit: 'seconds' | 'milliseconds'): Kind {
  const [length, perSecond] = unit === 'seconds' ? [1000, 1] : [1, 1000]
  return {
    ...kinds.instant,
    sqlite: 'bigint',
    postgres: 'bigint',
    cast: 'bigint',
    clock: {
      sqlite: `CAST(unixepoch('subsec') * ${perSecond} AS bigint)`,
      postgres: `CAST(floor(extract(epoch FROM now()) * ${perSecond}) AS bigint)`,
    },
    encode: (value) => Math.floor(Number(value) / length),
    decode(value: unknown) {
      const instant = typeof value === 'number' ? new Date(Math.round(value * length)) : instantOf(value)
      return kinds.instant.fits(instant) ? instant : value
    },
  }
}

const differing: Partial<Record<StoredKind, Partial<Kind>>> = {
  // Otherwise PostgreSQL fails where a value is too large for the column that it is compared with.
  id: { cast: 'bigint' },
  integer: { cast: 'bigint' },
  bigint: { cast: 'bigint', decode: (value: number) => (/^-?\d+$/.test(`${value}`) ? BigInt(value) : value) },
  boolean: { decode: (value: unknown) => (value === 0 || value === 1 ? value === 1 : value) },
  // SQLite compares it as text, so its letter case must stay.
  uuid: { encode: String },
  instant: {
    sqlite: 'datetime',
    spelled: 'moment',
    asText: true,
    clock: { sqlite: "strftime('%Y-%m-%dT%H:%M:%fZ')", postgres: 'now()' },
    encode: (value) => value instanceof Date && exactText(value),
    decode: (value: unknown) => (value instanceof Date ? value : (instantOf(value) ?? value)),
  },
  date: { spelled: 'day', decode: (value: unknown) => momentOf(value)?.slice(0, 10) ?? String(value) },
  json: {
    decode(value: string) {
      try {
        return JSON.parse(value)
      } catch {
        return value
      }
    },
  },
}

/** What one of our kinds is in such a table. */
export const existingKind = (kind: StoredKind): Kind => ({ ...kinds[kind], ...differing[kind] })
