import { and, eq, type SQL, sql } from 'drizzle-orm'
import type { Model } from './model.ts'
import type { Row } from './options.ts'
import { parseKeyValue, plain } from './values.ts'

const isNumbered = ({ keys }: Model): boolean =>
  keys.length === 1 && keys.every(({ kind }) => kind === 'id' || kind === 'integer' || kind === 'bigint')

/** A row's primary key as people read it. */
export const keyText = ({ keys }: Model, row: Row): string =>
  keys.map((column) => plain(column, row[column.key])).join(', ')

/** A row's primary key for an address. Any but a number is encoded, as it might be `new` or `..`. */
export function keyOf(model: Model, row: Row): string {
  const parts = model.keys.map((column) => String(plain(column, row[column.key])))
  return isNumbered(model) ? parts.join() : Buffer.from(JSON.stringify(parts)).toString('base64url')
}

/** The condition for the row with this key. A malformed key matches none. */
export function hasKey(model: Model, key: string): SQL {
  const parts = isNumbered(model) ? [key] : decode(key)
  const conditions = model.keys.map((column, at) => {
    const value = parts.length === model.keys.length ? parseKeyValue(column, String(parts[at])) : undefined
    return value === undefined ? sql`1 = 0` : eq(column.column, value)
  })
  return and(...conditions) ?? sql`1 = 0`
}

function decode(key: string): unknown[] {
  try {
    const parts: unknown = JSON.parse(Buffer.from(key, 'base64url').toString())
    return Array.isArray(parts) && parts.every((part) => typeof part === 'string') ? parts : []
  } catch {
    return []
  }
}
