import { Refusal } from '../../../web/routing/access.ts'
import { type Excerpt, excerptOf, type Frame, framesOf } from './frames.ts'
import { pairsOf } from './pairs.ts'
import type { Pair, Secrets } from './secrets.ts'
import type { Ran } from './trace.ts'

/** An error, or whatever was thrown or given as a cause. */
export interface Thrown {
  name: string
  message: string
  /** Its other members, such as `code`. */
  details: Pair[]
  frames: (Frame & { excerpt: Excerpt | undefined })[]
}

const mostCauses = 10
const mostExcerpts = 8

/** The error and then its causes, those of an `AggregateError` included. Secret members are hidden and noted. */
export function causesOf(error: unknown, statements: readonly Ran[], secrets: Secrets): Thrown[] {
  const chain = new Set([error])
  for (const one of chain) {
    if (!(one instanceof Error)) continue
    const inner: unknown[] = one instanceof AggregateError && Array.isArray(one.errors) ? one.errors : []
    for (const next of one.cause === undefined ? inner : [one.cause, ...inner])
      if (chain.size < mostCauses) chain.add(next)
  }
  return [...chain].map((one) => {
    const isObject = typeof one === 'object' && one !== null
    const members = isObject ? pairsOf(one, { depth: 3, most: 40 }) : []
    // An error's `code` names its kind.
    const details = members
      .filter(
        ([name, value]) =>
          !(one instanceof Error && /^(name|message|stack|cause)\b/.test(name)) &&
          !/^(undefined|\{\})$/.test(value),
      )
      .flatMap((pair) => (pair[0] === 'code' ? [pair] : secrets.sift([pair])))
    if (!(one instanceof Error)) {
      const name = isObject ? (one.constructor?.name ?? 'Object') : one === null ? 'null' : typeof one
      return { name, message: isObject ? '' : String(one), details, frames: [] }
    }
    // No line is at fault where a rule has done its work.
    if (one instanceof Refusal) return { name: one.name, message: one.message, details: [], frames: [] }
    // A driver's error has no frame of the code that wrote the query.
    const origin = statements.find(({ outcome }) => outcome?.error === one)?.origin
    const frames = framesOf(origin && framesOf(origin)[0]?.own ? origin : one).map((frame, at) => ({
      ...frame,
      excerpt: at === 0 || (frame.own && at < mostExcerpts) ? excerptOf(frame) : undefined,
    }))
    return { name: String(one.name), message: String(one.message), details, frames }
  })
}
