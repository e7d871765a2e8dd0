import { homedir } from 'node:os'
import { resolve } from 'node:path'
import { quote } from '../text/index.ts'
import { parseBytes, parseDuration, parseInteger } from './units.ts'

/** A value as a source gives it. Only `hagg.toml` and flags can give an array. */
export type Raw = string | readonly string[]

/** One setting, made by a builder in {@link setting}. */
export interface Setting<T> {
  readonly help: string
  /** What a valid value is, as it would end the sentence "It must be …". */
  readonly allowed: string
  readonly default: Raw | undefined
  readonly required: boolean
  readonly secret: boolean
  readonly aliases: readonly string[]
  /** By a value of this one, other settings' defaults. Those that the app lacks are passed over. */
  readonly implies?: Readonly<Record<string, Readonly<Record<string, string>>>>
  /** `base` is the folder that relative paths start from. */
  read(raw: Raw, base: string): { value: T; display?: Raw } | { problem: string | undefined }
}

/** Settings by their environment names. Declare them with `satisfies Settings` to keep each one's type. */
export type Settings = Record<string, Setting<unknown>>

/** The typed values of a set of settings. */
export type SettingValues<S extends Settings> = {
  readonly [Name in keyof S]: S[Name] extends Setting<infer T> ? T : never
}

interface Options<Default, Required> {
  /** A sentence for `.env.example` and the `config` command. */
  help: string
  /** Written as a person would write it, and checked like any other value. */
  default?: Default
  required?: Required
  /** Masks the value wherever it is shown. A URL keeps all but its password. */
  secret?: boolean
  /** Other names that give the same setting, such as `PORT`. */
  aliases?: readonly string[]
}

interface Range<Bound> {
  min?: Bound
  max?: Bound
}

/** A value can be `undefined` only when there is no default and none is required. */
type Built<T, Default, Required> = Setting<
  [Required] extends [true] ? T : undefined extends Default ? T | undefined : T
>

type Builder<T, Written, Extra = unknown> = <
  Default extends Written | undefined = undefined,
  Required extends boolean = false,
>(
  options: Options<Default, Required> & Extra,
) => Built<T, Default, Required>

type Scalar = string | number | boolean

function define<T>(
  options: Options<Raw | Scalar | undefined, boolean>,
  allowed: string,
  read: Setting<T>['read'],
) {
  const { help, default: given, required = false, secret = false, aliases = [] } = options
  const raw = given === undefined || typeof given === 'object' ? given : String(given)
  return { help, allowed, default: raw, required, secret, aliases, read }
}

function scalar<T>(
  options: Options<Scalar | undefined, boolean>,
  allowed: string,
  parse: (text: string, base: string) => T | undefined,
  display?: (value: T) => string,
): Setting<never> {
  const read: Setting<T>['read'] = (raw, base) => {
    const value = typeof raw === 'string' ? parse(raw, base) : undefined
    return value === undefined ? { problem: undefined } : { value, display: display?.(value) }
  }
  // Each builder's signature states the value's type, which hangs on options that only its caller knows.
  return define(options, allowed, read) as Setting<never>
}

function ranged(
  options: Options<Scalar | undefined, boolean> & Range<string | number>,
  kind: string,
  parse: (text: string) => number | undefined,
): Setting<never> {
  const { min, max } = options
  const [low = -Infinity, high = Infinity] = [min, max].map((bound) => {
    if (typeof bound !== 'string') return bound
    const value = parse(bound)
    if (value === undefined) throw new TypeError(`The limit "${bound}" is not ${kind}.`)
    return value
  })
  const limits = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`]
  return scalar(options, [kind, limits.filter(Boolean).join(' and ')].filter(Boolean).join(', '), (text) => {
    const value = parse(text.trim())
    return value !== undefined && value >= low && value <= high ? value : undefined
  })
}

const text: Builder<string, string> = (options) => scalar(options, 'text', (value) => value)

const integer: Builder<number, number, Range<number>> = (options) =>
  ranged(options, 'a whole number', parseInteger)

const duration: Builder<number, string, Range<string>> = (options) =>
  ranged(options, 'a duration with a unit (90s, 15m, 1h30m, 7d)', parseDuration)

const bytes: Builder<number, string, Range<string>> = (options) =>
  ranged(options, 'a size (512, 64KB, 1.5MB)', parseBytes)

const boolean: Builder<boolean, boolean> = (options) =>
  scalar(options, 'true or false', (value) => {
    const word = value.trim().toLowerCase()
    if (['true', 'yes', 'on', '1'].includes(word)) return true
    return ['false', 'no', 'off', '0'].includes(word) ? false : undefined
  })

const url: Builder<string, string> = (options) =>
  scalar(options, 'a URL that starts with http:// or https://', (value) => {
    const address = value.trim()
    return /^https?:\/\/(?!\/)[^\s\\\p{Cc}]+$/iu.test(address) && URL.canParse(address) ? address : undefined
  })

export const aPath = 'a path'

// Control characters are refused because TOML turns "C:\temp\new" into a tab and a line break.
const path: Builder<string, string> = (options) =>
  scalar(
    options,
    aPath,
    (value, base) =>
      /\p{Cc}/u.test(value) ? undefined : resolve(base, value.trim().replace(/^~(?=$|[/\\])/, homedir)),
    (absolute) => absolute,
  )

function choice<
  const Choice extends string,
  const Default extends Choice | undefined = undefined,
  Required extends boolean = false,
>(choices: readonly Choice[], options: Options<Default, Required>): Built<Choice, Default, Required> {
  return scalar(options, `one of ${choices.join(', ')}`, (value) =>
    choices.find((candidate) => candidate.toLowerCase() === value.trim().toLowerCase()),
  )
}

function custom<T, Default extends string | undefined = undefined, Required extends boolean = false>(
  options: Options<Default, Required> & { allowed: string; parse: (text: string) => T | undefined },
): Built<T, Default, Required> {
  return scalar(options, options.allowed, (value) => options.parse(value.trim()))
}

function list(
  options: Options<readonly string[], boolean> & { check?: (item: string) => string | undefined },
): Setting<string[]> {
  const withDefault = { default: options.required ? undefined : [], ...options }
  return define<string[]>(withDefault, 'a list, separated by commas', (raw) => {
    const items = (typeof raw === 'string' ? raw.split(/[,\n]/) : raw)
      .map((item) => item.trim())
      .filter(Boolean)
    const problems = items.flatMap((item) => {
      const problem = options.check?.(item)
      return problem ? [`${quote(item)}: ${problem}`] : []
    })
    return problems.length > 0
      ? { problem: problems.slice(0, 5).join('; ') }
      : { value: items, display: items }
  })
}

/**
 * Builders for typed settings.
 *
 * @example
 * const settings = {
 *   SERVER_PORT: setting.integer({ default: 8080, min: 0, max: 65535, help: 'The port to listen on.' }),
 * } satisfies Settings
 */
export const setting = {
  /** Text, exactly as given. */
  text,
  /** A whole number. */
  integer,
  /** `true`, `yes`, `on`, `1` or their opposites, in any case. */
  boolean,
  /** `90s`, `1h30m` or `7d`, as milliseconds. */
  duration,
  /** `512`, `64KB` or `1.5MB`, as bytes. */
  bytes,
  /** An HTTP or HTTPS address, as given. */
  url,
  /** An absolute path. A relative one starts at the root, or at the caller's folder when a flag gives it. */
  path,
  /** One of a few words, in any case. */
  choice,
  /** Items between commas, or a TOML array. `check` says what is wrong with an item, if anything. */
  list,
  /** Anything else. `parse` returns `undefined` for text that is not `allowed`. */
  custom,
}
