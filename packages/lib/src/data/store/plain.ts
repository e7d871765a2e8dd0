// `plainKey` in SQL. Every search and every order of text goes through here, so an index has one place to go.
import { type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { ByDialect } from '../db/query/render.ts'
import { includes, needle, unlessAscii } from '../db/query/search.ts'
import { accents, plainKey, plainLetters } from '../db/schema/fold.ts'

const replaced = Object.entries(plainLetters)
  .flatMap(([letter, plain]) => [[letter, plain] as const, [letter.toUpperCase(), plain] as const])
  .concat([
    ['ß', 'ss'],
    ['ẞ', 'ss'],
  ])

/** PostgreSQL's `lower` and `unaccent` depend on the server's locale and extensions. This does not. */
function withoutAccents(text: SQLWrapper): SQL {
  const bare = sql`normalize(regexp_replace(normalize(${text}, nfkd), '${sql.raw(accents)}', '', 'g'), nfc)`
  return replaced.reduce(
    (inner, [from, to]) => sql`replace(${inner}, ${sql.raw(`'${from}', '${to}'`)})`,
    bare,
  )
}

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
