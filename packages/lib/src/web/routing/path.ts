import { currentScope, currentTeam } from '../../base/scope.ts'
import { type OptionalParam, type Param, param } from './param.ts'

type Params = Record<string, Param<unknown>>
type None = Record<never, never>
type ValueOf<P> = P extends OptionalParam<infer T> ? T : P extends Param<infer T> ? T : never
type Flat<T> = { [Key in keyof T]: T[Key] } & {}

type NamesIn<Pattern> = Pattern extends `${string}/:${infer Name}/${infer Rest}`
  ? Name | NamesIn<`/${Rest}`>
  : Pattern extends `${string}/:${infer Name}`
    ? Name
    : never

type Values<Pattern, P> = { [Name in NamesIn<Pattern>]: Name extends keyof P ? ValueOf<P[Name]> : string }
type OptionalNames<Q> = { [Name in keyof Q]: Q[Name] extends { fallback: unknown } ? Name : never }[keyof Q]
type QueryValues<Q> = { [Name in keyof Q]: ValueOf<Q[Name]> }
type Given<P, Q> = Flat<P & Omit<QueryValues<Q>, OptionalNames<Q>> & Partial<QueryValues<Q>>>

/** What the router needs of a path. */
export interface AnyPath<P = unknown, Q = unknown> {
  readonly pattern: string
  readonly params: Params
  readonly query: Params
  /** Carries the types; there is no such value. */
  readonly types?: { params: P; query: Q }
}

/** A route's address. Call it for a URL, base path included. */
export interface Path<P, Q, Arguments> extends AnyPath<P, Q> {
  (...values: None extends Arguments ? [values?: Arguments] : [values: Arguments]): string
}

/** An address of a team. Where `team` is not given, a link is for the one in scope. */
export function path<
  const Pattern extends `${string}/t/:team${'' | `/${string}`}` & `/${string}`,
  P extends Partial<Record<NamesIn<Pattern>, Param<unknown>>> = None,
  Q extends Params = None,
>(
  pattern: Pattern,
  kinds?: { params?: P; query?: Q },
): Path<
  Flat<Values<Pattern, P>>,
  Flat<QueryValues<Q>>,
  Given<Omit<Values<Pattern, P>, 'team'> & { team?: string }, Q>
>
/**
 * Declares an address once, for its route and for every link to it. A `:name` is text unless `params`
 * says otherwise. A bad path value is a 404, and a bad query value a 400.
 *
 * @example
 * const edit = path('/notes/:id', { params: { id: param.id }, query: { tab: param.text().or('') } })
 * edit({ id: 7, tab: 'files' }) // '/notes/7?tab=files'
 */
export function path<
  const Pattern extends `/${string}`,
  P extends Partial<Record<NamesIn<Pattern>, Param<unknown>>> = None,
  Q extends Params = None,
>(
  pattern: Pattern,
  kinds?: { params?: P; query?: Q },
): Path<Flat<Values<Pattern, P>>, Flat<QueryValues<Q>>, Given<Values<Pattern, P>, Q>>
export function path(pattern: string, kinds: { params?: Partial<Params>; query?: Params } = {}): AnyPath {
  // Literal text stands at the even places, names at the odd ones.
  const pieces = pattern.split(/(?<=\/):(\w+)/)
  const declared = kinds.params ?? {}
  const params = Object.fromEntries(
    pieces.filter((_, index) => index % 2).map((name) => [name, declared[name] ?? param.text()]),
  )
  const query = kinds.query ?? {}

  function url(given: unknown = {}): string {
    // `Path` has checked the values.
    const values = given as Record<string, unknown>
    let result = currentScope().basePath
    for (let at = 0; at < pieces.length; at++)
      result += at % 2 ? segment(pattern, pieces[at] ?? '', values) : pieces[at]
    let separator = '?'
    for (const name in query) {
      const kind = query[name]
      const value = values[name]
      if (value === undefined || (kind && 'fallback' in kind && value === kind.fallback)) continue
      result += `${separator}${name}=${encode(value)}`
      separator = '&'
    }
    return result
  }
  return Object.assign(url, { pattern, params, query })
}

function encode(value: unknown): string {
  return typeof value === 'number' ? String(value) : encodeURIComponent(String(value).toWellFormed())
}

function segment(pattern: string, name: string, values: Record<string, unknown>): string {
  const text = encode(
    values[name] ?? (name === 'team' && pattern.includes('/t/:team') ? currentTeam().slug : ''),
  )
  // A browser would resolve these away, and the link would lead to another route.
  if (text !== '' && text !== '.' && text !== '..') return text
  throw new TypeError(`"${text}" cannot stand for :${name} in ${pattern}. Put such values in the query.`)
}
