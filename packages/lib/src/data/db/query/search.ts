import { or, type Placeholder, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { HttpError } from '../../../base/errors.ts'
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
  const bound = (encode: (key: string) => string) =>
    sql.param(text, { mapToDriverValue: (value) => encode(needle(String(value))) })

  const matches = (column: SQLWrapper): SQL => {
    // The built-in operators are exact for ASCII, and several times quicker than the general way.
    const ascii = new ByDialect({
      sqlite: sql`${column} like ${bound(likePattern)} escape '\\'`,
      postgres: sql`strpos(lower(${column} collate "C"), ${bound(String)}) > 0`,
    })
    const general = new ByDialect({
      sqlite: sql`instr(search_key(${column}), ${bound(String)}) > 0`,
      postgres: sql`replace(replace(normalize(${column}, nfkc), 'ß', 'ss'), 'ẞ', 'ss') ~ ${bound(regularExpression)}`,
    })
    return sql`case when length(${column}) = octet_length(${column}) then ${ascii} else ${general} end`
  }
  return or(...columns.map(matches))
}

/** What to store in a row's column for `keyContains`: the texts that a search should find it by. */
export function searchKeyOf(...texts: (string | null | undefined)[]): string {
  return texts.map((text) => searchKey(text ?? '')).join('\n')
}

/**
 * Like `contains`, for a column that holds `searchKeyOf(…)`. With an index on that column it is several
 * times quicker, since the database reads the index alone and has no letter case to mind.
 *
 * @example db.select().from(users).where(keyContains(users.searchKey, sql.placeholder('q')))
 */
export function keyContains(
  column: SQLWrapper,
  text: string | Placeholder | null | undefined,
): SQL | undefined {
  if (isBlank(text)) return undefined
  // A line break would match across two of the texts.
  const bound = sql.param(text, { mapToDriverValue: (value) => needle(String(value)).replaceAll('\n', ' ') })
  return sql`${new ByDialect({ sqlite: sql`instr`, postgres: sql`strpos` })}(${column}, ${bound}) > 0`
}

const isBlank = (text: unknown): boolean => !text || (typeof text === 'string' && !text.trim())

function needle(text: string): string {
  const key = searchKey(text.trim().slice(0, longestSearch * 4))
  if ([...key].length > longestSearch) {
    throw new HttpError(400, `Search for at most ${longestSearch} characters.`)
  }
  return key
}

const likePattern = (key: string): string => `%${key.replace(/[\\%_]/g, '\\$&')}%`

const regularExpression = (key: string): string =>
  Array.from(key, (letter) => {
    const spellings = spellingsOf(letter)
    return spellings ? `[${spellings}]` : letter.replace(/[\\^$.*+?()[\]{}|]/, '\\$&')
  }).join('')
