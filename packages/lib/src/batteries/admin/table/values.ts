import type { CsvValue } from '../../../base/csv/index.ts'
import type { ColumnDescription } from '../../../data/db/index.ts'

/** A value with nothing lost: for a file, the audit log and comparing. */
export function plain({ kind }: ColumnDescription, value: unknown): Exclude<CsvValue, Date | bigint> {
  if (value === null || value === undefined) return null
  if (kind === 'json') return JSON.stringify(value)
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64')
  if (value instanceof Date) return value.toISOString()
  return typeof value === 'number' || typeof value === 'boolean' ? value : String(value)
}

/** The key value whose `plain` form is this text, or `undefined` when the column cannot hold one. */
export function parseKeyValue(column: ColumnDescription, text: string): unknown {
  const parsers: Partial<Record<ColumnDescription['kind'], (text: string) => unknown>> = {
    id: Number,
    integer: Number,
    float: Number,
    bigint: BigInt,
    boolean: (text) => text === 'true',
    instant: (text) => new Date(text),
  }
  try {
    const value = (parsers[column.kind] ?? String)(text)
    const fits = column.column.mapToDriverValue(value) !== null && String(plain(column, value)) === text
    return fits ? value : undefined
  } catch {
    return undefined
  }
}
