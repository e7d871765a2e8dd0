import { and, type Column, eq, gte, isNotNull, isNull, lte, type SQL } from 'drizzle-orm'
import { contains } from '../../../data/db/index.ts'
import type { Context, User } from '../../../web/context/index.ts'
import { defineField, defineForm, type FormField, field, invalid } from '../../../web/forms/index.ts'
import { yesOrNo } from './form.ts'
import { t } from './messages.ts'
import type { AdminColumn, Panel } from './model.ts'
import { relationField } from './relation-field.tsx'
import { parseKeyValue } from './values.ts'

export type ListContext = Context<
  User,
  unknown,
  { q: string; sort: string | undefined; dir: 'asc' | 'desc' | undefined; page: number }
>

const isSet = (column: Column, set: unknown): SQL => (set ? isNotNull(column) : isNull(column))
const operators = { is: eq, from: gte, until: lte, has: isSet }

type Filter = Partial<Record<keyof typeof operators, FormField>>

async function filterOf(panel: Panel, ctx: Context, column: AdminColumn): Promise<Filter> {
  const { label, kind, relation, choices } = column
  if (relation) return { is: await relationField(panel, ctx, relation, { label }) }
  if (choices) return { is: field.select({ label, choices }) }
  if (kind === 'boolean') return { is: field.select({ label, choices: yesOrNo }) }
  if (kind !== 'date' && kind !== 'instant') {
    return { is: defineField({ label }, { parse: (text) => parseKeyValue(column, text) ?? invalid() }) }
  }
  const bound = (label: string) => (kind === 'date' ? field.date({ label }) : field.dateTime({ label }))
  return {
    from: bound(t('{label}, from', { label: label() })),
    until: bound(t('{label}, until', { label: label() })),
    ...(column.nullable && {
      has: field.select({ label: t('{label}, set', { label: label() }), choices: yesOrNo }),
    }),
  }
}

/** The filters as a form, read from the query, and with the search as a condition if they are valid. */
export async function readFilters(panel: Panel, ctx: ListContext) {
  const filters: { name: string; field: FormField; test(value: unknown): SQL }[] = []
  for (const column of panel.filters) {
    const fields = await filterOf(panel, ctx, column)
    for (const operator of ['is', 'from', 'until', 'has'] as const) {
      const field = fields[operator]
      const test = (value: unknown) => operators[operator](column.column, value)
      if (field) filters.push({ name: `${operator}_${column.key}`, field, test })
    }
  }
  const definition = defineForm(Object.fromEntries(filters.map(({ name, field }) => [name, field])), {
    id: 'filter',
  })
  const form = await definition.bind(new URL(ctx.request.url).searchParams)
  const data = form.valid ? form.data : {}
  const conditions = filters.flatMap(({ name, test }) =>
    (data[name] ?? null) === null ? [] : test(data[name]),
  )
  const searched = contains(
    panel.search.map(({ column }) => column),
    ctx.query.q,
  )
  return {
    form,
    names: filters.map(({ name }) => name),
    problems: Object.values(form.errors).flat().join(' '),
    where: and(searched, ...conditions),
  }
}
