// Makes requests for the routes of the API from their description, as forms.ts does for pages from their markup.
import { randomInt } from 'node:crypto'
import { type JsonSchema, typesOf } from '../../base/json-schema.ts'
import type { OpenApiDocument } from '../../batteries/api/index.ts'
import type { AnyRow } from '../../data/store/types.ts'
import type { RouteInfo } from '../../web/routing/index.ts'
import type { Entries } from './forms.ts'

export interface ApiRoute {
  /** Of the query and of the body. */
  names: string[]
  input: JsonSchema | undefined
}

/** Nothing for a route that is not of the API. */
export function apiRouteOf(
  document: OpenApiDocument | undefined,
  { method, pattern }: RouteInfo,
): ApiRoute | undefined {
  if (!document || !pattern.startsWith('/api/')) return undefined
  const { parameters = [], requestBody } =
    document.paths[pattern.replace(/:(\w+)/g, '{$1}')]?.[method.toLowerCase()] ?? {}
  const input = requestBody?.content['application/json']?.schema
  const query = parameters.flatMap((one) => (one.in === 'query' ? one.name : []))
  return { input, names: [...query, ...Object.keys(input?.properties ?? {})] }
}

function sampleFor(schema: JsonSchema, references: AnyRow = {}): unknown {
  const { examples, minimum, maximum, properties = {}, required = [] } = schema
  const number = randomInt(1, 1e6)
  if (schema.enum) return schema.enum[0]
  if (Array.isArray(examples)) return examples[0]
  const parts = required.map((key) => [key, references[key] ?? sampleFor(properties[key] ?? {})])
  const numeric = minimum ?? maximum ?? number
  const texts: AnyRow = { email: `sample${number}@example.com`, uri: `https://example.com/${number}` }
  const samples = { integer: numeric, number: numeric, boolean: true, array: [], null: null }
  const string = texts[schema.format ?? ''] ?? String(number)
  return { ...samples, string, object: Object.fromEntries(parts) }[typesOf(schema)[0] ?? 'string']
}

function typed(text: string, schema: JsonSchema = {}): unknown {
  if (schema.items) return [typed(text, schema.items)]
  return /^\d+$/.test(text) && !typesOf(schema).includes('string') ? Number(text) : text
}

/** What the route requires, with the visitor's own `references`, and these entries in the types that it takes. */
export function jsonFor(
  { input = { type: 'object' } }: ApiRoute,
  references: AnyRow,
  entries: Entries,
): unknown {
  const given = entries.map(([name, text]) => [name, typed(String(text), input.properties?.[name])])
  return { ...Object(sampleFor(input, references)), ...Object.fromEntries(given) }
}
