import type { Checker, Symbol as TsSymbol, Type } from 'typescript/sync'

/** What the lib gives may become more specific, and what it takes more general. */
export type Flow = 'given' | 'taken'

export const reverse = (flow: Flow): Flow => (flow === 'given' ? 'taken' : 'given')

/** The side that a value comes from, then the side of the place that it must fit. Twice gives `was` and `now` again. */
export const along = <T>(flow: Flow, was: T, now: T): [T, T] => (flow === 'given' ? [now, was] : [was, now])

/** Gives the breaks between two versions of a thing that is found `at` some place. */
export type Compare<T> = (was: T, now: T, flow: Flow, at: string) => string[]

/** What the rules for members and signatures need of the comparison. */
export interface Judge {
  checker: Checker
  compare: Compare<Type>
  /** For a type that may be used both ways. Only an object may change then, as `flow` allows. */
  operand: Compare<Type>
  /** Works out a result only the first time that its key comes up. */
  remember(key: string, work: () => string[]): string[]
  /** Notes that these type parameters stand for each other. */
  pair(was: readonly Type[], now: readonly Type[]): void
  /** Whether the member is private, or has a symbol of the lib's own for a name. */
  isHidden(member: TsSymbol): boolean
}
