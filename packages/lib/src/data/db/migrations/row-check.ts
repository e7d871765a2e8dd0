import { quote as cite } from '../../../base/text/index.ts'
import type { Connection } from '../drivers/driver.ts'
import type { Dialect } from '../drivers/url.ts'
import { kinds, type StoredKind } from '../schema/kinds.ts'
import { quote } from '../schema/names.ts'
import { catalogs } from './catalog.ts'
import { converts, expectedOf, printed } from './conversions.ts'
import { directive, wordsOf } from './files.ts'

export interface RowCheck {
  table: string
  column: string
  from: StoredKind
  to: StoredKind
  /** The columns by which a message names a row. */
  key: string[]
}

/** The line of a migration that asks for the check. */
export const rowCheckLine = ({ table, column, from, to, key }: RowCheck): string =>
  `-- hagg:converts ${table}.${column} from ${from} to ${to}${key.length > 0 ? ` by ${key}` : ''}`

/** A migration's SQL, cut at each line that asks for a check. */
export const splitAtRowChecks = (sql: string): (string | RowCheck)[] =>
  sql.split(directive('hagg:converts')).map((piece, at) => (at % 2 === 0 ? piece : parse(piece)))

const isKind = (word = ''): word is StoredKind => Object.hasOwn(kinds, word)

function parse(line: string): RowCheck {
  const [, table, column, from, to, key] =
    /^(\w+)\.(\w+) from (\w+) to (\w+)(?: by ([\w,]+))?$/.exec(wordsOf(line).join(' ')) ?? []
  if (table && column && isKind(from) && isKind(to))
    return { table, column, from, to, key: key?.split(',') ?? [] }
  throw new Error(
    `the line ${cite(`-- hagg:converts ${line}`)} should read like "-- hagg:converts items.qty from text to integer by id"`,
  )
}

/** Throws, naming a row, unless every value of the column converts. */
export async function checkRows(connection: Connection, dialect: Dialect, check: RowCheck): Promise<void> {
  const { table, column, from, to, key } = check
  // A server that still runs must not add a row between the check and the change.
  if (dialect === 'postgres') await connection.script(`lock table ${quote(table)}`)
  let first: unknown[] | undefined
  let count = 0
  for await (const rows of catalogs[dialect].batches(connection, table, [column, ...key], 500)) {
    const refused = rows.filter(([value]) => !converts(value, from, to))
    first ??= refused[0]
    count += refused.length
  }
  if (!first) return
  const [value, ...ids] = first
  const row =
    key.length > 0
      ? `the row with ${key.map((name, at) => `${name} ${show(ids[at])}`).join(' and ')}`
      : 'a row'
  const held = from === 'instant' && typeof value === 'bigint' ? new Date(Number(value)) : value
  const shown = kinds[from].places ? printed(value, from) : undefined
  throw new Error(
    `${row} has ${shown ?? show(held)} in ${table}.${column}, which is not ${expectedOf(from, to)}` +
      `${count > 1 ? ` (the first of ${count} such rows)` : ''}. Correct the data, or add an UPDATE that does so ` +
      'above the line "-- hagg:converts" in both files',
  )
}

function show(value: unknown): string {
  if (value instanceof Uint8Array) return `${value.length} bytes`
  if (value instanceof Date) return value.toJSON()
  return typeof value === 'string' ? cite(value) : String(value)
}
