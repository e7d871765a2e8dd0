// The query of a list in the API: the page's search, filters and order, and a cursor in place of its page number.
import { HttpError } from '../../base/errors.ts'
import { type JsonSchema, oneOfValues } from '../../base/json-schema.ts'
import { quote } from '../../base/text/index.ts'
import type { Attribute, Model } from '../../data/store/model.ts'
import type { AnyRow, Bounds, SliceQuery } from '../../data/store/types.ts'
import { parsePlain, schemaFor } from '../../data/store/values.ts'
import type { Context } from '../../web/context/index.ts'
import { misfit } from '../../web/forms/reading/strict.ts'
import type { ListPlan } from '../../web/records/list/define.ts'
import { bounds, isRange } from '../../web/records/list/filters.ts'

type Slice = SliceQuery<AnyRow>

interface Parameter {
  schema: JsonSchema
  /** Puts the value into the query. `false` for one that is not allowed after all. */
  apply(query: Slice, text: string): unknown
}

/** The text as JSON would have it. */
function typed({ type }: JsonSchema, text: string): unknown {
  if (type === 'boolean') return { true: true, false: false }[text]
  return type === 'integer' || type === 'number' ? (/^-?\d[\d.e+-]*$/.test(text) ? Number(text) : text) : text
}

/** `parsePlain` takes only one spelling of each value. */
function filterValue({ type }: Attribute, text: string): unknown {
  if (type?.kind === 'instant') return parsePlain(type, new Date(text).toJSON())
  return type && parsePlain(type, type.kind === 'float' ? String(Number(text)) : text)
}

function filtersOf(attribute: Attribute): [string, Parameter][] {
  const { key, type } = attribute
  const range = ['from', 'until', ...(type?.nullable ? (['has'] as const) : [])] as const
  const says = { is: 'is', from: 'is at least', until: 'is at most', has: 'is set, or is not' }
  return (isRange(attribute) ? range : (['is'] as const)).map((prefix) => [
    `${prefix}_${key}`,
    {
      schema: {
        ...(prefix === 'has' ? { type: 'boolean' } : schemaFor(type)),
        description: `Only those whose ${key} ${attribute.link ? 'include this' : says[prefix]}.`,
      },
      apply(query, text) {
        const value = prefix === 'has' ? text === 'true' : filterValue(attribute, text)
        const own: Bounds<NonNullable<unknown>> = { ...query.filter?.[key], [bounds[prefix]]: value }
        query.filter = { ...query.filter, [key]: own }
        return value !== undefined
      },
    },
  ])
}

export function listingOf(model: Model, { search, filters, sorts, first }: ListPlan) {
  const inCursor = sorts.filter((key) => model.one(key).type || model.one(key).sortBy)
  const orders = [...new Set([...model.keys.map(({ key }) => key), ...inCursor])]
  const plain = (name: keyof Slice, schema: JsonSchema): [string, Parameter] => [
    name,
    { schema, apply: (query, text) => Object.assign(query, { [name]: typed(schema, text) }) },
  ]
  const parameters = new Map([
    plain('after', { type: 'string', description: 'The `next` of the answer before, for the same order.' }),
    plain('before', {
      type: 'string',
      description: 'The `previous` of an answer, or `end` for the last items.',
    }),
    plain('limit', { type: 'integer', minimum: 1, maximum: 100, default: 25 }),
    ...(search.length > 0
      ? [plain('q', { type: 'string', maxLength: 200, description: `Words in ${search.join(', ')}.` })]
      : []),
    plain('sort', oneOfValues(orders)),
    plain('dir', oneOfValues(['asc', 'desc'])),
    ...filters.flatMap(filtersOf),
  ])

  /** Puts one name's value into the query, or says why not. */
  function refusal(query: Slice, name: string, [text = '', again]: string[] = []): string | undefined {
    const parameter = parameters.get(name)
    if (!parameter) return `It is none of ${[...parameters.keys()].join(', ')}.`
    if (again !== undefined) return 'Send it once.'
    const { schema, apply } = parameter
    const { minimum = -Infinity, maximum = Infinity, maxLength = Infinity } = schema
    const wanted = misfit(schema, typed(schema, text))
    if (wanted) return `Send ${wanted}.`
    if (Number(text) < Number(minimum) || Number(text) > Number(maximum))
      return `Send ${minimum} to ${maximum}.`
    if (text.length > Number(maxLength)) return `Send at most ${maxLength} characters.`
    return text.includes('\0') || apply(query, text) === false ? 'This is not a valid value.' : undefined
  }

  return {
    schemas: (): Record<string, JsonSchema> =>
      Object.fromEntries([...parameters].map(([name, { schema }]) => [name, schema])),

    /** A misspelt filter would give every row, so a name that is not known is refused. */
    read(ctx: Context): Slice {
      const query: Slice = { search }
      const given = ctx.url.includes('?') ? Object.entries(ctx.hono.req.queries()) : []
      for (const [name, texts] of given) {
        const isOfPath = !parameters.has(name) && Object.hasOwn(Object(ctx.query), name)
        const problem = !isOfPath && refusal(query, name, texts)
        const short = name.slice(0, 100)
        if (problem)
          throw new HttpError(400, `The query's ${quote(short)} is not valid. ${problem}`, {
            fields: { [short]: [problem] },
          })
      }
      return query.sort ? query : { ...query, sort: first.sort, dir: query.dir ?? first.dir }
    },
  }
}
