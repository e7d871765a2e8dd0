import type { JsonSchema } from '../../../base/json-schema.ts'
import type { Text } from '../../../base/scope.ts'
import type { Child } from '../../../view/html/index.ts'
import { ErrorList, runChecks } from './checks.ts'
import { defaultLimits, type Limits, textIn } from './input.ts'
import { t } from './messages.ts'
import type { Appearance, Choice, FieldOptions, ItemCounts, Rule, WidgetProps } from './options.ts'
import type { Theme } from './themes.ts'

/** A field's value: `null` stands for blank, unless the field is required. */
export type Maybe<T, Required extends boolean> = Required extends true ? T : T | null

/** Fields by name. */
export type Fields = Record<string, Field>

/** The values of fields, by name. */
export type ValuesOf<F extends Fields> = { -readonly [K in keyof F]: F[K] extends Field<infer T> ? T : never }

/** A file as it arrives. Its name and type are the client's claims. */
export interface Upload {
  name: string
  type: string
  content: AsyncIterable<Uint8Array>
}

/** What the fields share while one submission is read. */
export interface Reading {
  limits: Limits
  errors: ErrorList
  /** The result of each function that loads choices, so that it runs once however many rows there are. */
  loaded: Map<unknown, unknown>
  /** Undoes the storing of each upload. */
  discards: (() => unknown)[]
}

export function newReading(limits: Limits = defaultLimits): Reading {
  return { limits, errors: new ErrorList(), loaded: new Map(), discards: [] }
}

/** What the fields share while one form is drawn. */
export interface Drawing {
  id: string
  theme: Theme
  errors: Readonly<Record<string, readonly string[]>>
  loaded: Reading['loaded']
  /** The name of the field that takes the focus. */
  focus: string | undefined
}

/** One field of one form, ready to be drawn. */
export interface FieldView extends WidgetProps {
  field: Field
  name: string
  id: string
  input: unknown
  drawing: Drawing
}

/** What a kind of field says about its markup and its parts. */
interface Shape {
  /** What a form's description calls it. Default: `text`. */
  kind?: string
  /** @internal For that description: the rules that hold unless the options say otherwise. */
  rules?: object
  /** @internal */
  choices?(view: FieldView): readonly Choice[] | Promise<readonly Choice[]>
  /** @internal What the control holds, where that is not just the text of the input. */
  shows?(view: FieldView): { value?: string | string[] | boolean; hidden?: Record<string, string> }
  /** Where the label goes: above the control (default), after a tick box, as a legend, or nowhere. */
  layout?: 'tick' | 'fieldset' | 'bare'
  /** The theme's class for the control; `input` by default. */
  look?: Exclude<keyof Theme, 'optional' | 'reveal' | 'notice'>
  /** The control's type and constraints. */
  attributes?(): Record<string, unknown>
  /** By default an `<input>`. */
  draw?(view: FieldView): Child
  /** Keeps the input from whatever draws the field. */
  secret?: boolean
  /** What a program sends for it. Default: a string. */
  json?: JsonSchema
  /** @internal The input for that, where it is not the value itself. */
  fromJson?(value: unknown): unknown
  /** @internal Left blank, it has another value than null, so a program cannot clear it. */
  neverNull?: boolean
  fields?: Fields
  rows?: { row: Field; max: number }
  receive?(upload: Upload, reading: Reading): Promise<unknown>
}

/** One field of a form. `field.text()` and its kin make them. */
export interface Field<T = unknown> {
  readonly options: Appearance & { required?: boolean }
  readonly shape: Shape
  /** The value of an input. It means nothing when errors were added. */
  read(input: unknown, name: string, reading: Reading): Promise<T>
  /** The input that a browser would send for a value. */
  write(value: unknown): unknown
}

/** Input that breaks a rule. */
export class Invalid {
  readonly message: Text
  readonly rule: Rule

  constructor(message: Text, rule: Rule) {
    this.message = message
    this.rule = rule
  }
}

/** What `parse` gives for input that it refuses. */
export function invalid(message: Text = t('This is not a valid value.'), rule: Rule = 'invalid'): Invalid {
  return new Invalid(message, rule)
}

type Parsed<T> = T | Invalid | null | Promise<T | Invalid | null>

/** A kind of field that reads input of any shape. */
export interface FieldType<T> extends Shape {
  parse(input: unknown, reading: Reading, name: string): Parsed<T>
  write(value: T): unknown
  /** The input when there is no value. */
  blank?(): unknown
  /** An empty list is a value like any other, and satisfies `required`. */
  takesEmptyList?: boolean
  /** What to say when a required field is empty. */
  missing?(): string
}

/** Adds what all fields have in common to a kind: `required`, `initial`, `check` and `messages`. */
export function createField<T, Required extends boolean = true>(
  options: FieldOptions<T>,
  type: FieldType<T>,
): Field<Maybe<T, Required>> {
  const { required, initial, check, messages } = options
  return {
    options,
    shape: type,
    async read(input, name, reading) {
      const { errors } = reading
      const before = errors.count
      const value = await type.parse(input, reading, name)
      if (value instanceof Invalid) errors.add(name, messages?.[value.rule] ?? value.message)
      else if (
        required &&
        (value === null || (Array.isArray(value) && !value.length && !type.takesEmptyList))
      ) {
        errors.add(name, messages?.required ?? type.missing?.() ?? t('Fill in this field.'))
      } else if (check && value !== null && errors.count === before) {
        await runChecks<T>(Array.isArray(check) ? check : [check], value, name, errors)
      }
      // Whatever else the value may be has been reported above, and then the form gives no data.
      return value as Maybe<T, Required>
    },
    write(given) {
      const value = given !== undefined ? given : initial instanceof Function ? initial() : initial
      // `fill` is typed by the form's values.
      return value === undefined || value === null ? type.blank?.() : type.write(value as T)
    },
  }
}

/** A kind of field whose input is one piece of text. */
export interface TextualType<T> extends Pick<Shape, 'kind' | 'attributes' | 'look' | 'json'> {
  /** @internal */
  rules?: Shape['rules']
  /** @internal */
  fromJson?: Shape['fromJson']
  /** Gets trimmed text that is not blank, and the input as it came: from JSON it may be a number. */
  parse(text: string, input: unknown): Parsed<T>
  /** The text that `parse` reads as this value; by default `String(value)`. */
  write?(value: T): string
}

/**
 * Makes a field of a kind of your own.
 *
 * @example
 * const tags = defineField({ label: 'Tags' }, {
 *   parse: (text) => (text.includes('#') ? invalid('Leave out the #.') : text.split(/\s+/)),
 *   write: (tags) => tags.join(' '),
 * })
 */
export function defineField<T, Required extends boolean = false>(
  options: FieldOptions<T, Required>,
  type: TextualType<T>,
): Field<Maybe<T, Required>> {
  return createField<T, Required>(options, {
    write: String,
    ...type,
    parse(input) {
      const text = textIn(input)?.trim()
      if (text === undefined || text.includes('\0')) return invalid()
      return text === '' ? null : type.parse(text.normalize(), input)
    },
  })
}

/** The field that one part of a name leads to. */
export function childOf(parent: Field | undefined, key: string): Field | undefined {
  const { rows, fields } = parent?.shape ?? {}
  if (rows) return /^\d+$/.test(key) ? rows.row : undefined
  return fields && Object.hasOwn(fields, key) ? fields[key] : undefined
}

/** The items, unless there are too few or too many. */
export function counted<T>(
  items: T[],
  { minItems: min = 0, maxItems: max = Infinity }: ItemCounts,
): T[] | Invalid {
  if (items.length < min) return invalid(t('At least {min, number} needed.', { min }), 'minItems')
  return items.length > max ? invalid(t('At most {max, number} allowed.', { max }), 'maxItems') : items
}
