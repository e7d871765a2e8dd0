import { asText, type JsonSchema, oneOfValues } from '../../base/json-schema.ts'
import type { ColumnDescription } from '../db/index.ts'
import { PortableColumn } from '../db/schema/column.ts'
import { withoutZeros } from '../db/schema/decimal.ts'
import { exactText, instantOf } from '../db/schema/moments.ts'
import type { Attribute, Model } from './model.ts'
import type { AnyRow, Named } from './types.ts'

const twoDigits = Array.from({ length: 100 }, (_, n) => String(n).padStart(2, '0'))

/** As `toISOString`, which takes about twice as long. */
function isoText(date: Date): string {
  const [year, milliseconds] = [date.getUTCFullYear(), date.getUTCMilliseconds()]
  if (!(year >= 1000 && year <= 9999)) return date.toISOString()
  const day = `${year}-${twoDigits[date.getUTCMonth() + 1]}-${twoDigits[date.getUTCDate()]}`
  const time = `${twoDigits[date.getUTCHours()]}:${twoDigits[date.getUTCMinutes()]}:${twoDigits[date.getUTCSeconds()]}`
  return `${day}T${time}.${Math.floor(milliseconds / 100)}${twoDigits[milliseconds % 100]}Z`
}

/** The column, if its table is not ours. */
export const existingColumn = (type: ColumnDescription | undefined): PortableColumn | undefined =>
  type?.column instanceof PortableColumn && type.column.marks.existing ? type.column : undefined

/** Whether another program has stored this value in a column that it does not suit. */
export const isMisfit = (type: ColumnDescription | undefined, value: unknown): boolean =>
  value !== null && value !== undefined && existingColumn(type)?.type.fits(value) === false

/** A value with nothing lost: for a file, the audit log and comparing. */
export function plain(type: ColumnDescription | undefined, value: unknown): string | number | boolean | null {
  if (value === null || value === undefined) return null
  if (type?.kind === 'json') return JSON.stringify(value)
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64')
  if (value instanceof Date) return existingColumn(type) ? exactText(value) : isoText(value)
  return typeof value === 'number' || typeof value === 'boolean' ? value : String(value)
}

const schemas: Record<ColumnDescription['kind'], JsonSchema> = {
  ...asText,
  id: { type: 'integer' },
  integer: { type: 'integer' },
  float: { type: 'number' },
  boolean: { type: 'boolean' },
  text: { type: 'string' },
  enum: { type: 'string' },
  bytes: { type: 'string', contentEncoding: 'base64' },
  json: {},
}

/** What a column's values are in JSON, but for null. */
export function schemaFor(type: ColumnDescription | undefined): JsonSchema {
  if (type?.values) return oneOfValues(type.values)
  if (type?.format) return { ...asText, numeric: asText.decimal, time: schemas.text }[type.format]
  return type?.places === undefined ? schemas[type?.kind ?? 'json'] : asText.decimal
}

const parsers: Partial<Record<ColumnDescription['kind'], (text: string) => unknown>> = {
  id: Number,
  integer: Number,
  float: Number,
  bigint: BigInt,
  boolean: (text) => text === 'true',
  instant: instantOf,
}

/** The value whose `plain` form is this text, or `undefined` when the column cannot hold one. */
export function parsePlain(type: ColumnDescription, text: string): unknown {
  try {
    const value = (parsers[type.kind] ?? String)(text)
    return type.column.mapToDriverValue(value) !== null && String(plain(type, value)) === text
      ? value
      : undefined
  } catch {
    return undefined
  }
}

export const isNamed = (value: unknown): value is Named<unknown> =>
  typeof value === 'object' && value !== null && 'id' in value && 'name' in value

/** The keys of a link's values, whether they come from a row or are to be written. */
export const idsIn = (value: unknown): unknown[] =>
  Array.isArray(value) ? [...new Set(value.map((item) => (isNamed(item) ? item.id : item)))] : []

/** Whether its strings are exact numbers. */
export const isAmount = (type: ColumnDescription | undefined): boolean =>
  type?.places !== undefined || type?.format === 'numeric'

/** A text that is equal for two values of an attribute just when storing one over the other changes nothing. */
export function signature({ type, link }: Attribute, value: unknown): string {
  if (link) return JSON.stringify(idsIn(value).sort())
  const text = plain(type, value)
  const isDecimal = isAmount(type) && typeof text === 'string'
  return JSON.stringify(isDecimal ? withoutZeros(text) : text)
}

const isNumbered = ({ keys }: Model): boolean =>
  keys.length === 1 && keys.every(({ kind }) => kind === 'id' || kind === 'integer' || kind === 'bigint')

/** A row's primary key as people read it. */
export const keyText = ({ keys }: Model, row: AnyRow): string =>
  keys.map((type) => plain(type, row[type.key])).join(', ')

/** A row's primary key for an address. Any but a number is encoded, as it might be `new` or `..`. */
export function encodeKey(model: Model, row: AnyRow): string {
  const parts = model.keys.map((type) => String(plain(type, row[type.key])))
  return isNumbered(model) ? parts.join() : Buffer.from(JSON.stringify(parts)).toString('base64url')
}

/** Undoes `encodeKey`. A malformed key gives one that no row has. */
export function decodeKey(model: Model, text: string): AnyRow {
  const parts = isNumbered(model) ? [text] : partsIn(text)
  if (parts.length !== model.keys.length) return {}
  return Object.fromEntries(model.keys.map((type, at) => [type.key, parsePlain(type, String(parts[at]))]))
}

function partsIn(key: string): unknown[] {
  try {
    const parts: unknown = JSON.parse(Buffer.from(key, 'base64url').toString())
    return Array.isArray(parts) && parts.every((part) => typeof part === 'string') ? parts : []
  } catch {
    return []
  }
}
