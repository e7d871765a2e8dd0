// SQL sees a decimal as a count of its last place. This finds where values cross between that and code.
import { is, noopDecoder, Param, Placeholder, SQL, type SQLChunk, StringChunk, Subquery } from 'drizzle-orm'
import { SQLiteSelectQueryBuilderBase } from 'drizzle-orm/sqlite-core'
import { PortableColumn } from '../schema/column.ts'
import { keyOf } from '../schema/names.ts'

const textOf = (chunk: unknown): string => (is(chunk, StringChunk) ? chunk.value.join('') : '')
const isDecimal = (value: unknown): value is PortableColumn =>
  value instanceof PortableColumn && value.kind === 'decimal'
// Drizzle leaves an expression's decoder out of its types.
const decoderOf = (expression: SQL) =>
  (expression as unknown as { decoder: { mapFromDriverValue: unknown } }).decoder

/** What an alias, or a subquery of one field, stands for. */
function unwrapped(value: unknown): unknown {
  if (is(value, SQL.Aliased)) return value.sql
  if (!is(value, Subquery) && !is(value, SQLiteSelectQueryBuilderBase)) return value
  const [field, ...others] = Object.values(value._.selectedFields)
  return others.length === 0 ? unwrapped(field) : undefined
}

/** The column that an expression's values are like: itself, that of a sum, min or max, or that in `mapWith`. */
function likenessOf(given: unknown): PortableColumn | undefined {
  const value = unwrapped(given)
  if (!is(value, SQL)) return isDecimal(value) ? value : undefined
  const decoder = decoderOf(value)
  if (isDecimal(decoder)) return decoder
  const [open, inner, close, ...rest] = value.queryChunks
  const keepsPlaces = /^(|(sum|min|max)\((distinct )?\))$/i.test(textOf(open) + textOf(close))
  return keepsPlaces && is(open, StringChunk) && rest.length === 0 ? likenessOf(inner) : undefined
}

/** A decimal that goes into an expression's value, and is not just compared, counted or sorted by. */
function ingredientOf(given: unknown): PortableColumn | undefined {
  const value = unwrapped(given)
  if (!is(value, SQL)) return likenessOf(value)
  return value.queryChunks
    .map((chunk, at, chunks) => {
      const isTested =
        /([<>=]|\bcount\((distinct)?|\b(by|exists|from|in|join))\s*$/i.test(textOf(chunks[at - 1])) ||
        /^\s*([<>=!]|(is|in|not|between)\b)/i.test(textOf(chunks[at + 1]))
      return isTested ? undefined : ingredientOf(chunk)
    })
    .find(Boolean)
}

/** The column by which to read or compare an expression. It refuses one whose count would pass for the amount. */
export function decimalColumnOf(given: unknown): PortableColumn | undefined {
  const [value, column] = [unwrapped(given), likenessOf(given)]
  if (column || !is(value, SQL)) return column
  const unaware: unknown[] = [noopDecoder.mapFromDriverValue, String, Number]
  const ingredient = unaware.includes(decoderOf(value).mapFromDriverValue) && ingredientOf(value)
  if (!ingredient) return undefined
  refuseAverage(value.queryChunks)
  const key = keyOf(ingredient.name)
  throw new Error(
    `An expression computes with the decimal ${key}, which SQL sees as a count of its last place. Add ` +
      `.mapWith(table.${key}) if the result has the same places, or else .mapWith() with a function of your own.`,
  )
}

function refuseAverage([open, inner]: SQLChunk[]): void {
  const column = /^avg\(/i.test(textOf(open)) && ingredientOf(inner)
  if (column)
    throw new Error(
      `The average of the decimal ${keyOf(column.name)} is not exact. Select sum() and count(), and divide.`,
    )
}

/** Has each value that is compared with a decimal, added to it or taken from it, encoded by its column. */
export function withDecimalOperands(chunks: SQLChunk[]): SQLChunk[] {
  refuseAverage(chunks)
  return chunks.map((chunk, at) => {
    const operator = textOf(chunks[at - 1]).trim()
    const isUpperBound = /^and$/i.test(operator) && /\bbetween\s*$/i.test(textOf(chunks[at - 3]))
    if (!isUpperBound && !/^([<>!]?=|<>|[<>+-]|(not )?(between|in))$/i.test(operator)) return chunk
    // A factor is a plain number.
    if (/^\s*[*/]/.test(textOf(chunks[at + 1]))) return chunk
    const start = at - (isUpperBound ? 4 : 2)
    const isProduct = /[*/]\s*$/.test(textOf(chunks[start - 1]))

    function operand(value: SQLChunk): SQLChunk {
      if (typeof value !== 'object' || is(value, Placeholder)) {
        const column = value === undefined ? undefined : decimalColumnOf(chunks[start])
        return column ? new Param(value, column) : value
      }
      if (!isProduct) refuseMismatch(chunks[start], value)
      return value
    }
    return Array.isArray(chunk) ? chunk.map(operand) : operand(chunk)
  })
}

function refuseMismatch(...operands: unknown[]): void {
  const [left, right] = operands.map((one) => (one instanceof PortableColumn ? one : likenessOf(one)))
  if (!left || !right || (left.places ?? 0) === (right.places ?? 0)) return
  throw new Error(
    `${keyOf(left.name)} and ${keyOf(right.name)} have different decimal places, so SQL would misjudge them. ` +
      'Give them the same, or multiply one by a power of ten in a sql template.',
  )
}
