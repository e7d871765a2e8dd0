import { or, type Placeholder, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { HttpError } from '../../../base/errors.ts'
import type { Dialect } from '../drivers/url.ts'
import { searchKey, spellingsOf } from '../schema/fold.ts'
import { ByDialect } from './render.ts'

const longestSearch = 200

/**
 * True where one of the text columns contains the text, in any letter case or Unicode form. No
 * character is a wildcard. Blank text gives no condition; over 200 characters is a 400.
 *
 * @example db.select().from(users).where(contains([users.name, users.email], query))
 */
export function contains(
  columns: readonly SQLWrapper[],
  text: string | Placeholder | null | undefined,
): SQL | undefined {
  if (isBlank(text)) return undefined
  const sharpS = (column: SQLWrapper) =>
    sql`replace(replace(normalize(${column}, nfkc), 'ß', 'ss'), 'ẞ', 'ss')`
  const folded = (column: SQLWrapper) => ({ sqlite: sql`search_key(${column})`, postgres: sharpS(column) })
  return or(...columns.map((column) => includes(column, folded(column), text, needle)))
}

/** Whether a column has the text's key in it. `folded` is the column as a key, but on PostgreSQL with its letter case. */
export function includes(
  column: SQLWrapper,
  folded: Record<Dialect, SQL>,
  text: unknown,
  keyOf: (text: string) => string,
): SQL {
  const bound = (encode: (key: string) => string) =>
    sql.param(text, { mapToDriverValue: (value) => encode(keyOf(String(value))) })
  const ascii = new ByDialect({
    sqlite: sql`${column} like ${bound(likePattern)} escape '\\'`,
    postgres: sql`strpos(lower(${column} collate "C"), ${bound(String)}) > 0`,
  })
  const general = new ByDialect({
    sqlite: sql`instr(${folded.sqlite}, ${bound(String)}) > 0`,
    postgres: sql`${folded.postgres} ~ ${bound(regularExpression)}`,
  })
  return unlessAscii(column, ascii, general)
}

/** The built-in operators are exact for ASCII, and several times quicker than the general way. */
export const unlessAscii = (text: SQLWrapper, ascii: SQL | ByDialect, general: SQL | ByDialect): SQL =>
  sql`case when length(${text}) <> octet_length(${text}) then ${general} else ${ascii} end`

/**
 * What to store in a row's column for `keyContains`: the texts that a search should find it by.
 *
 * @deprecated Mark the texts `searchable()`, and search through the table's store.
 */
export function searchKeyOf(...texts: (string | null | undefined)[]): string {
  return texts.map((text) => searchKey(text ?? '')).join('\n')
}

/**
 * Like `contains`, for a column that holds `searchKeyOf(…)`. With an index on that column it is several
 * times quicker, since the database reads the index alone and has no letter case to mind.
 *
 * @deprecated Mark the texts `searchable()`, and search through the table's store.
 */
export function keyContains(
  column: SQLWrapper,
  text: string | Placeholder | null | undefined,
): SQL | undefined {
  if (isBlank(text)) return undefined
  // A line break would match across two of the texts.
  const bound = sql.param(text, { mapToDriverValue: (value) => needle(String(value)).replaceAll('\n', ' ') })
  return hasPart(column, bound)
}

/** Whether a text has the part in it, letter for letter. */
export const hasPart = (text: SQLWrapper, part: unknown): SQL =>
  sql`${new ByDialect({ sqlite: sql`instr`, postgres: sql`strpos` })}(${text}, ${part}) > 0`

const isBlank = (text: unknown): boolean => !text || (typeof text === 'string' && !text.trim())

/** The key to look for. A text that is too long is a 400. */
export function needle(text: string): string {
  const key = searchKey(text.trim().slice(0, longestSearch * 4))
  if ([...key].length > longestSearch) {
    throw new HttpError(400, `Search for at most ${longestSearch} characters.`)
  }
  return key
}

export const likePattern = (key: string): string => `%${key.replace(/[\\%_]/g, '\\$&')}%`

const regularExpression = (key: string): string =>
  Array.from(key, (letter) => {
    const spellings = spellingsOf(letter)
    return spellings ? `[${spellings}]` : letter.replace(/[\\^$.*+?()[\]{}|]/, '\\$&')
  }).join('')
