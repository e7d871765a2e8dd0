// `plainKey` in SQL. Every search of text goes through here.
import { type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { withoutAccents } from '../db/query/ordering.ts'
import { includes, needle } from '../db/query/search.ts'
import { plainKey } from '../db/schema/fold.ts'

/** The words of a search, each as `hasWord` takes it. */
export const wordsOf = (text: string): string[] => [...new Set(plainKey(needle(text)).match(/\S+/g))]

export const hasWord = (text: SQLWrapper, word: unknown): SQL =>
  includes(text, { sqlite: sql`plain_key(${text})`, postgres: withoutAccents(text) }, word, String)

/** The order of `plainOrder`, for texts in hand. */
export function byName(one: string, other: string): number {
  const [a, b] = [plainKey(one), plainKey(other)]
  return a < b ? -1 : a > b ? 1 : 0
}
