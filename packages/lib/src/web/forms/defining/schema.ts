import type { core, input, output, ZodObject, ZodPipe } from 'zod'
import { currentScope } from '../../../base/scope.ts'
import * as field from '../fields/index.ts'
import type { Field, Fields } from '../model/field.ts'
import { type FormDefinition, type FormOptions, formOf } from './define.ts'
import { blankAs, isField, make, type Override } from './override.ts'

type Node = core.JSONSchema.JSONSchema

const formats: Record<string, (options: never) => Field> = {
  email: field.email,
  uri: field.url,
  date: field.date,
  time: field.time,
  instant: field.dateTime,
}

/**
 * The form for a zod object. Its rules become constraints where HTML has them, and `data` is its output.
 *
 * @example formFromSchema(z.object({ name: z.string().max(80), bio: z.string() }), { bio: field.textarea() })
 */
export function formFromSchema<Schema extends ZodObject | ZodPipe<ZodObject>>(
  schema: Schema,
  overrides: { [K in keyof input<Schema>]?: Override<input<Schema>[K] | null> } = {},
  options: Omit<FormOptions<unknown>, 'check'> = {},
): FormDefinition<output<Schema>, input<Schema>> {
  const description = schema.toJSONSchema({
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      const { def } = zodSchema._zod
      if (def.type === 'date') jsonSchema.format = 'instant'
      if ('format' in def && def.format === 'time') jsonSchema.format = 'time'
    },
  })
  const root = field.group(fieldsOf(description, overrides))
  const read: Field<output<Schema>>['read'] = async (input, name, reading) => {
    const values = await root.read(input, name, reading)
    const result = reading.errors.count > 0 ? undefined : await schema.safeParseAsync(values, await wording())
    reading.errors.addIssues(name, result?.error?.issues ?? [])
    // There is data unless there are errors.
    return result?.data as output<Schema>
  }
  return formOf({ ...root, read }, options)
}

/** zod's own messages in the user's language. Whoever has a schema has loaded zod already. */
async function wording(): Promise<core.ParseContext<core.$ZodIssue>> {
  const { locales } = await import('zod')
  const [language = 'en'] = currentScope().locale.split('-')
  return { error: Reflect.get(locales, language)?.().localeError }
}

function fieldsOf(
  { properties = {}, required = [] }: Node,
  overrides: Record<string, object | undefined> = {},
): Fields {
  const fields: Fields = {}
  for (const [key, property] of Object.entries(properties)) {
    const outer = nodeOf(property)
    const variants: Node[] = outer.anyOf ?? [outer.type].flat().map((type) => ({ ...outer, type }))
    const [first, ...others] = variants.filter(({ type }) => type !== 'null')
    const nullable = variants.length > others.length + 1
    const node: Node | undefined = others.length > 0 ? { enum: literalsOf(variants) } : first
    const override = overrides[key]
    const options = {
      label: outer.title ?? node?.title,
      help: outer.description ?? node?.description,
      initial: outer.default,
      required: required.includes(key) && !nullable,
    }
    const made = isField(override) ? override : fieldOf(node ?? {}, options, override ?? {})
    if (!made) throw new TypeError(`No field fits "${key}" of the schema. Give it one in the overrides.`)
    fields[key] = nullable ? made : blankAs(undefined, made)
  }
  return fields
}

function fieldOf(node: Node, common: object, adjustments: object): Field | undefined {
  const made = (kind: (options: never) => Field, own?: object) =>
    make(kind, { ...common, ...own, ...adjustments })
  const { type, format = '', minLength, maxLength, minItems, maxItems } = node
  if (node.enum || 'choices' in adjustments)
    return made(type === 'array' ? field.checkboxes : field.select, { choices: node.enum })
  if (type === 'boolean') return made(field.checkbox, { required: node.const === true })
  if (type === 'integer' || type === 'number')
    return made(type === 'integer' ? field.integer : field.number, boundsOf(node))
  if (format === 'binary')
    return made(field.file, { maxSize: maxLength, accept: node.contentMediaType && [node.contentMediaType] })
  if (type === 'string' || formats[format])
    return made(formats[format] ?? field.text, { minLength, maxLength })
  if (type === 'object' && node.properties)
    return made((options) => field.group(fieldsOf(node), options), { required: false })
  const item = nodeOf(node.items)
  const counts = { required: false, minItems, maxItems }
  if (item.enum) return made(field.checkboxes, { ...counts, choices: item.enum })
  return item.properties && made((options) => field.rows(fieldsOf(item), options), counts)
}

/** zod gives every integer the bounds of the safe integers, which are no news to a user. */
function boundsOf({ type, minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Node): object {
  const inside = (bound: unknown, by: number) =>
    type === 'integer' && typeof bound === 'number' ? bound + by : undefined
  const stated = (bound: number | undefined) =>
    Math.abs(bound ?? 0) < Number.MAX_SAFE_INTEGER ? bound : undefined
  return {
    min: stated(minimum) ?? inside(exclusiveMinimum, 1),
    max: stated(maximum) ?? inside(exclusiveMaximum, -1),
  }
}

/** The values of a union of literals; nothing for any other union. */
function literalsOf(variants: Node[]): Node['enum'] {
  const values = variants.filter(({ type }) => type !== 'null').map((variant) => variant.const)
  return values.every((value) => value !== undefined) ? values : undefined
}

function nodeOf(schema: Node['items']): Node {
  return typeof schema === 'object' && !Array.isArray(schema) ? schema : {}
}
