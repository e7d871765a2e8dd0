// The fields for columns whose strings are no words.
import { asText } from '../../../base/json-schema.ts'
import { type ColumnFormat, kinds } from '../../../data/db/schema/kinds.ts'
import { momentOf } from '../../../data/db/schema/moments.ts'
import { bounded } from '../fields/bounds.ts'
import { time } from '../fields/calendar.ts'
import { readAmount, withDecimalMark } from '../fields/numerals.ts'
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
  return defineField<string, true>(options, {
    kind: 'decimal',
    json: asText.decimal,
    attributes: () => ({ type: 'text' }),
    fromJson: withDecimalMark,
    write: withDecimalMark,
    parse(text, input) {
      const value = readAmount(text, input, places, precision)
      return value instanceof Invalid
        ? value
        : bounded(value, options, { position: Number, show: withDecimalMark })
    },
  })
}

/** With `last`, it gives the last moment of the day, minute or second that was typed. */
function timestamp(options: Options & { last?: boolean }): Field {
  // A browser drops seconds that are zero, and shows nothing for a fraction that is too fine.
  const write = (value: string) => value.slice(0, 19).replace(/(:\d\d):00$/, '$1')
  const scale = { position: (value: string) => Date.parse(`${value}Z`) / 1000, show: write, temporal: true }
  return defineField(options, {
    kind: 'dateTime',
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
