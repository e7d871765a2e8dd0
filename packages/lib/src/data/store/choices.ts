import { and, eq, inArray, or } from 'drizzle-orm'
import { type Database, plainKey } from '../db/index.ts'
import { isText, type Target } from './model.ts'
import { hasWord, plainOrder, wordsOf } from './plain.ts'
import { nameOf } from './reading.ts'
import type { Named } from './types.ts'
import { plain } from './values.ts'

/** Which rows of a referenced table. Without `q`, `name` or `ids` it is whichever come first. */
export interface ChoiceQuery {
  limit: number
  /** Words that the name has. */
  q?: string
  /** The whole name, whatever its case and accents. */
  name?: string
  ids?: readonly unknown[]
  /** Keys to allow although they are not on offer: those that the row has already. */
  held?: readonly unknown[]
}

/** The rows that a reference may point at. */
export async function choicesOf(db: Database, target: Target, query: ChoiceQuery): Promise<Named<unknown>[]> {
  const { limit, q, name, ids, held = [] } = query
  const [key, title] = [target.key.column, target.name.column]
  const byText = q !== undefined || name !== undefined
  if (byText && !isText(target.name)) return []
  const where = and(
    target.offer && or(target.offer, inArray(key, [...held])),
    ids && inArray(key, [...ids]),
    name === undefined ? undefined : or(eq(title, name), eq(plainOrder(title), plainKey(name))),
    ...wordsOf(q ?? '').map((word) => hasWord(title, word)),
  )
  const order = q ? [plainOrder(title), key] : [key]
  const rows = await db
    .select({ id: key, name: title })
    .from(target.table)
    .where(where)
    .orderBy(...order)
    .limit(limit)
  return rows.map(({ id, name }) => ({ id, name: nameOf(plain(target.key, id), name) }))
}
