// What keeps a store, and all that its rows refer to, with one owner.
import { and, count, eq, getTableName, inArray, type SQL, sql } from 'drizzle-orm'
import { type ColumnDescription, ConstraintError, type Database, type Table } from '../db/index.ts'
import { type Owner, ownerOf } from '../db/schema/owner.ts'
import { described, type Model } from './model.ts'
import type { AnyRow } from './types.ts'
import { idsIn } from './values.ts'

/** The owner's column for one of its rows, or for a user or a team, which are told apart so that one's id never stands for the other. */
export function ownerValues({ table }: Model, { kind, key }: Owner, given: AnyRow | undefined): AnyRow {
  if (given?.[key] !== undefined) return { [key]: given[key] }
  if (given && (kind === 'team' ? 'slug' : 'username') in given) return { [key]: given.id }
  throw new TypeError(
    `The rows of "${getTableName(table)}" belong to a ${kind}. Give .of() ctx.${kind}, { ${key} } or allOwners.`,
  )
}

/** For a table that is joined to the store's: that both rows have one owner. */
export function sameOwner({ owner }: Model, joined: Table | undefined): SQL | undefined {
  const theirs = joined && ownerOf(joined)
  return owner && theirs?.kind === owner.kind ? eq(theirs.column, owner.column) : undefined
}

/** Which rows of a referenced table an owner's rows may point at: its own, or for a team's users its members. */
export function ofOwner(model: Model, { references }: ColumnDescription, id: unknown): SQL | undefined {
  const { owner } = model
  if (!owner || !references) return undefined
  const theirs = ownerOf(references.table)
  if (theirs) return theirs.kind === owner.kind ? eq(theirs.column, id) : undefined
  if (owner.kind === 'team' && references.column === owner.target()) return eq(references.column, id)
  const member = owner.members?.()
  if (!member || described(member)?.references?.column !== references.column) return undefined
  const team =
    ownerOf(member.table) ?? model.refuse(`the table of its members needs a column.owner('team', …).`)
  return sql`${references.column} in (select ${member} from ${member.table} where ${eq(team.column, id)})`
}

/** Refuses a reference to another owner's row, exactly as the database refuses one to a missing row. */
export async function requireOwnReferences(
  db: Database,
  model: Model,
  row: AnyRow,
  entries: [string, unknown][],
): Promise<void> {
  if (!model.owner) return
  for (const [key, value] of entries) {
    const { type, link } = model.attributes.get(key) ?? {}
    const own = type && key !== model.owner.key && ofOwner(model, type, row[model.owner.key])
    if (!own || !type.references || value === null) continue
    // One that the row has already may be a former member.
    const ids = link ? [...new Set(idsIn(value)).difference(new Set(idsIn(row[key])))] : [value]
    const { table, column } = type.references
    const [found] = await db
      .select({ total: count() })
      .from(table)
      .where(and(own, inArray(column, ids)))
    if (found?.total !== ids.length)
      throw new ConstraintError('foreign-key', getTableName(model.table), [key])
  }
}
