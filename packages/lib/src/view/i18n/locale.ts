import { boundedCache } from '../../base/cache.ts'

/** Where a visitor's language can come from, strongest first. */
export interface LocaleWishes {
  chosen?: string | null | undefined
  cookie?: string | null | undefined
  acceptLanguage?: string | null | undefined
}

/** Plain values, since each of these is slow to read from an `Intl.Locale`. */
type Wish = Pick<Intl.Locale, 'baseName' | 'language' | 'region'>

const headers = boundedCache<Wish[]>()
const directions = boundedCache<'ltr' | 'rtl'>()
const rightToLeft = new Set(['Adlm', 'Arab', 'Hebr', 'Mand', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa'])

/**
 * The locale to answer in; the first supported one when no wish fits. A region stays when its language
 * is supported, so a browser set to `en-GB` gets British dates, also after its user has chosen `en`.
 *
 * @example negotiateLocale(['en', 'de'], { acceptLanguage: 'fr, de-CH;q=0.8' }) // 'de-CH'
 */
export function negotiateLocale(supported: readonly string[], wishes: LocaleWishes): string {
  const accepted = localesIn(wishes.acceptLanguage)
  for (const wish of [...localesIn(wishes.chosen), ...localesIn(wishes.cookie), ...accepted]) {
    if (wish.baseName !== wish.language && supported.includes(wish.baseName)) return wish.baseName
    const region = wish.region ?? accepted.find((other) => other.language === wish.language)?.region
    const regional = region ? `${wish.language}-${region}` : wish.language
    if (supported.includes(wish.language) || supported.includes(regional)) return regional
    const sibling = supported.find((tag) => tag.startsWith(`${wish.language}-`))
    if (sibling) return sibling
  }
  return supported[0] ?? 'en'
}

/** The well-formed tags in the first 200 characters of an `Accept-Language` value, best first. */
function localesIn(header: string | null | undefined): Wish[] {
  if (!header) return []
  const start = header.slice(0, 200)
  return headers(start, () =>
    start
      .split(',')
      .map((part) => part.split(/;\s*q=/i))
      .map(([tag = '', weight = '1']) => ({ tag: tag.trim().replaceAll('_', '-'), weight: Number(weight) }))
      .filter(({ tag, weight }) => weight > 0 && /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?$/i.test(tag))
      .sort((a, b) => b.weight - a.weight)
      .map(({ tag }) => new Intl.Locale(tag))
      .map(({ baseName, language, region }) => ({ baseName, language, region })),
  )
}

/** The value for a page's `dir` attribute. */
export function textDirection(locale: string): 'ltr' | 'rtl' {
  return directions(locale, () =>
    rightToLeft.has(new Intl.Locale(locale).maximize().script ?? '') ? 'rtl' : 'ltr',
  )
}
