// `plainKey` in SQL. Every search and every order of text goes through here.
import { type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { ByDialect } from '../db/query/render.ts'
import { includes, needle, unlessAscii } from '../db/query/search.ts'
import { plainKey, unaccenting } from '../db/schema/fold.ts'

const withoutAccents = (text: SQLWrapper): SQL =>
  sql`${sql.raw(unaccenting[0])}${text}${sql.raw(unaccenting[1])}`

/** The words of a search, each as `hasWord` takes it. */
export const wordsOf = (text: string): string[] => [...new Set(plainKey(needle(text)).match(/\S+/g))]

export const hasWord = (text: SQLWrapper, word: unknown): SQL =>
  includes(text, { sqlite: sql`plain_key(${text})`, postgres: withoutAccents(text) }, word, String)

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

/** What a text sorts by: its first hundred letters, without case and accents. */
export function plainOrder(text: SQLWrapper): SQL {
  lowering ??= capitalsToSmall()
  const start = sql`substr(${text}, 1, 100)`
  const lower = (of: SQL) =>
    new ByDialect({ sqlite: sql`lower(${of})`, postgres: sql`lower(${of} collate "C")` })
  const general = new ByDialect({
    sqlite: sql`plain_key(${start})`,
    postgres: sql`translate(${lower(withoutAccents(start))}, ${lowering})`,
  })
  return unlessAscii(start, lower(start), general)
}

/** The same order, for texts in hand. */
export function byName(one: string, other: string): number {
  const [a, b] = [plainKey(one), plainKey(other)]
  return a < b ? -1 : a > b ? 1 : 0
}
