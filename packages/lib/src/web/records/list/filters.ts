import { textOf } from '../../../base/scope.ts'
import type { Attribute } from '../../../data/store/model.ts'
import type { Bounds } from '../../../data/store/types.ts'
import { parsePlain } from '../../../data/store/values.ts'
import {
  defineField,
  defineForm,
  type Fields,
  type FormField,
  field,
  invalid,
  themes,
} from '../../forms/index.ts'
import { yesOrNo } from '../fields/derive.ts'
import { referenceField, type Surroundings } from '../fields/reference.tsx'
import { t } from '../show/messages.ts'
import { shortened, valueText } from '../show/text.ts'

/** What the query's names begin with, and the bound that each sets. */
export const bounds = { is: 'is', from: 'from', until: 'until', has: 'set' } as const

/** Days, instants and decimals are filtered by a range, and all else by one value. */
export const isRange = ({ type, target }: Attribute): boolean =>
  !target && (type?.kind === 'date' || type?.kind === 'instant' || type?.places !== undefined)

const theme = { ...themes.bootstrap, field: 'list-filter', label: '', optional: '' }

function fieldsOf(
  around: Surroundings,
  attribute: Attribute,
): Partial<Record<keyof typeof bounds, FormField>> {
  const { label, type, target } = attribute
  const choices = around.store.values(attribute)
  const placeholder = t('All')
  if (target) return { is: referenceField(around, target, { label, placeholder }) }
  if (choices) return { is: field.select({ label, placeholder, choices }) }
  if (type?.kind === 'boolean') return { is: field.select({ label, placeholder, choices: yesOrNo }) }
  const { kind, places } = type ?? {}
  if (!isRange(attribute))
    return {
      is: defineField(
        { label, placeholder },
        { parse: (text) => (type && parsePlain(type, text)) ?? invalid() },
      ),
    }
  const bound = (label: string): FormField => {
    if (places !== undefined) return field.decimal({ label, places })
    return kind === 'date' ? field.date({ label }) : field.dateTime({ label })
  }
  return {
    from: bound(t('{label}, from', { label: label() })),
    until: bound(t('{label}, until', { label: label() })),
    ...(type?.nullable && {
      has: field.select({ label: t('{label}, set', { label: label() }), placeholder, choices: yesOrNo }),
    }),
  }
}

/** "Until 23:59" includes that minute, and "until 23:59:30" that second. */
function endOf(instant: Date): Date {
  const unit = [60_000, 1000].find((length) => instant.getTime() % length === 0) ?? 1
  return new Date(instant.getTime() + unit - 1)
}

/** A filter's value as people read it. */
async function chosenText({ store }: Surroundings, attribute: Attribute, value: unknown): Promise<string> {
  const { key, target, link } = attribute
  if (!target) return valueText(attribute, { [key]: link ? [value] : value })
  const [row] = await store.choices(target, { ids: [value], limit: 1, held: [] })
  return row?.name ?? `#${value}`
}

/** The filters as a form, read from a query, and what they ask of the store if they are valid. */
export async function readFilters(
  around: Surroundings,
  attributes: readonly Attribute[],
  query: URLSearchParams,
) {
  const fields: Fields = {}
  for (const attribute of attributes)
    for (const [prefix, made] of Object.entries(fieldsOf(around, attribute)))
      fields[`${prefix}_${attribute.key}`] = made
  const names = Object.keys(fields)
  const definition = defineForm(fields, { id: 'filter', theme })
  const form = names.some((name) => query.has(name)) ? await definition.bind(query) : definition.fill()

  const filter: Record<string, Bounds<NonNullable<unknown>>> = {}
  const active: { name: string; text: string }[] = []
  const data = form.valid ? form.data : {}
  for (const attribute of attributes) {
    const { key } = attribute
    for (const [prefix, bound] of Object.entries(bounds)) {
      const name = `${prefix}_${key}`
      const value = data[name] ?? null
      if (value === null) continue
      const shown =
        bound === 'set' ? (value ? t('Yes') : t('No')) : await chosenText(around, attribute, value)
      active.push({ name, text: `${textOf(fields[name]?.options.label ?? '')}: ${shortened(shown, 60)}` })
      filter[key] = {
        ...filter[key],
        [bound]: bound === 'until' && value instanceof Date ? endOf(value) : value,
      }
    }
  }
  return { form, names, filter, active, problems: Object.values(form.errors).flat().join(' ') }
}

export type Filters = Awaited<ReturnType<typeof readFilters>>
