// A form as a program fills it in: JSON whose types are kept, and then the same rules as for a browser.
import { HttpError } from '../../../base/errors.ts'
import { type JsonSchema, type JsonType, orNull, typesOf } from '../../../base/json-schema.ts'
import { textOf } from '../../../base/scope.ts'
import { dayNumber } from '../fields/calendar.ts'
import { ErrorList, nameIn } from '../model/checks.ts'
import { type Field, newReading } from '../model/field.ts'
import { defaultLimits, type InputTree, type Limits } from '../model/input.ts'
import { type Accepted, accepted, discard, unaccepted } from '../model/state.ts'
import { readJson } from './json.ts'
import { isJson } from './source.ts'

/** A field's options, with their keywords in a schema. */
const constraints = {
  minLength: 'minLength',
  maxLength: 'maxLength',
  minItems: 'minItems',
  maxItems: 'maxItems',
  min: 'minimum',
  max: 'maximum',
}

/** Whether a new entry must give it. */
const isNeeded = ({ options }: Field): boolean =>
  Boolean(options.required) && !('initial' in options && options.initial !== undefined)

/** Without its parts and rules. */
function typeOf({ shape, options }: Field): JsonSchema {
  const { fields, rows, json = { type: 'string' }, neverNull } = shape
  if (fields || rows) return { type: fields ? 'object' : 'array' }
  return options.required || neverNull || json.type === 'array' ? json : orNull(json)
}

/** What a field takes. With `partial`, any of a group's fields may be left out. */
export function schemaOf(field: Field, partial = false): JsonSchema {
  const { fields, rows, secret } = field.shape
  const schema = { ...typeOf(field) }
  const { help, label } = field.options
  if (help || label)
    schema.description = [label, help].flatMap((text) => (text ? textOf(text) : [])).join('. ')
  for (const [option, keyword] of Object.entries(constraints)) {
    const bound = Reflect.get(field.options, option)
    const ofItems = schema.items && option.endsWith('Length')
    if (typeof bound === 'number' && !ofItems) schema[keyword] = bound
  }
  if (secret) Object.assign(schema, { format: 'password', writeOnly: true })
  if (rows) schema.items = schemaOf(rows.row)
  if (!fields) return schema
  const entries = Object.entries(fields)
  return {
    ...schema,
    properties: Object.fromEntries(entries.map(([key, one]) => [key, schemaOf(one)])),
    required: entries.flatMap(([key, one]) => (!partial && isNeeded(one) ? key : [])),
    additionalProperties: false,
  }
}

const kinds: Record<JsonType, [name: string, has: (value: unknown) => boolean]> = {
  string: ['a string', (value) => typeof value === 'string'],
  integer: ['a whole number', Number.isSafeInteger],
  number: ['a number', Number.isFinite],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  array: ['an array', Array.isArray],
  object: ['an object', (value) => value instanceof Map],
  null: ['null', (value) => value === null],
}

function isWellWritten({ pattern, format, contentEncoding }: JsonSchema, text: string): boolean {
  if (pattern && !new RegExp(pattern).test(text)) return false
  // `Date` reads 30 February as a day in March.
  if (format === 'date-time') return !Number.isNaN(dayNumber(text.slice(0, 10)) + Date.parse(text))
  return contentEncoding !== 'base64' || text.length % 4 === 0
}

/** What to send instead, if the value does not fit. */
export function misfit(schema: JsonSchema, value: unknown): string | undefined {
  const { examples, items, properties } = schema
  const types = typesOf(schema)
  const example = Array.isArray(examples) ? JSON.stringify(examples[0]) : ''
  if (schema.enum && !schema.enum.includes(value)) {
    const listed = schema.enum.slice(0, 20).map((one) => JSON.stringify(one))
    return `one of ${listed.join(', ')}`
  }
  if (types.length > 0 && !types.some((type) => kinds[type][1](value)))
    return types.map((type) => kinds[type][0]).join(' or ') + (example && `, such as ${example}`)
  if (typeof value === 'string' && !isWellWritten(schema, value))
    return `a valid value, written like ${example}`
  const ofItem = items && Array.isArray(value) && value.map((item) => misfit(items, item)).find(Boolean)
  if (ofItem) return `an array in which each item is ${ofItem}`
  if (!(value instanceof Map) || !properties) return undefined
  if (value.keys().some((key) => !Object.hasOwn(properties, key)))
    return `an object with only ${Object.keys(properties).join(', ')}`
  for (const [key, part] of Object.entries(properties)) {
    const wanted = misfit(part, value.get(key) ?? null)
    if (wanted) return `an object whose "${key}" is ${wanted}`
  }
  return undefined
}

/** The input that a field reads for a JSON value. Nothing for one of the wrong type. */
function inputOf(field: Field, value: unknown, name: string, errors: ErrorList): unknown {
  const { fields, rows, json, fromJson } = field.shape
  if (value === undefined && isNeeded(field) && json?.enum) return inputOf(field, null, name, errors)
  if (value === undefined && !fields) return rows ? undefined : field.write(undefined)
  // The field has better words for what is missing, but they do not list its choices.
  if (value === null && field.options.required && !json?.enum) return undefined
  const wanted = value !== undefined && misfit(typeOf(field), value)
  if (wanted) return void errors.add(name, `Send ${wanted}.`)
  if (rows && Array.isArray(value))
    return value.map((row, at) => inputOf(rows.row, row, nameIn(name, at), errors))
  if (!fields) return fromJson && value !== null ? fromJson(value) : value

  const given = value instanceof Map ? value : new Map()
  for (const key of given.keys())
    if (!Object.hasOwn(fields, key)) errors.add(nameIn(name, key.slice(0, 100)), 'This cannot be set.')
  return new Map(
    Object.entries(fields).map(([key, one]) => [
      key,
      inputOf(one, given.get(key), nameIn(name, key), errors),
    ]),
  )
}

/** The body of a request, which must be one JSON object. */
export async function jsonBody(request: Request, limits: Limits = defaultLimits): Promise<InputTree> {
  if (isJson(request.headers.get('content-type') ?? '')) return readJson(await request.arrayBuffer(), limits)
  throw new HttpError(415, 'Send the body as application/json, in UTF-8.')
}

/** Reads a body with the fields of a group, or throws the 422. */
export async function bindJson<Data>(
  root: Field<Data>,
  body: InputTree,
  limits: Limits = defaultLimits,
): Promise<Accepted<Data>> {
  const mistyped = new ErrorList()
  const input = inputOf(root, body, '', mistyped)
  const reading = newReading(limits)
  try {
    const data = await root.read(input, '', reading)
    // A value of the wrong type was read as missing, and what the rules say to that is no help.
    const errors = Object.assign(reading.errors.byName, mistyped.byName)
    const submission = { ...reading, root, id: undefined, theme: undefined, input, errors, wantsData: true }
    if (mistyped.count + reading.errors.count > 0) unaccepted(submission)
    return accepted(submission, data)
  } catch (error) {
    await discard(reading)
    throw error
  }
}
