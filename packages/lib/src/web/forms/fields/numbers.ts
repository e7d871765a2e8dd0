import { UserError } from '../../../base/errors.ts'
import { asText } from '../../../base/json-schema.ts'
import { decimalDigits, unitsOf } from '../../../data/db/schema/decimal.ts'
import { format } from '../../../view/i18n/index.ts'
import { defineField, type Field, Invalid, invalid, type Maybe } from '../model/field.ts'
import { t } from '../model/messages.ts'
import type { FieldOptions } from '../model/options.ts'
import { type Bounds, bounded, type Scale } from './bounds.ts'
import { countOf, decimalMark, inexact, readAmount, readNumeral, withDecimalMark } from './numerals.ts'

/** What the fields for numbers take. */
export interface NumberOptions<Required extends boolean = boolean>
  extends FieldOptions<number, Required>,
    Bounds<number> {}

/** What `field.bigint` takes. */
export interface BigintOptions<Required extends boolean = boolean>
  extends FieldOptions<bigint, Required>,
    Omit<Bounds<bigint>, 'step'> {}

/** What `field.decimal` takes. */
export interface DecimalOptions<Required extends boolean = boolean>
  extends FieldOptions<string, Required>,
    Omit<Bounds<string>, 'step'> {
  /** The digits after the decimal mark; 2 by default. */
  places?: number
}

const scale: Scale<number | bigint> = {
  position: (value) => value,
  show: (value) => format.number(value, { maximumFractionDigits: 20 }),
}

/**
 * A browser's number input drops a comma that its own language does not expect, and so turns `1,5` into 15. The
 * keypads of a phone have no minus.
 */
const textInput =
  (keypad: 'numeric' | 'decimal', min: number | bigint | string = -1) =>
  () => ({
    type: 'text',
    inputmode: Number(min) >= 0 ? keypad : undefined,
  })

function parseNumber(text: string, input: unknown, trustedMark: () => string): number | Invalid {
  const numeral = readNumeral(text, input, trustedMark)
  // Adding zero turns -0 into 0.
  return numeral instanceof Invalid ? numeral : Number(numeral) + 0
}

function parseWhole(text: string, input: unknown, fits: (value: bigint) => boolean): bigint | Invalid {
  const numeral = readNumeral(text, input)
  if (numeral instanceof Invalid) return numeral
  const value = countOf(numeral, 0)
  return value !== undefined && fits(value) ? value : invalid(t('Enter a whole number.'))
}

/** A float, shown and read with the user's decimal mark. */
export function number<Required extends boolean = false>(
  options: NumberOptions<Required> = {},
): Field<Maybe<number, Required>> {
  return defineField(options, {
    kind: 'number',
    json: { type: 'number' },
    attributes: textInput('decimal', options.min),
    write: withDecimalMark,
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
    kind: 'integer',
    json: { type: 'integer' },
    attributes: textInput('numeric', options.min),
    parse(text, input) {
      const value = parseWhole(text, input, (whole) => Number.isSafeInteger(Number(whole)))
      return value instanceof Invalid ? value : bounded(Number(value), options, scale)
    },
  })
}

/** A whole number of 64 bits. */
export function bigint<Required extends boolean = false>(
  options: BigintOptions<Required> = {},
): Field<Maybe<bigint, Required>> {
  return defineField(options, {
    kind: 'bigint',
    json: asText.bigint,
    attributes: textInput('numeric', options.min),
    parse(text, input) {
      // A number in a JSON body has been through a float.
      if (typeof input === 'number' && Math.abs(input) > Number.MAX_SAFE_INTEGER) return inexact(text)
      const value = parseWhole(text, input, (whole) => BigInt.asIntN(64, whole) === whole)
      return value instanceof Invalid ? value : bounded(value, options, scale)
    },
  })
}

/** An exact number for `column.decimal`: a string with that many places, such as `'12.50'`. */
export function decimal<Required extends boolean = false>(
  options: DecimalOptions<Required> = {},
): Field<Maybe<string, Required>> {
  const { places = 2, min, max } = options
  function position(value: string): bigint {
    const units = Number.isInteger(places) && places <= decimalDigits ? unitsOf(value, places) : undefined
    if (units !== undefined) return units
    throw new UserError(
      `A decimal field with ${places} places cannot hold "${value}". Check places, min and max.`,
    )
  }
  // A mistake in the options shows at start-up.
  for (const bound of [min, max]) position(bound ?? '0')

  return defineField(options, {
    kind: 'decimal',
    attributes: textInput(places > 0 ? 'decimal' : 'numeric', min),
    rules: { places },
    json: asText.decimal,
    // In some languages, 1.500 could be read in two ways.
    fromJson: withDecimalMark,
    write: withDecimalMark,
    parse(text, input) {
      const value = readAmount(text, input, places, decimalDigits)
      return value instanceof Invalid ? value : bounded(value, options, { position, show: withDecimalMark })
    },
  })
}

/** A slider, from 0 to 100 in steps of 1 unless you say otherwise. A browser always sends a value for it. */
export function range<Required extends boolean = false>(
  options: NumberOptions<Required> = {},
): Field<Maybe<number, Required>> {
  const { min = 0, max = 100, step = 1 } = options
  return defineField(options, {
    kind: 'range',
    json: { type: 'number' },
    rules: { min, max, step },
    look: 'range',
    attributes: () => ({ type: 'range', required: false, min, max, step }),
    parse(text, input) {
      const value = parseNumber(text, input, () => '.')
      return value instanceof Invalid ? value : bounded(value, { min, max, step }, scale)
    },
  })
}
