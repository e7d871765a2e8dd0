// The statements that both databases spell alike.

import type { Dialect } from '../drivers/url.ts'
import { conversionSql } from '../migrations/conversions.ts'
import { quote } from '../schema/names.ts'
import type { Rewrite } from './changes.ts'
import { literal } from './definitions.ts'

export const createTable = (name: string, definitions: string[]): string =>
  `CREATE TABLE ${quote(name)} (\n  ${definitions.join(',\n  ')}\n)`

export const alter = (table: string, action: string): string => `ALTER TABLE ${quote(table)} ${action}`

/** The SQL for a column's new value. */
export function rewritten({ column, from, to, converts, renamed }: Rewrite, dialect: Dialect): string {
  const value = converts ? conversionSql(quote(column), from, to, dialect) : quote(column)
  const cases = [...renamed].map(
    ([old, now]) => `WHEN ${literal(old, dialect)} THEN ${literal(now, dialect)}`,
  )
  return cases.length > 0 ? `CASE ${value} ${cases.join(' ')} ELSE ${value} END` : value
}
