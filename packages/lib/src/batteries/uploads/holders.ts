import { and, eq, sql } from 'drizzle-orm'
import { allOwners, type Database, describeColumns, ownerOf, type Table } from '../../data/db/index.ts'
import type { Context } from '../../web/context/index.ts'
import { uploadsTable } from './schema.ts'

/** A file is whose its row is. Gives whether that is anyone but the request's user or team. */
export function foreignFiles(
  db: Database,
  tables: readonly Table[],
): (ctx: Context, key: string) => Promise<boolean> {
  const holders = tables.flatMap((table) => {
    const owner = ownerOf(table)
    if (!owner) return []
    return describeColumns(table)
      .filter(({ references }) => references?.table === uploadsTable)
      .map(({ column }) => {
        const holding = and(allOwners, eq(column, sql.placeholder('key')))
        return {
          kind: owner.kind,
          read: db.prepare(db.select({ id: owner.column }).from(table).where(holding)),
        }
      })
  })
  return async (ctx, key) => {
    let foreign = false
    for (const { kind, read } of holders) {
      const rows = await read({ key })
      if (rows.some(({ id }) => id === (kind === 'team' ? ctx.scope.team : ctx.user)?.id)) return false
      foreign ||= rows.length > 0
    }
    return foreign
  }
}
