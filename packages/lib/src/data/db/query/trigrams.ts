import { type SQL, sql } from 'drizzle-orm'
import { spellingsOf, unindexed } from '../schema/fold.ts'
import { allOwners } from '../schema/owner.ts'
import { lastIndexed, type SearchIndex } from '../schema/search-index.ts'
import { ByDialect } from './render.ts'
import { hasPart, likePattern } from './search.ts'

/** Further ones would hardly leave fewer rows. */
const mostTrigrams = 32

/** The runs of three letters in some words. A shorter word has none. */
export function trigramsOf(words: readonly string[]): string[] {
  const all = words.flatMap((word) => Array.from(word.matchAll(/(?=(...))/gsu), ([, run = '']) => run))
  return [...new Set(all)].slice(0, mostTrigrams)
}

/** `words` stands for one `plainKey` or a list of them. */
const bound = (words: unknown, encode: (words: string[]) => unknown) =>
  sql.param(words, { mapToDriverValue: (value) => encode([value].flat().map(String)) })

export const highestId = ({ id }: SearchIndex): SQL =>
  sql`(select coalesce(max(${id}), 0) from ${id.table} where ${allOwners})`

/** A query for the ids of the rows that may have all these words, of every owner. One at least has three letters. */
export function idsInIndex(index: SearchIndex, words: unknown): SQL {
  const [own, text] = [sql.identifier(index.name), sql.raw(index.text)]
  const rows = sql`select ${index.id} as id from ${index.id.table} where ${allOwners}`
  const isWaiting = sql`${index.id} > ${sql.raw(lastIndexed(index))}`
  const hasFirst = hasPart(
    sql`plain_key(${text})`,
    bound(words, ([first]) => first),
  )
  return sql`${new ByDialect({
    sqlite: sql`select rowid as id from ${own} where ${own} match ${bound(words, fts5Query)} union all ${rows} and ${isWaiting} and ${hasFirst}`,
    // The subquery hides the words from the planner, which then takes the index for all of them.
    postgres: sql`${rows} and hagg_trigrams(${text}) @@ (select cast(${bound(words, tsQuery)} as tsquery))`,
  })}`
}

/**
 * Whether the index is worth asking. PostgreSQL gathers all the rows that match before it gives the first, so it
 * is spared the words that 4 of 61 rows from all over the table have.
 */
export function mayBeRare(index: SearchIndex, words: unknown): SQL {
  const spread = sql`array(select ${highestId(index)} / 61 * generate_series(1, 61))`
  const patterns = bound(words, (all) => all.map(likePattern))
  const hasAll = sql`lower(left(${sql.raw(index.text)}, 500)) like all(${patterns})`
  return sql`${new ByDialect({
    sqlite: sql`1 = 1`,
    postgres: sql`(select count(*) from ${index.id.table} where ${allOwners} and ${index.id} = any(${spread}) and ${hasAll}) < 4`,
  })}`
}

function fts5Query(words: string[]): string {
  const quoted = (trigram: string) => `"${trigram.replaceAll('"', '""')}"`
  return `(${trigramsOf(words).map(quoted).join(' AND ')}) OR ${quoted(unindexed)}`
}

function tsQuery(words: string[]): string {
  const quoted = (trigram: string) => `'${trigram.replace(/['\\]/g, '$&$&')}'`
  const each = trigramsOf(words).map((trigram) => `(${writings(trigram).map(quoted).join(' | ')})`)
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
