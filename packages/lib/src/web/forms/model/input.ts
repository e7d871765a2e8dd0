import { HttpError } from '../../../base/errors.ts'
import { t } from './messages.ts'

/**
 * What was submitted, whatever its encoding. A name with parts, such as `items[2].name`, becomes nested
 * maps, so no name reaches a prototype and no index sizes an array. A repeated name becomes an array. A
 * name that has both a value and parts keeps the value under the empty key.
 */
export type InputTree = Map<string, unknown>

/** How much a form reads before it answers 413. */
export interface Limits {
  fields: number
  depth: number
  /** Items in any one list. */
  rows: number
  /** Bytes of text in a multipart body, which may be far larger for the sake of its files. */
  multipartText: number
}

export const defaultLimits: Limits = { fields: 1000, depth: 8, rows: 1000, multipartText: 1_000_000 }

/** Refuses the request when a count is past its limit. */
export function enforce(limits: Limits, limit: keyof Limits, count: number): void {
  const max = limits[limit]
  if (count <= max) return
  const messages = {
    fields: t('The form has more than {max, number} fields.', { max }),
    depth: t('The form is nested more than {max, number} levels deep.', { max }),
    rows: t('A list in the form has more than {max, number} rows.', { max }),
    multipartText: t('The form has more than {max, number} bytes of text.', { max }),
  }
  throw new HttpError(413, messages[limit])
}

/** The error for a body that is not what its content type says. */
export function unreadable(format: string, cause?: unknown): HttpError {
  return new HttpError(400, t('The request is not valid {format}.', { format }), { cause })
}

/** The parts of `a.b`, `a[b]` or `a[]`. */
export function pathOf(name: string, limits: Limits): string[] {
  if (!/[.[]/.test(name)) return [name]
  const path = name.split(/[.[\]]+/, limits.depth + 2).filter(Boolean)
  enforce(limits, 'depth', path.length)
  return path
}

/** Adds one submitted value. */
export function insert(tree: InputTree, [key = '', ...rest]: string[], value: unknown): void {
  const present = tree.get(key)
  if (present instanceof Map) insert(present, rest, value)
  else if (rest.length > 0) {
    const branch: InputTree = new Map(present === undefined ? [] : [['', present]])
    tree.set(key, branch)
    insert(branch, rest, value)
  } else if (Array.isArray(present)) present.push(value)
  else tree.set(key, present === undefined ? value : [present, value])
}

/** The tree of a query string or an urlencoded body. */
export function treeOfQuery(query: string, limits: Limits): InputTree {
  enforce(limits, 'fields', query.split('&', limits.fields + 1).length)
  return treeOfPairs(new URLSearchParams(query), limits)
}

/** The tree of names and values. */
export function treeOfPairs(pairs: Iterable<[string, unknown]>, limits: Limits): InputTree {
  const tree: InputTree = new Map()
  let count = 0
  for (const [name, value] of pairs) {
    enforce(limits, 'fields', ++count)
    insert(tree, pathOf(name, limits), value)
  }
  return tree
}

/** The tree of parsed JSON or XML, or of a plain object. */
export function treeOfObject(object: object, limits: Limits): InputTree {
  let count = 0
  function branch(source: object, depth: number): InputTree {
    return new Map(Object.entries(source).map(([key, value]) => [key, copy(value, depth + 1)]))
  }
  function copy(value: unknown, depth: number): unknown {
    enforce(limits, 'depth', depth)
    if (Array.isArray(value) && value.length > 0) {
      enforce(limits, 'rows', value.length)
      // As in a posted form, a list of plain values is one name repeated and adds no level.
      return value.map((item) => copy(item, typeof item === 'object' ? depth + 1 : depth))
    }
    const nested = typeof value === 'object' && value && !(value instanceof Date || value instanceof Blob)
    if (nested && Object.keys(value).length > 0) return branch(value, depth)
    enforce(limits, 'fields', ++count)
    return nested && !Array.isArray(value) ? new Map() : value
  }
  return branch(object, 0)
}

/** One part of a nested input. */
export function partOf(input: unknown, key: string): unknown {
  return input instanceof Map ? input.get(key) : undefined
}

/** Whether nothing was sent. */
export function isBlank(input: unknown): boolean {
  return input === undefined || input === null || input === ''
}

/** The items of a list that was sent as an array, with indexes in its names, or as a single item. */
export function itemsOf(input: unknown): unknown[] {
  if (Array.isArray(input)) return input
  if (!(input instanceof Map)) return isBlank(input) ? [] : [input]
  const indexes = [...input.keys()].filter((key) => /^\d+$/.test(key)).sort((a, b) => a - b)
  return indexes.length > 0 ? indexes.map((index) => input.get(index)) : [input]
}

/** The input as one text with `\n` for line breaks; nothing when it is a list, a file or the like. */
export function textIn(input: unknown): string | undefined {
  if (typeof input === 'string') return input.replace(/\r\n?/g, '\n').toWellFormed()
  if (isBlank(input)) return ''
  if (input instanceof Map) return input.has('') ? textIn(input.get('')) : undefined
  if (input instanceof Date) return input.toJSON() ?? undefined
  return typeof input === 'object' ? undefined : String(input)
}
