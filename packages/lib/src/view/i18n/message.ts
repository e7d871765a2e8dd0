import { createRequire } from 'node:module'
import type { IntlMessageFormat } from 'intl-messageformat'
import { boundedCache } from '../../base/cache.ts'
import { dateFormat, numberFormat } from './format.ts'

/** What a message's arguments may be. */
export type MessageValues = Record<string, string | number | Date>

type Formatter = (values: MessageValues) => string

const require = createRequire(import.meta.url)
const formatters = boundedCache<Formatter>(5000)
const simpleFormatters = boundedCache<Formatter | false>(5000)
const pluralRules = boundedCache<Intl.PluralRules>()
/** Nothing but text and `{name}`: no plural, no select, and no apostrophe that ICU reads as a quote. */
const simple = /^(?:[^{}']|'(?![{}'])|\{\w+\})*$/

/** Puts values into an ICU message. The parser loads when the first message needs it. */
export function formatMessage(message: string, locale: string, values: MessageValues): string {
  if (!message.includes('{')) return message
  const format =
    simpleFormatters(message, () => simple.test(message) && compileSimple(message)) ||
    formatters(`${locale} ${message}`, () => compile(message, locale))
  return format(values)
}

function compileSimple(message: string): Formatter {
  // Text stands at the even places, names at the odd ones.
  const pieces = message.split(/\{(\w+)\}/)
  return (values) =>
    pieces.reduce((text, piece, index) => text + (index % 2 ? String(values[piece] ?? `{${piece}}`) : piece))
}

function compile(message: string, locale: string): Formatter {
  const icu: { IntlMessageFormat: typeof IntlMessageFormat } = require('intl-messageformat')
  const compiled = new icu.IntlMessageFormat(message, locale, undefined, {
    ignoreTag: true,
    formatters: {
      // The package's option type is that of Intl with a few newer values.
      getNumberFormat: (_, options) => numberFormat(options as Intl.NumberFormatOptions),
      getDateTimeFormat: (_, options) => dateFormat(options ?? {}),
      getPluralRules: (_, options) =>
        pluralRules(`${locale} ${options?.type}`, () => new Intl.PluralRules(locale, options)),
    },
  })
  const format: Formatter = (values) => String(compiled.format(values))
  const [only, ...others] = new Set(Array.from(message.matchAll(/\{\s*(\w+)\s*[,}]/g), ([, name]) => name))
  if (!only || others.length > 0 || /,\s*(date|time)\b/.test(message)) return format
  // It depends on one value, such as the count under a list, which is seldom new.
  const recent = boundedCache<string, unknown>(20)
  return (values) =>
    typeof values[only] === 'number' ? recent(values[only], () => format(values)) : format(values)
}
