import { Column, type DriverValueDecoder, getTableName, is, SQL, Subquery } from 'drizzle-orm'
import type { SelectedFieldsOrdered } from 'drizzle-orm/sqlite-core'
import { PortableColumn } from '../schema/column.ts'
import { kinds } from '../schema/kinds.ts'
import { decimalColumnOf } from './decimals.ts'

type Row = Record<string, unknown>
type Decoder = DriverValueDecoder<unknown, unknown>
type Field = SelectedFieldsOrdered[number]['field']

function decoderOf(field: Field): Decoder {
  if (is(field, Column)) return field
  const expression = is(field, SQL) ? field : is(field, Subquery) ? field._.sql : field.sql
  // Drizzle leaves an expression's decoder out of its types.
  return (expression as unknown as { decoder: Decoder }).decoder
}

const isBigint = (decoder: Decoder): boolean => decoder instanceof PortableColumn && decoder.kind === 'bigint'

export const selectsBigint = (fields: SelectedFieldsOrdered): boolean =>
  fields.some(({ field }) => isBigint(decoderOf(field)) || decimalColumnOf(field))

function decoding(field: Field, bigints: boolean): ((value: never) => unknown) | undefined {
  const [decoder, decimal] = [decoderOf(field), decimalColumnOf(field)]
  // The decoder of a sum, or one from `mapWith`, gets the amount and not its count.
  if (decimal) return (value) => decoder.mapFromDriverValue(decimal.mapFromDriverValue(value))
  if (bigints && !isBigint(decoder)) {
    return (value: unknown) => decoder.mapFromDriverValue(typeof value === 'bigint' ? Number(value) : value)
  }
  if (decoder instanceof PortableColumn) return kinds[decoder.stored].decode
  return (value) => decoder.mapFromDriverValue(value)
}

/** Turns arrays into objects. It decides once per statement what Drizzle's mapper decides per value. */
export function rowMapper(
  fields: SelectedFieldsOrdered,
  alwaysJoined: Record<string, boolean> = {},
): (values: never[]) => Row {
  const bigints = selectsBigint(fields)
  const steps = fields.map(({ path, field }, at) => ({
    at,
    parents: path.slice(0, -1),
    key: path.at(-1) ?? '',
    decode: decoding(field, bigints),
  }))
  // A group of columns from an outer join is null as a whole when the join found no row.
  const columns = steps.filter(({ at }) => is(fields[at]?.field, Column))
  const optional = [...Map.groupBy(columns, (step) => step.parents[0])].filter(([, group]) =>
    group.every(({ at }) => {
      const field = fields[at]?.field
      return is(field, Column) && alwaysJoined[getTableName(field.table)] === false
    }),
  )

  // Copying an object that has all its keys is quicker than adding them one by one.
  const blank: Row = Object.fromEntries(fields.map(({ path }) => [path[0], null]))

  return (values) => {
    const row = { ...blank }
    for (const { at, parents, key, decode } of steps) {
      let node = row
      for (const parent of parents) {
        node[parent] ??= {}
        // Set on the line above.
        node = node[parent] as Row
      }
      const value = values[at] ?? null
      node[key] = decode && value !== null ? decode(value) : value
    }
    for (const [name, group] of optional) {
      if (name && group.every(({ at }) => values[at] === null)) row[name] = null
    }
    return row
  }
}
