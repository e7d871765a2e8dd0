// The check reads the finished SQL, so it does not matter how a query was put together.
import { boundedCache, type Cache } from '../../../base/cache.ts'
import { keyOf } from '../schema/names.ts'
import { type Owner, ownerOf, storedName } from '../schema/owner.ts'
import type { Table } from '../schema/table.ts'
import {
  allOwnersToken,
  isQuery,
  nameIn,
  outlineOf,
  queriesIn,
  type Source,
  split,
  type Token,
  tokensOf,
} from './outline.ts'

/** Columns that are held to given values, as `table.column` or, where the query has it so, bare. */
type Held = ReadonlySet<string>

const isValue = (one: Token): boolean =>
  Array.isArray(one) ? one.every((part) => part === ',' || isValue(part)) : /^([$?\d']|excluded\.)/.test(one)

/** What a condition adds to the columns that are held. Of alternatives, each must hold a column. */
function heldBy(tokens: Token[], held: Held, sources: readonly Source[]): Held {
  const alternatives = split(tokens, 'or')
  if (alternatives.length > 1)
    return alternatives.map((one) => heldBy(one, held, sources)).reduce((a, b) => a.intersection(b))
  const parts = split(tokens, 'and')
  if (parts.length > 1) return parts.reduce((all, one) => heldBy(one, all, sources), held)

  const [left = '', operator, ...rest] = tokens
  const isWrapped = rest.length === 2 && (rest[0] === 'cast' || rest[0] === 'any') && Array.isArray(rest[1])
  const [right = '', more] = isWrapped ? (split([rest[1] ?? []].flat(), 'as')[0] ?? []) : rest
  if (Array.isArray(left) && !operator) return isQuery(left) ? held : heldBy(left, held, sources)
  // Drizzle writes this for a list that is empty.
  if (left === 'false' && !operator) return held.union(new Set(sources.map(({ alias }) => `${alias}.*`)))
  if (more || (operator !== '=' && operator !== 'in')) return held
  const isHeld = (side: Token) => isValue(side) || held.has(nameIn(side, 2))
  const column = isHeld(right) ? left : isHeld(left) && operator === '=' && right
  return column && nameIn(column) ? new Set([...held, nameIn(column, 2)]) : held
}

/** The sources of a statement and its subqueries, each with whether one of its columns is held. */
function* sourcesIn(tokens: Token[], outer: Held): Generator<[Source, (column: string) => boolean]> {
  for (const query of queriesIn(tokens)) {
    const [subqueries, words]: [Token[][], string[]] = [[], []]
    const gather = (one: Token): unknown =>
      typeof one === 'string' ? words.push(one) : isQuery(one) ? subqueries.push(one) : one.map(gather)
    query.forEach(gather)
    if (words.includes(allOwnersToken)) continue

    const { sources, conditions } = outlineOf(query)
    const isOwn = (name: string) => sources.some(({ alias }) => name.startsWith(`${alias}.`))
    const held = new Set([...outer].filter((name) => name.includes('.') && !isOwn(name)))
    for (let size = -1; size < held.size; ) {
      size = held.size
      for (const { tokens, only } of conditions)
        for (const name of heldBy(tokens, held, sources))
          if (only === undefined || name.startsWith(`${only}.`)) held.add(name)
    }
    // A subquery knows the column only under its table's name.
    for (const name of sources.length === 1 ? [...held] : [])
      if (!name.includes('.')) held.add(`${sources[0]?.alias}.${name}`)
    for (const source of sources)
      yield [
        source,
        (column) => [column, `${source.alias}.${column}`, `${source.alias}.*`].some((one) => held.has(one)),
      ]
    for (const subquery of subqueries) yield* sourcesIn(subquery, held)
  }
}

/** Refuses the statements of one database that read, change or delete an owned table's rows and name no owner. */
export class OwnerGuard {
  readonly #owners = new Map<string, Owner>()
  #mention: RegExp | undefined
  #passed: Cache<true> = boundedCache()

  /** Notes whether a table has an owner. From then on its name is enough, as in `db.raw`. */
  meet(table: Table): void {
    const owner = ownerOf(table)
    if (!owner || this.#owners.has(storedName(table).toLowerCase())) return
    this.#owners.set(storedName(table).toLowerCase(), owner)
    this.#mention = new RegExp(
      [...this.#owners.keys()].map((name) => name.replace(/\W/g, '.')).join('|'),
      'i',
    )
    this.#passed = boundedCache()
  }

  check(text: string): void {
    if (!this.#mention?.test(text)) return
    if (text.length > 10_000) this.#read(text)
    else this.#passed(text, () => this.#read(text))
  }

  #read(text: string): true {
    for (const [{ table }, holds] of sourcesIn(tokensOf(text), new Set())) {
      const owner = this.#owners.get(table)
      if (!owner || holds(owner.column.name)) continue
      throw new Error(
        `A query on "${table}" does not say which ${owner.kind}'s rows it means. Use its store through ` +
          `.of(ctx.${owner.kind}), or add the condition eq(${keyOf(table)}.${owner.key}, ctx.${owner.kind}.id). ` +
          'For the rows of every owner, write allOwners in either place, or /* allOwners */ in raw SQL.',
      )
    }
    return true
  }
}
