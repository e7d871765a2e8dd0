// The fields for columns whose strings are no words.
import { asText } from '../../../base/json-schema.ts'
import { decimalOf } from '../../../data/db/schema/decimal.ts'
import { type ColumnFormat, kinds } from '../../../data/db/schema/kinds.ts'
import { momentOf } from '../../../data/db/schema/moments.ts'
import { bounded } from '../fields/bounds.ts'
import { time } from '../fields/calendar.ts'
import { countOf, decimalMark, inexact, partsOf, readNumeral } from '../fields/numerals.ts'
import { defineField, type Field, Invalid, invalid } from '../model/field.ts'
import { t } from '../model/messages.ts'
import type { Adjustments } from './override.ts'

type Options = Adjustments<string>

const uuid = (options: Options): Field =>
  defineField<string, true>(options, {
    json: asText.uuid,
    attributes: () => ({ type: 'text', autocapitalize: 'none', spellcheck: 'false' }),
    parse: (text) => (kinds.uuid.fits(text) ? text.toLowerCase() : invalid()),
  })

function numeric(options: Options & { places?: number; precision?: number }): Field {
  const { places, precision = Infinity } = options
  const show = (value: string) => value.replace('.', decimalMark())
  return defineField(options, {
    json: asText.decimal,
    attributes: () => ({ type: 'text' }),
    fromJson: (value) => show(String(value)),
    write: show,
    parse(text, input) {
      const numeral = readNumeral(text, input, decimalMark)
      if (numeral instanceof Invalid) return numeral
      const parts = partsOf(numeral)
      const most = places ?? Math.min(Math.max(parts.places, 0), 100)
      const units = parts.places <= most ? countOf(numeral, most) : undefined
      if (units === undefined) {
        if (most === 0) return invalid(t('Enter a whole number.'))
        return invalid(
          t('Use at most {max, plural, one {# decimal place} other {# decimal places}}.', { max: most }),
        )
      }
      if (parts.digits && parts.digits.length + parts.exponent > precision - most) {
        return invalid(
          t('Use at most {max, plural, one {# digit} other {# digits}} before the decimal mark.', {
            max: precision - most,
          }),
        )
      }
      // A number in a JSON body has been through a float, which is sure of 15 digits.
      if (typeof input === 'number' && parts.digits.length + Math.max(parts.exponent, 0) > 15)
        return inexact(text)
      return bounded(decimalOf(units, most), options, { position: Number, show })
    },
  })
}

/** With `last`, it gives the last moment of the day, minute or second that was typed. */
function timestamp(options: Options & { last?: boolean }): Field {
  // A browser drops seconds that are zero, and shows nothing for a fraction that is too fine.
  const write = (value: string) => value.slice(0, 19).replace(/(:\d\d):00$/, '$1')
  const scale = { position: (value: string) => Date.parse(`${value}Z`) / 1000, show: write, temporal: true }
  return defineField(options, {
    json: asText.timestamp,
    attributes: () => ({
      type: 'datetime-local',
      min: options.min,
      max: options.max,
      step: options.step ?? 1,
    }),
    write,
    parse(text) {
      const moment = /^[\d-]{10}([T ][\d:]+(\.\d{1,6})?)?$/.test(text) && momentOf(text)
      if (!moment) return invalid(t('Enter a date and time such as 2026-03-25 14:30.'))
      const end = '0000-00-00T23:59:59.999999'.slice(text.length)
      return options.last ? momentOf(text + end) : bounded(moment, { ...options, step: undefined }, scale)
    },
  })
}

function timeOfDay(options: Options): Field {
  const made = time(options)
  return { ...made, write: (value) => made.write(typeof value === 'string' ? value.slice(0, 8) : value) }
}

export const formatFields: Record<ColumnFormat, (options: never) => Field> = {
  uuid,
  numeric,
  timestamp,
  time: timeOfDay,
}
