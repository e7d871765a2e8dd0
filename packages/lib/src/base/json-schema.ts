export type JsonType = 'string' | 'integer' | 'number' | 'boolean' | 'array' | 'object' | 'null'

/** A JSON Schema of draft 2020-12. One with a `title` becomes a named type of the OpenAPI document. */
export interface JsonSchema {
  type?: JsonType | readonly JsonType[] | undefined
  title?: string | undefined
  description?: string | undefined
  format?: string | undefined
  pattern?: string | undefined
  enum?: readonly unknown[] | undefined
  items?: JsonSchema | undefined
  properties?: Readonly<Record<string, JsonSchema>> | undefined
  required?: readonly string[] | undefined
  [keyword: string]: unknown
}

/** The values that travel as strings: many readers would round the first two, and JSON has no dates. */
export const asText: Record<'bigint' | 'decimal' | 'date' | 'instant' | 'timestamp' | 'uuid', JsonSchema> = {
  bigint: { type: 'string', format: 'int64', pattern: '^-?\\d+$', examples: ['9007199254740993'] },
  decimal: { type: 'string', format: 'decimal', pattern: '^-?\\d+(\\.\\d+)?$', examples: ['12'] },
  date: { type: 'string', format: 'date', pattern: '^\\d{4}-\\d\\d-\\d\\d$', examples: ['2030-01-15'] },
  instant: {
    type: 'string',
    format: 'date-time',
    pattern: '^\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?(Z|[+-]\\d\\d:\\d\\d)$',
    examples: ['2030-01-15T09:30:00Z'],
  },
  timestamp: {
    type: 'string',
    pattern: '^\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?$',
    examples: ['2030-01-15T09:30:00'],
  },
  uuid: { type: 'string', format: 'uuid', examples: ['3f2b8c1e-7a54-4d09-9c6e-0b1d2e3f4a5b'] },
}

/** Empty where any value will do. */
export const typesOf = ({ type = [] }: JsonSchema): JsonType[] => [type].flat()

export function orNull(schema: JsonSchema): JsonSchema {
  if (!schema.type) return schema
  return { ...schema, type: [...typesOf(schema), 'null'], enum: schema.enum && [...schema.enum, null] }
}

/** The schema of exactly these values. */
export function oneOfValues(values: readonly (string | number | boolean)[]): JsonSchema {
  const types = [...new Set(values.map((value) => typeof value as JsonType))]
  // An enum may not be empty.
  return types.length === 0 ? { type: 'string' } : { type: types.length > 1 ? types : types[0], enum: values }
}
