// The order of texts without case and accents, and the columns that let an index have it.
import { getTableColumns, getTableName, is, Param, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { UserError } from '../../../base/errors.ts'
import { type Column, PortableColumn } from '../schema/column.ts'
import { plainKey, unaccenting } from '../schema/fold.ts'
import type { Table } from '../schema/table.ts'
import { ByDialect } from './render.ts'
import { unlessAscii } from './search.ts'

export const withoutAccents = (text: SQLWrapper): SQL =>
  sql`${sql.raw(unaccenting[0])}${text}${sql.raw(unaccenting[1])}`

/** Latin, Greek, Cyrillic and Armenian. `translate` takes time for each letter that it knows. */
function capitalsToSmall(): SQL {
  const capitals = Array.from({ length: 0x510 }, (_, at) => String.fromCodePoint(0x80 + at)).filter(
    (letter) => {
      const key = plainKey(letter)
      return key !== letter && key.length === 1 && letter.normalize('NFKD') === letter
    },
  )
  return sql.raw(`'${capitals.join('')}', '${capitals.map(plainKey).join('')}'`)
}
let lowering: SQL | undefined

const startOf = (text: SQLWrapper): SQL => sql`substr(${text}, 1, 100)`
const lower = (text: SQL) =>
  new ByDialect({ sqlite: sql`lower(${text})`, postgres: sql`lower(${text} collate "C")` })

function folded(text: SQL): ByDialect {
  lowering ??= capitalsToSmall()
  return new ByDialect({
    sqlite: sql`plain_key(${text})`,
    postgres: sql`translate(${lower(withoutAccents(text))}, ${lowering})`,
  })
}

/** What a text sorts by: its first hundred letters, without case and accents. */
export function plainOrder(text: SQLWrapper): SQL {
  const start = startOf(text)
  return unlessAscii(start, lower(start), folded(start))
}

/** A `column.orderOf`. */
export interface StoredOrder {
  key: string
  column: Column
  /** The key and the column of the text. */
  of: string
  text: Column
  /** Its `plainOrder` by built-in functions alone, so that every SQLite program can keep an index of it. */
  by: SQL
}

export function storedOrders(table: Table): StoredOrder[] {
  const columns = getTableColumns(table)
  return Object.entries(columns).flatMap(([key, column]) => {
    const of = column instanceof PortableColumn && column.marks.orderOf
    if (!of) return []
    const text = columns[of]
    if (!(text instanceof PortableColumn) || text.kind !== 'text' || text.marks.orderOf) {
      throw new UserError(
        `${getTableName(table)}.${key} is the order of "${of}", which is no text of that table. Name the key of a column.text().`,
      )
    }
    return { key, column, of, text, by: sql`coalesce(${column}, lower(${startOf(text)}))` }
  })
}

const cut = (text: string): string => [...text.slice(0, 200)].slice(0, 100).join('')

/** What such a column holds for a text: nothing for ASCII, which `lower` folds. */
export function orderValue(text: Param | SQLWrapper): Param | SQL {
  const keyFor = (value: unknown) =>
    typeof value === 'string' && /\P{ASCII}/u.test(value.slice(0, 200)) ? cut(plainKey(cut(value))) : null
  if (is(text, Param)) return new Param(text.value, { mapToDriverValue: keyFor })
  return unlessAscii(text, sql`null`, startOf(sql`${folded(startOf(text))}`))
}
