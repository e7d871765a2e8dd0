import { storable } from './kinds.ts'
import { momentFunction, momentOf } from './moments.ts'

const beyondAscii = /[^ -~]/

/**
 * A key that is equal for texts that differ only in letter case or Unicode form. Store it in a unique
 * column beside the text as it was typed.
 *
 * @example fold('STRAẞE') === fold('strasse')
 */
export function fold(text: string): string {
  if (!beyondAscii.test(text)) return text.toLowerCase()
  const cased = storable(text).normalize('NFKD').toLowerCase().toUpperCase().toLowerCase()
  return cased.replaceAll('ς', 'σ').normalize('NFKC')
}

/** Accents, and the vowel points of Hebrew and Arabic, as both JavaScript and PostgreSQL read a pattern. */
const accents = String.raw`[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u05c7\u064b-\u065f\u0670]`

/** Letters that Unicode does not take apart, each with what people type for it. */
const plainLetters: Readonly<Record<string, string>> = {
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
}

/** A reader thread gets this function as text, so it may use only its parameters. */
function keyMakers(clean: typeof storable, marks: string, letters: typeof plainLetters) {
  const accent = new RegExp(marks, 'g')
  const unplainLetter = new RegExp(`[${Object.keys(letters).join('')}]`, 'g')

  function foldLetter(letter: string): string {
    if (letter === 'İ') return 'i'
    const forms = [letter.toUpperCase().toLowerCase(), letter.toLowerCase()]
    return forms.find((form) => [...form].length === 1) ?? letter
  }

  const search = (text: string): string =>
    clean(text)
      .normalize('NFKC')
      .replace(/[ßẞ]/g, 'ss')
      .replace(/\p{Changes_When_Casemapped}/gu, foldLetter)

  function plain(text: string): string {
    if (!/[^ -~]/.test(text)) return text.toLowerCase()
    const bare = search(text.normalize('NFKD').replace(accent, ''))
    return bare.replace(unplainLetter, (letter) => letters[letter] ?? letter)
  }

  const inSql = {
    search_key: (text: unknown) => text && search(String(text)),
    plain_key: (text: unknown) => text && plain(String(text)),
  }
  return { foldLetter, search, plain, inSql }
}

const keys = keyMakers(storable, accents, plainLetters)

/** What each SQLite connection offers to SQL. */
export const sqlFunctions: Record<string, (text: unknown) => unknown> = {
  ...keys.inSql,
  [momentFunction]: momentOf,
}

/** An expression that gives `sqlFunctions` in another thread. */
export const sqlFunctionsSource = (): string =>
  `({ ...(${keyMakers})(${storable}, ${JSON.stringify(accents)}, ${JSON.stringify(plainLetters)}).inSql, ${momentFunction}: ${momentOf} })`

/** Like `fold`, but letter by letter, which PostgreSQL can match exactly under any locale. */
export function searchKey(text: string): string {
  return keys.search(text)
}

/**
 * A text without letter case and accents: what a store searches in and sorts by.
 *
 * @example plainKey('Motörhead') === 'motorhead'
 */
export function plainKey(text: string): string {
  return keys.plain(text)
}

/** Marks a text that a search index could not take apart, so that every search looks at that row. */
export const unindexed = '~^~'

/**
 * The app's version of SQLite's `unlikely`, which gives back what it gets. A search index's triggers call it, since
 * one that called `plain_key` would keep every other program from writing to the table. There the mark stays.
 */
export const foldUnindexed = (value: unknown): unknown =>
  typeof value === 'string' && value.startsWith(unindexed) ? plainKey(value.slice(unindexed.length)) : value

const replaced = Object.entries(plainLetters)
  .flatMap(([letter, plain]) => [[letter, plain] as const, [letter.toUpperCase(), plain] as const])
  .concat([
    ['ß', 'ss'],
    ['ẞ', 'ss'],
  ])

/**
 * PostgreSQL's SQL to put before and after a text, for its `plainKey` with the letter case left in. `lower` and
 * `unaccent` depend on the server's locale and extensions. This does not.
 */
export const unaccenting: readonly [before: string, after: string] = [
  `${'replace('.repeat(replaced.length)}normalize(regexp_replace(normalize(`,
  `, nfkd), '${accents}', '', 'g'), nfc)${replaced.map(([from, to]) => `, '${from}', '${to}')`).join('')}`,
]

let spellings: Map<string, string> | undefined

/** Every letter that `searchKey` turns into this one; nothing if it has no case. */
export function spellingsOf(letter: string): string | undefined {
  if (!spellings) {
    spellings = new Map()
    // Only the first two planes have letters with case.
    for (let point = 0; point < 0x20000; point++) {
      const other = String.fromCodePoint(point)
      if (!/\p{Changes_When_Casemapped}/u.test(other)) continue
      const folded = keys.foldLetter(other)
      spellings.set(folded, (spellings.get(folded) ?? '') + other)
    }
  }
  return spellings.get(letter)
}
