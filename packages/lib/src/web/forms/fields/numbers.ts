import { format } from '../../../view/i18n/index.ts'
import { defineField, type Field, Invalid, invalid, type Maybe } from '../model/field.ts'
import { t } from '../model/messages.ts'
import type { FieldOptions } from '../model/options.ts'
import { type Bounds, bounded, type Scale } from './bounds.ts'

/** What the fields for numbers take. */
export interface NumberOptions<Required extends boolean = boolean>
  extends FieldOptions<number, Required>,
    Bounds<number> {}

const scale: Scale<number> = {
  position: (value) => value,
  show: (value) => format.number(value, { maximumFractionDigits: 20 }),
}

const plain = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i
const grouped = /^([+-]?[1-9]\d{0,2}([.,'’ ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/
/** A thousand to some, and one to others. */
const ambiguous = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/

function decimalMark(): string {
  return format.number(0.5, { numberingSystem: 'latn' }).includes(',') ? ',' : '.'
}

/** Reads either decimal mark. Where the text could mean two numbers, only `trustedMark` settles it. */
function parseNumber(typed: string, input: unknown, trustedMark?: () => string): number | Invalid {
  if (typed.length > 100) return invalid(t('Enter a number.'))
  // Narrow spaces and full-width digits have plain forms.
  const text = typed.replace(/[\s\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC')).replace('−', '-')
  const mark = typeof input === 'number' ? undefined : ambiguous.exec(text)?.[1]
  if (mark && mark !== trustedMark?.()) {
    return invalid(t('This could be read in two ways. Leave out the thousands separator.'))
  }
  const [, whole, , fraction = '0'] = grouped.exec(text) ?? []
  const digits = plain.test(text) ? text.replace(',', '.') : `${whole?.replace(/[.,'’ ]/g, '')}.${fraction}`
  // Adding zero turns -0 into 0.
  const value = Number(digits) + 0
  return Number.isFinite(value) ? value : invalid(t('Enter a number.'))
}

/**
 * A decimal number, shown and read with the user's decimal mark. It is a text input, because a browser's
 * number input drops a comma that its own language does not expect, and so turns `1,5` into 15.
 */
export function number<Required extends boolean = false>(
  options: NumberOptions<Required> = {},
): Field<Maybe<number, Required>> {
  return defineField(options, {
    // The decimal keypad of a phone has no minus.
    attributes: () => ({ type: 'text', inputmode: (options.min ?? -1) >= 0 ? 'decimal' : undefined }),
    write: (value) => String(value).replace('.', decimalMark()),
    parse(text, input) {
      const value = parseNumber(text, input, decimalMark)
      return value instanceof Invalid ? value : bounded(value, options, scale)
    },
  })
}

/** A whole number. */
export function integer<Required extends boolean = false>(
  options: NumberOptions<Required> = {},
): Field<Maybe<number, Required>> {
  return defineField(options, {
    attributes: () => ({ type: 'number', min: options.min, max: options.max, step: options.step }),
    parse(text, input) {
      const value = parseNumber(text, input)
      if (value instanceof Invalid) return value
      return Number.isSafeInteger(value)
        ? bounded(value, options, scale)
        : invalid(t('Enter a whole number.'))
    },
  })
}

/** A slider, from 0 to 100 in steps of 1 unless you say otherwise. A browser always sends a value for it. */
export function range<Required extends boolean = false>(
  options: NumberOptions<Required> = {},
): Field<Maybe<number, Required>> {
  const { min = 0, max = 100, step = 1 } = options
  return defineField(options, {
    look: 'range',
    attributes: () => ({ type: 'range', required: false, min, max, step }),
    parse(text, input) {
      const value = parseNumber(text, input, () => '.')
      return value instanceof Invalid ? value : bounded(value, { min, max, step }, scale)
    },
  })
}
