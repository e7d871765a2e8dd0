import { type SQL, sql } from 'drizzle-orm'
import { spellingsOf, unindexed } from '../schema/fold.ts'
import { allOwners } from '../schema/owner.ts'
import type { SearchIndex } from '../schema/search-index.ts'
import { ByDialect } from './render.ts'

/** Further ones would hardly leave fewer rows. */
const mostTrigrams = 32

/** The runs of three letters in some words. A shorter word has none. */
export function trigramsOf(words: readonly string[]): string[] {
  const all = words.flatMap((word) => Array.from(word.matchAll(/(?=(...))/gsu), ([, run = '']) => run))
  return [...new Set(all)].slice(0, mostTrigrams)
}

/**
 * A query for the ids of the rows that may have some words, of every owner. `words` stands for a list of
 * `plainKey`s, of which one at least has three letters.
 */
export function idsInIndex({ name, id, text }: SearchIndex, words: unknown): SQL {
  const bound = (query: (trigrams: string[]) => string) =>
    sql.param(words, { mapToDriverValue: (value) => query(trigramsOf([value].flat().map(String))) })
  const own = sql.identifier(name)
  return sql`${new ByDialect({
    sqlite: sql`select rowid as id from ${own} where ${own} match ${bound(fts5Query)}`,
    // The subquery hides the words from the planner, which then takes the index for all of them.
    postgres: sql`select ${id} as id from ${id.table} where ${allOwners} and hagg_trigrams(${sql.raw(text)}) @@ (select cast(${bound(tsQuery)} as tsquery))`,
  })}`
}

function fts5Query(trigrams: string[]): string {
  const quoted = (trigram: string) => `"${trigram.replaceAll('"', '""')}"`
  return `(${trigrams.map(quoted).join(' AND ')}) OR ${quoted(unindexed)}`
}

function tsQuery(trigrams: string[]): string {
  const quoted = (trigram: string) => `'${trigram.replace(/['\\]/g, '$&$&')}'`
  const each = trigrams.map((trigram) => `(${writings(trigram).map(quoted).join(' | ')})`)
  return `(${each.join(' & ')}) | ${quoted(unindexed)}`
}

/** PostgreSQL's index knows the letter case of ASCII alone, so it is asked for each spelling of the other letters. */
const writings = (trigram: string): string[] =>
  [...trigram].reduce(
    (starts, letter) => {
      const others = [...(spellingsOf(letter) ?? '')].filter(
        (one) => one > '~' && one.normalize('NFKD') === one,
      )
      return [...new Set([letter, ...others])].flatMap((one) => starts.map((start) => start + one))
    },
    [''],
  )
