import { currentScope } from '../../base/scope.ts'
import { formatMessage, type MessageValues } from './message.ts'

/** Translations by locale, and in each by the English text. */
export type Catalogs = Readonly<Record<string, Readonly<Record<string, string>>>>

// In ICU, braces alternate: one opened in text starts an argument, one opened in an argument starts text.
type InTextAfter<Passed, InText> = Passed extends `${string}}${infer Rest}`
  ? InTextAfter<Rest, InText extends true ? false : true>
  : InText

type ArgumentsOf<Message, InText = true> = Message extends `${infer Passed}{${infer Rest}`
  ? InTextAfter<Passed, InText> extends true
    ? Argument<Rest extends `${infer Head}}${string}` ? Head : never> & ArgumentsOf<Rest, false>
    : ArgumentsOf<Rest, true>
  : unknown

type Argument<Head extends string> = Head extends `${infer Name},${infer Kind}`
  ? Record<Name, ValueOf<Kind extends ` ${infer Trimmed}` ? Trimmed : Kind>>
  : Record<Head, string | number>

type ValueOf<Kind> = Kind extends `${'plural' | 'selectordinal' | 'number'}${string}`
  ? number
  : Kind extends `${'date' | 'time'}${string}`
    ? Date
    : string

type KeysOf<C> = [keyof C] extends [never] ? string : { [L in keyof C]: keyof C[L] & string }[keyof C]

/** Gives a text in the current scope's language. */
export interface Translate<Key extends string = string> {
  <K extends Key>(key: K, ...values: K extends `${string}{${string}` ? [values: ArgumentsOf<K>] : []): string
  readonly catalogs: Catalogs
}

/**
 * Makes the `t` of a folder. The English text is the key; `de-AT` falls back to `de`, then to the key.
 *
 * @example
 * export const t = translations({ de: { 'Hello {name}': 'Hallo {name}' } })
 * t('Hello {name}', { name: user.name })
 */
export function translations<C extends Catalogs>(catalogs: C): Translate<KeysOf<C>> {
  function t(key: string, values?: unknown): string {
    const { locale, catalogs: overrides } = currentScope()
    let message: string | undefined
    for (let tag = locale; tag && message === undefined; tag = parentTag(tag)) {
      message = lookUp(overrides, tag, key) ?? lookUp(catalogs, tag, key)
    }
    // `Translate` has checked the values against the key.
    return formatMessage(message ?? key, locale, (values ?? {}) as MessageValues)
  }
  return Object.assign(t, { catalogs })
}

/** `de` for `de-AT`, and nothing for `de`. */
export function parentTag(tag: string): string {
  return tag.slice(0, Math.max(tag.lastIndexOf('-'), 0))
}

/** The translation in exactly this locale. */
export function lookUp(catalogs: Catalogs | undefined, locale: string, key: string): string | undefined {
  const message = catalogs?.[locale]?.[key]
  return typeof message === 'string' ? message : undefined
}
