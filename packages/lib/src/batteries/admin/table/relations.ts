import { inArray, type SQL } from 'drizzle-orm'
import type { Database } from '../../../data/db/index.ts'
import type { Panel, Relation } from './model.ts'
import type { Row } from './options.ts'
import { plain } from './values.ts'

export interface Related {
  value: unknown
  /** The value as text. */
  key: string
  title: string
}

/** Up to `limit` rows of the other table: by title when there is a condition, else whichever come first. */
export async function findRelated(
  db: Database,
  { table, target, title }: Relation,
  where: SQL | undefined,
  limit: number,
): Promise<Related[]> {
  const query = db.select({ value: target.column, title }).from(table).where(where)
  const rows = await query.orderBy(...(where ? [title] : []), target.column).limit(limit)
  return rows.map(({ value, title }) => {
    const key = String(plain(target, value))
    return { value, key, title: String(title || `#${key}`) }
  })
}

/** For each relation, the titles of what these rows refer to, by key. One query for each. */
export type Titles = Map<string, Map<string, string>>

export async function titlesFor({ all, deps }: Panel, rows: readonly Row[]): Promise<Titles> {
  const titles: Titles = new Map()
  for (const { key, relation } of all) {
    const values = [...new Set(rows.map((row) => row[key] ?? null))].filter((value) => value !== null)
    if (!relation || values.length === 0) continue
    const related = await findRelated(
      deps.db,
      relation,
      inArray(relation.target.column, values),
      values.length,
    )
    titles.set(key, new Map(related.map(({ key, title }) => [key, title])))
  }
  return titles
}
