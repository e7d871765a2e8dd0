import { found } from '../../../base/errors.ts'
import { textOf } from '../../../base/scope.ts'
import { shortened } from '../../../base/text/line.ts'
import { withFinerDigits } from '../../../data/db/schema/moments.ts'
import type { Inner } from '../../../data/store/define.ts'
import type { Attribute } from '../../../data/store/model.ts'
import type { Bounds } from '../../../data/store/types.ts'
import { isAmount, parsePlain } from '../../../data/store/values.ts'
import { drawingCache } from '../../../view/html/drawn-once.ts'
import type { Child } from '../../../view/html/index.ts'
import { formatFields } from '../../forms/defining/formats.ts'
import { make as makeField } from '../../forms/defining/override.ts'
import {
  defineField,
  defineForm,
  Field,
  type Fields,
  type FormField,
  field,
  invalid,
  themes,
} from '../../forms/index.ts'
import { yesOrNo } from '../fields/derive.ts'
import { blankReference, referenceField, type Surroundings } from '../fields/reference.tsx'
import { t } from '../show/messages.ts'
import { valueText } from '../show/text.ts'

/** What the query's names begin with, and the bound that each sets. */
export const bounds = { is: 'is', from: 'from', until: 'until', has: 'set' } as const
const prefixes = ['is', 'from', 'until', 'has'] as const

/** Days, instants and decimals are filtered by a range, and all else by one value. */
export const isRange = ({ type, target }: Attribute): boolean =>
  !target &&
  (type?.kind === 'date' || type?.kind === 'instant' || type?.format === 'timestamp' || isAmount(type))

const theme = { ...themes.bootstrap, field: 'list-filter', label: '', optional: '' }

type Choices = ReturnType<Inner['values']>

/** Each is made only when it is needed. */
function fieldsOf(
  around: Surroundings,
  attribute: Attribute,
  choices: Choices,
): Partial<Record<keyof typeof bounds, () => FormField>> {
  const { label, type, target } = attribute
  const placeholder = () => t('All')
  if (target) return { is: () => referenceField(around, target, { label, placeholder }) }
  if (choices || type?.kind === 'boolean')
    return { is: () => field.select({ label, placeholder, choices: choices ?? yesOrNo }) }
  const { kind, places, format } = type ?? {}
  if (!isRange(attribute)) {
    const parse = (text: string) => (type && parsePlain(type, text)) ?? invalid()
    return { is: () => defineField({ label, placeholder }, { parse }) }
  }
  const bound = (label: string, last = false): FormField => {
    if (format)
      return makeField(formatFields[format], { label, last, ...(format === 'timestamp' && { step: 60 }) })
    if (places !== undefined) return field.decimal({ label, places })
    return kind === 'date' ? field.date({ label }) : field.dateTime({ label })
  }
  return {
    from: () => bound(t('{label}, from', { label: label() })),
    until: () => bound(t('{label}, until', { label: label() }), true),
    ...(type?.nullable && {
      has: () =>
        field.select({ label: t('{label}, set', { label: label() }), placeholder, choices: yesOrNo }),
    }),
  }
}

/** "Until 23:59" includes that minute, and "until 23:59:30" that second. */
function endOf(instant: Date): Date {
  const unit = [60_000, 1000].find((length) => instant.getTime() % length === 0) ?? 1
  return withFinerDigits(new Date(instant.getTime() + unit - 1), '999')
}

/** A filter's value as people read it. */
async function chosenText({ store }: Surroundings, attribute: Attribute, value: unknown): Promise<string> {
  const { key, target, link } = attribute
  if (!target) return valueText(attribute, { [key]: link ? [value] : value })
  const [row] = await store.choices(target, { ids: [value], limit: 1, held: [] })
  return row?.name ?? `#${value}`
}

/** A list's filters, as a query has set them. */
export interface Filters {
  /** Those of their inputs. */
  names: string[]
  drawFilter(name: string): Child
  /** What they ask of the store, if they are valid. */
  filter: Record<string, Bounds<NonNullable<unknown>>>
  active: { name: string; text: string }[]
  problems: string
}

interface Input {
  attribute: Attribute
  bound: (typeof bounds)[keyof typeof bounds]
  choices: Choices
  make(): FormField
}

const formOf = (fields: Fields) => defineForm(fields, { id: 'filter', theme })

export function filterReader(
  attributes: readonly Attribute[],
): (around: Surroundings, query: URLSearchParams) => Filters | Promise<Filters> {
  const drawn = drawingCache()

  return (around, query) => {
    const inputs = new Map<string, Input>()
    for (const attribute of attributes) {
      const choices = around.store.values(attribute)
      const makers = fieldsOf(around, attribute, choices)
      for (const prefix of prefixes) {
        const make = makers[prefix]
        if (make)
          inputs.set(`${prefix}_${attribute.key}`, { attribute, bound: bounds[prefix], choices, make })
      }
    }
    const names = [...inputs.keys()]
    if (names.some((name) => query.has(name))) return readSet(around, inputs, query)

    function drawFilter(name: string): Child {
      const { attribute, choices, make } = found(inputs.get(name))
      const once = (shows: unknown, made: () => FormField) =>
        drawn([name, attribute.label(), shows], () =>
          Field({ form: formOf({ [name]: made() }).fill(), name }),
        )
      if (!attribute.target)
        return once(
          choices?.map(({ value, label }) => [value, textOf(label)]),
          make,
        )
      // The rows that a reference offers are read anew.
      return blankReference(around, attribute.target, name).then(({ shows, fieldFor }) =>
        once(shows, () => fieldFor(make().options)),
      )
    }
    return { names, drawFilter, filter: {}, active: [], problems: '' }
  }
}

async function readSet(
  around: Surroundings,
  inputs: Map<string, Input>,
  query: URLSearchParams,
): Promise<Filters> {
  const fields = Object.fromEntries([...inputs].map(([name, { make }]) => [name, make()]))
  const form = await formOf(fields).bind(query)
  const filter: Filters['filter'] = {}
  const active: Filters['active'] = []
  for (const [name, { attribute, bound }] of inputs) {
    const value = (form.valid ? form.data[name] : null) ?? null
    if (value === null) continue
    const shown = bound === 'set' ? (value ? t('Yes') : t('No')) : await chosenText(around, attribute, value)
    active.push({ name, text: `${textOf(fields[name]?.options.label ?? '')}: ${shortened(shown, 60)}` })
    filter[attribute.key] = {
      ...filter[attribute.key],
      [bound]: bound === 'until' && value instanceof Date ? endOf(value) : value,
    }
  }
  const problems = Object.values(form.errors).flat().join(' ')
  return { names: [...inputs.keys()], drawFilter: (name) => Field({ form, name }), filter, active, problems }
}
