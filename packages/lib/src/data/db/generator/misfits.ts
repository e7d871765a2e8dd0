// SQLite keeps any value in any column.
import { printable } from '../../../base/text/index.ts'
import { type Queryable, rowsOf } from '../drivers/driver.ts'
import type { PortableColumn } from '../schema/column.ts'
import { decimalDigits } from '../schema/decimal.ts'
import { eachDecimal, type StoredKind } from '../schema/kinds.ts'
import { momentFunction } from '../schema/moments.ts'
import { quote } from '../schema/names.ts'

const isWhole = "typeof(?) = 'integer'"
const isNumber = "typeof(?) in ('integer', 'real')"
const largest = '9'.repeat(decimalDigits)

/** The SQL that tells whether the value `?` is of a kind. */
export const fitsSql: Partial<Record<StoredKind, string>> = {
  ...eachDecimal(() => `${isWhole} and ? between -${largest} and ${largest}`),
  integer: isWhole,
  bigint: isWhole,
  instant: isWhole,
  float: "typeof(?) = 'real'",
  boolean: '? in (0, 1)',
  date: "date(?, '+0 days') is ?",
  json: 'json_valid(?)',
}

/** The same for a column of an existing table. */
export function existingFitsSql({ type, stored }: PortableColumn): string | undefined {
  if (type.spelled) return `${momentFunction}(?) is not null`
  if (stored === 'integer')
    return `${isWhole} and ? between ${Number.MIN_SAFE_INTEGER} and ${Number.MAX_SAFE_INTEGER}`
  return type.format === 'numeric' || stored === 'float' || stored === 'instant' ? isNumber : fitsSql[stored]
}

/** A sentence for each of these columns that holds a value which fails its test. */
export async function misfitsIn(
  sqlite: Queryable,
  table: string,
  columns: { name: string; kind: string; test: string | undefined }[],
): Promise<string[]> {
  const checked = columns.flatMap(({ name, kind, test }) => {
    const fits = test?.replaceAll('?', () => quote(name))
    return fits ? { name, kind, count: `sum(${quote(name)} is not null and not (${fits}))` } : []
  })
  if (checked.length === 0) return []
  const text = `select json_array(${checked.map(({ count }) => count)}) as counts from ${quote(table)}`
  const [row] = await rowsOf<{ counts: string }>(sqlite, text)
  const counts: (number | null)[] = JSON.parse(row?.counts ?? '[]')
  return checked.flatMap(({ name, kind }, at) =>
    counts[at] ? printable(`${table}.${name} holds what is no ${kind}, in ${counts[at]} of its rows.`) : [],
  )
}
