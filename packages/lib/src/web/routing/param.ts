import { type JsonSchema, oneOfValues } from '../../base/json-schema.ts'

/** How one value of a URL is read. `parse` gives `undefined` for text that is not allowed. */
export interface Param<T> {
  parse(text: string): T | undefined
  /** @internal For the OpenAPI document. Default: a string. */
  schema?: JsonSchema | undefined
}

/** A query value that may be left out, and what it is then. */
export interface OptionalParam<T> {
  parse(text: string): T | undefined
  /** @internal */
  schema?: JsonSchema | undefined
  fallback: T
}

interface Chainable<T> extends Param<T> {
  /** For a query: the value when it is missing or blank. Links leave this value out. */
  or<Fallback extends T | undefined>(fallback: Fallback): OptionalParam<T | Fallback>
}

function custom<T>(parse: (text: string) => T | undefined, schema?: JsonSchema): Chainable<T> {
  return { parse, schema, or: (fallback) => ({ parse, schema, fallback }) }
}

function integer({ min = Number.MIN_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER } = {}): Chainable<number> {
  return custom(
    (text) => {
      const value = /^(0|-?[1-9]\d*)$/.test(text) ? Number(text) : Number.NaN
      return value >= min && value <= max ? value : undefined
    },
    { type: 'integer', minimum: min, maximum: max },
  )
}

const flags = new Map([
  ['true', true],
  ['1', true],
  ['on', true],
  ['false', false],
  ['0', false],
  ['off', false],
])

/** The kinds of value that a path or a query can hold. */
export const param: {
  /** A row's id. */
  id: Chainable<number>
  /** A page number, 1 when missing. */
  page: OptionalParam<number>
  flag: Chainable<boolean>
  integer(range?: { min?: number; max?: number }): Chainable<number>
  /** Text of at most `maxLength` characters (default 1,000). */
  text(limit?: { maxLength?: number }): Chainable<string>
  choice<const Value extends string>(values: readonly Value[]): Chainable<Value>
  /** Any other kind. Links write the value with `String()`. */
  custom<T>(parse: (text: string) => T | undefined): Chainable<T>
} = {
  id: integer({ min: 1 }),
  page: integer({ min: 1 }).or(1),
  flag: custom((text) => flags.get(text), { type: 'boolean' }),
  integer,
  text: ({ maxLength = 1000 } = {}) =>
    custom((text) => (text.length <= maxLength ? text : undefined), { type: 'string', maxLength }),
  choice: (values) => custom((text) => values.find((value) => value === text), oneOfValues(values)),
  custom,
}
