import { and, eq, inArray, or, type SQL, sql } from 'drizzle-orm'
import { boundedCache } from '../../base/cache.ts'
import { allOwners, type Database, ownerOf, plainKey } from '../db/index.ts'
import { plainOrder } from '../db/query/ordering.ts'
import { PortableColumn } from '../db/schema/column.ts'
import { searchIndexOf } from '../db/schema/search-index.ts'
import { candidates } from './candidates.ts'
import { anyOwner, conditionOf, sqlOf } from './conditions.ts'
import { isText, type Model, modelOf, type Target } from './model.ts'
import { ofOwner } from './owners.ts'
import { hasWord, wordsOf } from './plain.ts'
import { nameOf } from './reading.ts'
import type { AnyRow, Named } from './types.ts'
import { plain } from './values.ts'

/** Which rows of a referenced table. Without `q`, `name` or `ids` it is whichever come first. */
export interface ChoiceQuery {
  limit: number
  offset?: number
  /** Words that the name has. */
  q?: string
  /** The whole name, whatever its case and accents. */
  name?: string
  ids?: readonly unknown[]
  /** Keys to allow although they are not on offer: those that the row has already. */
  held?: readonly unknown[]
}

/** The rows that a store has been narrowed to: by these values, and perhaps to those of every owner. */
export interface Narrowing {
  fixed: AnyRow
  everyOwner: boolean
}

/** Only what is the owner's. Someone who has left the team stays on the rows that have them. */
function owned(
  model: Model,
  { fixed, everyOwner }: Narrowing,
  target: Target,
  held: unknown[],
): SQL | undefined {
  const { owner, table } = model
  if (everyOwner) return allOwners
  if (!owner) return undefined
  const [from, key] = [target.from.column, target.key.column]
  if (from instanceof PortableColumn && from.marks.holds)
    return sql`${key} in (select ${from} from ${table} where ${eq(owner.column, fixed[owner.key])})`
  const own = ofOwner(model, target.from, fixed[owner.key])
  if (!own || ownerOf(target.table) || held.length === 0) return own
  // With `or`, the database would read every user.
  const keysWith = (where: SQL) => sql`select ${key} from ${target.table} where ${where}`
  return sql`${key} in (${keysWith(own)} union ${keysWith(inArray(key, held))})`
}

/** The rows whose name may have these words, where a search index can tell. */
async function mayHave(db: Database, { table, name }: Target, q: string): Promise<SQL | undefined> {
  if (!searchIndexOf(table)) return undefined
  const model = modelOf(table, { title: name.key })
  return sqlOf(model, await candidates(db, model)(anyOwner(model), conditionOf(model, {}, { q })))
}

/** Reads the rows that a reference may point at. */
export function choicesReader(
  db: Database,
  model: Model,
): (narrowing: Narrowing, target: Target, query: ChoiceQuery) => Promise<Named<unknown>[]> {
  const ownerKey = model.owner?.key ?? ''
  const ofOne = boundedCache<ReturnType<typeof prepare>, Target>()
  const ofAll = boundedCache<ReturnType<typeof prepare>, Target>()

  function prepare(
    narrowing: Narrowing,
    target: Target,
    { q, name, ids, held = [] }: ChoiceQuery,
    among?: SQL,
  ) {
    const [key, title] = [target.key.column, target.name.column]
    const where = and(
      owned(model, { ...narrowing, fixed: { [ownerKey]: sql.placeholder('owner') } }, target, [...held]),
      target.offer && or(sql`(${target.offer})`, inArray(key, [...held])),
      ids && inArray(key, [...ids]),
      name === undefined ? undefined : or(eq(title, name), eq(plainOrder(title), plainKey(name))),
      among,
      ...wordsOf(q ?? '').map((word) => hasWord(title, word)),
    )
    const rows = db.select({ id: key, name: title }).from(target.table).where(where)
    const ordered = rows.orderBy(...(q ? [plainOrder(title), key] : [key]))
    return db.prepare(ordered.limit(sql.placeholder('limit')).offset(sql.placeholder('offset')))
  }

  return async (narrowing, target, query) => {
    const { limit, offset = 0, q, name, ids, held = [] } = query
    const byText = q !== undefined || name !== undefined
    if (byText && !isText(target.name)) return []
    // One owner's are few already.
    const among =
      q && (owned(model, narrowing, target, []) ?? allOwners) === allOwners
        ? await mayHave(db, target, q)
        : undefined
    const make = () => prepare(narrowing, target, query, among)
    // Every list with such a filter asks this.
    const isPlain = !byText && !ids && held.length === 0
    const read = isPlain ? (narrowing.everyOwner ? ofAll : ofOne)(target, make) : make()
    const rows = await read({ owner: narrowing.fixed[ownerKey], limit, offset })
    return rows.map(({ id, name }) => ({ id, name: nameOf(plain(target.key, id), name) }))
  }
}
