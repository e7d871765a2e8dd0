// Reads typed numbers as digits, so that each field decides for itself whether a float may round them.
import { decimalOf } from '../../../data/db/schema/decimal.ts'
import { format } from '../../../view/i18n/index.ts'
import { Invalid, invalid } from '../model/field.ts'
import { t } from '../model/messages.ts'

const plain = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i
const grouped = /^([+-]?[1-9]\d{0,2}([.,'’ ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/
/** A thousand to some, and one to others. */
const ambiguous = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/

export function decimalMark(): string {
  return format.number(0.5, { numberingSystem: 'latn' }).includes(',') ? ',' : '.'
}

/** A number as the user would type it. */
export const withDecimalMark = <T>(value: T): string => String(value).replace('.', decimalMark())

/**
 * The number as JavaScript would write it, from text with either decimal mark. Where the text could mean two
 * numbers, only `trustedMark` settles it.
 */
export function readNumeral(typed: string, input: unknown, trustedMark?: () => string): string | Invalid {
  if (typed.length > 100) return invalid(t('Enter a number.'))
  // Narrow spaces and full-width digits have plain forms.
  const text = typed.replace(/[\s\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC')).replace('−', '-')
  const mark = typeof input === 'number' ? undefined : ambiguous.exec(text)?.[1]
  if (mark && mark !== trustedMark?.()) {
    return invalid(t('This could be read in two ways. Leave out the thousands separator.'))
  }
  const [, whole, , fraction = ''] = grouped.exec(text) ?? []
  const numeral = plain.test(text) ? text.replace(',', '.') : `${whole?.replace(/[.,'’ ]/g, '')}.${fraction}`
  return Number.isFinite(Number(numeral)) ? numeral : invalid(t('Enter a number.'))
}

/** A numeral's size is `digits` times ten to the `exponent`. */
interface Parts {
  /** Without zeros at either end, so empty for zero. */
  digits: string
  exponent: number
  /** The places as they were written, zeros included. */
  places: number
}

export function partsOf(numeral: string): Parts {
  const [, whole = '', fraction = '', power = 0] =
    /(\d*)\.?(\d*)(?:e(.+))?$/i.exec(numeral.replace(/^[+-]/, '')) ?? []
  const [all, places] = [whole + fraction, fraction.length - Number(power)]
  const digits = /[1-9](\d*[1-9])?/.exec(all)
  return digits
    ? { digits: digits[0], exponent: all.length - digits.index - digits[0].length - places, places }
    : { digits: '', exponent: 0, places }
}

/** The numeral as a count of its `places`-th place; none if that leaves a fraction. */
export function countOf(numeral: string, places: number): bigint | undefined {
  const { digits, exponent } = partsOf(numeral)
  if (exponent + places < 0) return undefined
  return BigInt(digits) * 10n ** BigInt(exponent + places) * (numeral.startsWith('-') ? -1n : 1n)
}

/** An exact number with this many places, or else as many as were typed, and with at most `digits` in all. */
export function readAmount(
  text: string,
  input: unknown,
  fixed: number | undefined,
  digits: number,
): string | Invalid {
  const numeral = readNumeral(text, input, decimalMark)
  if (numeral instanceof Invalid) return numeral
  const parts = partsOf(numeral)
  const places = fixed ?? Math.min(Math.max(parts.places, 0), 100)
  // Surplus zeros count, since whoever types 1.000 for a price hardly means one.
  const units = parts.places <= places ? countOf(numeral, places) : undefined
  if (units === undefined) {
    if (places === 0) return invalid(t('Enter a whole number.'))
    return invalid(
      t('Use at most {max, plural, one {# decimal place} other {# decimal places}}.', { max: places }),
    )
  }
  if (String(units).replace('-', '').length > digits) {
    return invalid(
      t('Use at most {max, plural, one {# digit} other {# digits}} before the decimal mark.', {
        max: digits - places,
      }),
    )
  }
  // A number in a JSON body has been through a float, which is sure of 15 digits.
  if (typeof input === 'number' && parts.digits.length + Math.max(parts.exponent, 0) > 15)
    return inexact(text)
  return decimalOf(units, places)
}

export const inexact = (numeral: string): Invalid =>
  invalid(
    t('The number {number} cannot be kept exactly. Put it in quotes.', {
      number: numeral.length > 40 ? `${numeral.slice(0, 40)}…` : numeral,
    }),
  )
