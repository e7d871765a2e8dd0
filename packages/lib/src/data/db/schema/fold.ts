import { storable } from './kinds.ts'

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

/** Like `fold`, but letter by letter, which PostgreSQL can match exactly under any locale. */
export function searchKey(text: string): string {
  return storable(text)
    .normalize('NFKC')
    .replace(/[ßẞ]/g, 'ss')
    .replace(/\p{Changes_When_Casemapped}/gu, foldLetter)
}

/** Accents, and the vowel points of Hebrew and Arabic, as both JavaScript and PostgreSQL read a pattern. */
export const accents = String.raw`[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u05c7\u064b-\u065f\u0670]`
const accent = new RegExp(accents, 'g')

/** Letters that Unicode does not take apart, each with what people type for it. */
export const plainLetters: Readonly<Record<string, string>> = {
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
}
const unplainLetter = new RegExp(`[${Object.keys(plainLetters).join('')}]`, 'g')

/**
 * A text without letter case and accents: what a store searches in and sorts by.
 *
 * @example plainKey('Motörhead') === 'motorhead'
 */
export function plainKey(text: string): string {
  if (!beyondAscii.test(text)) return text.toLowerCase()
  const bare = searchKey(text.normalize('NFKD').replace(accent, ''))
  return bare.replace(unplainLetter, (letter) => plainLetters[letter] ?? letter)
}

function foldLetter(letter: string): string {
  if (letter === 'İ') return 'i'
  const forms = [letter.toUpperCase().toLowerCase(), letter.toLowerCase()]
  return forms.find((form) => [...form].length === 1) ?? letter
}

let spellings: Map<string, string> | undefined

/** Every letter that `searchKey` turns into this one; nothing if it has no case. */
export function spellingsOf(letter: string): string | undefined {
  if (!spellings) {
    spellings = new Map()
    // Only the first two planes have letters with case.
    for (let point = 0; point < 0x20000; point++) {
      const other = String.fromCodePoint(point)
      if (!/\p{Changes_When_Casemapped}/u.test(other)) continue
      const folded = foldLetter(other)
      spellings.set(folded, (spellings.get(folded) ?? '') + other)
    }
  }
  return spellings.get(letter)
}
