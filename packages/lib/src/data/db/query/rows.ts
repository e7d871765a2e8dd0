import { Column, type DriverValueDecoder, getTableName, is, SQL, Subquery } from 'drizzle-orm'
import type { SelectedFieldsOrdered } from 'drizzle-orm/sqlite-core'
import { PortableColumn } from '../schema/column.ts'
import { decimalColumnOf } from './decimals.ts'

type Row = Record<string, unknown>
type Decoder = DriverValueDecoder<unknown, unknown>
type Field = SelectedFieldsOrdered[number]['field']

export function decoderOf(field: Field): Decoder {
  if (is(field, Column)) return field
  const expression = is(field, SQL) ? field : is(field, Subquery) ? field._.sql : field.sql
  // Drizzle leaves an expression's decoder out of its types.
  return (expression as unknown as { decoder: Decoder }).decoder
}

const isBigint = (decoder: Decoder): boolean =>
  decoder instanceof PortableColumn && (decoder.kind === 'bigint' || decoder.type.format === 'numeric')

export const selectsBigint = (fields: SelectedFieldsOrdered): boolean =>
  fields.some(({ field }) => isBigint(decoderOf(field)) || decimalColumnOf(field))

function decoding(field: Field, bigints: boolean): ((value: never) => unknown) | undefined {
  const [decoder, decimal] = [decoderOf(field), decimalColumnOf(field)]
  // The decoder of a sum, or one from `mapWith`, gets the amount and not its count.
  if (decimal) return (value) => decoder.mapFromDriverValue(decimal.mapFromDriverValue(value))
  if (bigints && !isBigint(decoder)) {
    return (value: unknown) => decoder.mapFromDriverValue(typeof value === 'bigint' ? Number(value) : value)
  }
  if (decoder instanceof PortableColumn) return decoder.type.decode
  return (value) => decoder.mapFromDriverValue(value)
}

/**
 * Turns arrays into objects. It decides once per statement what Drizzle's mapper decides per value, and
 * compiles that to an object literal, which is several times quicker than setting keys in a loop.
 */
export function rowMapper(
  fields: SelectedFieldsOrdered,
  alwaysJoined: Record<string, boolean> = {},
): (values: never[]) => Row {
  const bigints = selectsBigint(fields)
  const decoders = fields.map(({ field }) => decoding(field, bigints))
  const cells = fields.map((cell, at) => ({ ...cell, at }))
  const isNull = ({ at }: { at: number }) => `values[${at}] === null`

  function literal(within: typeof cells, depth: number): string {
    const entries = [...Map.groupBy(within, ({ path }) => path[depth])].map(
      ([key, group]) => `${JSON.stringify(key)}: ${value(group, depth + 1)}`,
    )
    return `{ ${entries.join(', ')} }`
  }

  function value(group: typeof cells, depth: number): string {
    const cell = group.find(({ path }) => path.length === depth)
    if (cell) {
      const { at } = cell
      return decoders[at] ? `${isNull(cell)} ? null : decoders[${at}](values[${at}])` : `values[${at}]`
    }
    // A group of columns from an outer join is null as a whole when the join found no row.
    const columns = group.filter(({ field }) => is(field, Column))
    const optional =
      depth === 1 &&
      columns.length > 0 &&
      columns.every(({ field }) => is(field, Column) && alwaysJoined[getTableName(field.table)] === false)
    return `${optional ? `${columns.map(isNull).join(' && ')} ? null : ` : ''}${literal(group, depth)}`
  }

  // Only the quoted keys and numbers go into the code.
  return new Function('decoders', `return (values) => (${literal(cells, 0)})`)(decoders)
}
