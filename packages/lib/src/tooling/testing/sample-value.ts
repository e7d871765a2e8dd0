import { hash } from 'node:crypto'
import type { ColumnDescription } from '../../data/db/index.ts'
import { decimalDigits } from '../../data/db/schema/decimal.ts'

export interface Sample {
  /** Tells this row's texts from those of the others. */
  serial: number
  /** The column's place in its table. A later column gets a later time, so that an end follows its start. */
  position: number
  /** From 1 on, each gives another value, anywhere in the column's range. */
  round: number
}

const day = 86_400_000

/** A value that fits the column. Those of round 0 are plain, to pass the usual checks: 1, `false`, tomorrow. */
export function sampleValue(type: ColumnDescription, { serial, position, round }: Sample): unknown {
  const { key, kind, format, range, values = [] } = type
  // `username` and `usernameKey` get the same text, as they would from a store.
  const name = key.replace(/(?<=.)Key$/, '').toLowerCase()
  const scrambled = round && Number.parseInt(hash('sha1', `${name} ${serial} ${round}`).slice(0, 7), 16)
  const text = `${name}-${scrambled || serial}`
  const time = new Date(Date.now() + day * (1 + position + (scrambled % 100_000)) + (scrambled % day))
  const number = (scrambled % (range?.max ?? Infinity)) + 1

  switch (kind) {
    case 'id':
    case 'integer':
    case 'float':
      return number
    case 'bigint':
      return BigInt(number)
    case 'boolean':
      return scrambled % 2 === 1
    case 'enum':
      return values[scrambled % values.length]
    case 'instant':
      return time
    case 'date':
      return time.toISOString().slice(0, 10)
    case 'json':
      return round ? [text] : []
    case 'bytes':
      return Buffer.from(text)
    case 'text':
      if (format === 'uuid') return hash('md5', text).replace(/(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-8$4-')
      if (format === 'timestamp') return time.toISOString().slice(0, 19)
      if (format === 'time') return new Date(position * 60_000 + scrambled * 1000).toISOString().slice(11, 19)
      return format === 'numeric' || type.places !== undefined
        ? decimal(type, number)
        : words(type, name, scrambled || serial)
  }
}

/** A whole number where the column has room before the point, and else a fraction. */
function decimal({ precision = decimalDigits, places = 0 }: ColumnDescription, number: number): string {
  return precision > places
    ? String(number % 10 ** (precision - places))
    : `0.${String(number).slice(-places)}`
}

function words({ maxLength = Infinity }: ColumnDescription, name: string, number: number): string {
  const text = `${name}-${number}`
  const shaped = /mail$/.test(name)
    ? `${text}@example.com`
    : /url$/.test(name)
      ? `https://example.com/${text}`
      : text
  return shaped.length <= maxLength ? shaped : number.toString(36).slice(-maxLength)
}
