import { type Invalid, invalid } from '../model/field.ts'
import { t } from '../model/messages.ts'

/** The built-in rules for text. Lengths are in characters as people count them: `é` and `👩‍👩‍👧` are one each. */
export interface TextRules {
  minLength?: number
  maxLength?: number
  /** Must match the whole text. */
  pattern?: RegExp
  startsWith?: string
  endsWith?: string
  includes?: string
}

/** The longest emoji has 15 code units. Without a bound, one letter with endless accents would fit any limit. */
const unitsPerCharacter = 16
let segmenter: Intl.Segmenter | undefined

/** The first rule that the text breaks. */
export function brokenRule(text: string, rules: TextRules): Invalid | undefined {
  const { minLength: min, maxLength: max = Infinity, pattern, startsWith, endsWith, includes } = rules
  if (text.length > max && (text.length > max * unitsPerCharacter || hasAtLeast(text, max + 1))) {
    return invalid(
      t('Use at most {max, plural, one {# character} other {# characters}}.', { max }),
      'maxLength',
    )
  }
  if (min && !hasAtLeast(text, min)) {
    return invalid(
      t('Use at least {min, plural, one {# character} other {# characters}}.', { min }),
      'minLength',
    )
  }
  if (startsWith && !text.startsWith(startsWith)) {
    return invalid(t('This must start with “{text}”.', { text: startsWith }), 'startsWith')
  }
  if (endsWith && !text.endsWith(endsWith)) {
    return invalid(t('This must end with “{text}”.', { text: endsWith }), 'endsWith')
  }
  if (includes && !text.includes(includes)) {
    return invalid(t('This must contain “{text}”.', { text: includes }), 'includes')
  }
  if (pattern && !new RegExp(`^(?:${pattern.source})$`, pattern.flags.replace('m', '')).test(text)) {
    return invalid(t('This is not in the expected format.'), 'pattern')
  }
  return undefined
}

function hasAtLeast(text: string, characters: number): boolean {
  // Nothing below U+0300 combines with its neighbour.
  if (text.length < characters || !/[\u0300-\uffff]/.test(text)) return text.length >= characters
  segmenter ??= new Intl.Segmenter()
  let count = 0
  // Each step of a segmenter costs as much as its whole text, so it gets short pieces.
  for (let start = 0; start < text.length && count < characters; ) {
    const piece = text.slice(start, start + 256)
    const segments = [...segmenter.segment(piece)]
    // The end of a piece may cut a character, or a surrogate pair that belongs to the one before it.
    const cut = start + piece.length < text.length && segments.length > 2 ? segments.at(-2) : undefined
    count += segments.length - (cut ? 2 : 0)
    start += cut?.index ?? piece.length
  }
  return count >= characters
}

/** The pattern for the browser, if it would read it as the server does. */
export function patternAttribute(pattern: RegExp | undefined): string | undefined {
  if (!pattern || /[is]/.test(pattern.flags)) return undefined
  // The browser reads by code points, so there `.` takes a whole emoji and `\p` names a property.
  const unescaped = pattern.source.replace(/\\[^DSWpPu]/g, '')
  if (!/[uv]/.test(pattern.flags) && /[.\\\ud800-\udfff]|\[\^|&&|--/.test(unescaped)) return undefined
  try {
    return new RegExp(pattern.source, 'v').source
  } catch {
    return undefined
  }
}
