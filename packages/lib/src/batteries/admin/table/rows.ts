import { or, sql } from 'drizzle-orm'
import { isSecret } from './form.ts'
import { hasKey, keyText } from './keys.ts'
import type { AdminColumn, Panel } from './model.ts'
import type { Row } from './options.ts'
import { plain } from './values.ts'

/** The rows with these keys. With `lock` nobody else can change them until the transaction ends. */
export async function findRows(panel: Panel, keys: readonly string[], lock = false): Promise<Row[]> {
  if (keys.length === 0) return []
  const { db } = panel.deps
  const order = sql.join(
    panel.keys.map(({ column }) => column),
    sql`, `,
  )
  // The builder has no row locks, since SQLite runs one transaction at a time. A fixed order avoids deadlocks.
  const tail = sql`order by ${order}${sql.raw(lock && db.dialect === 'postgres' ? ' for update' : '')}`
  return db
    .select()
    .from(panel.table)
    .where(sql`${or(...keys.map((key) => hasKey(panel, key)))} ${tail}`)
}

/** Those of the columns in which two states of a row differ. */
export function differing(columns: readonly AdminColumn[], one: Row, other: Row): AdminColumn[] {
  return columns.filter((column) => plain(column, one[column.key]) !== plain(column, other[column.key]))
}

/** Records a change and tells the table's owner. Of columns that the panel does not show, it keeps only names. */
export async function recordChange(panel: Panel, verb: string, before?: Row, after?: Row): Promise<void> {
  const changed = differing(panel.all, before ?? {}, after ?? {})
  const told = changed.filter(
    (column) => panel.shown.includes(column) && column.kind !== 'bytes' && !isSecret(panel, column),
  )
  const others = changed.filter((column) => !told.includes(column) && !column.primaryKey)
  const valuesIn = (row: Row) => Object.fromEntries(told.map((c) => [c.key, plain(c, row[c.key])]))
  await panel.deps.record({
    action: `admin.${panel.options.name}.${verb}`,
    subject: keyText(panel, after ?? before ?? {}),
    details: {
      ...(before && { before: valuesIn(before) }),
      ...(after && { after: valuesIn(after) }),
      ...(others.length > 0 && { alsoChanged: others.map(({ key }) => key) }),
    },
  })
  await panel.options.afterChange?.(after ?? before ?? {}, panel.deps)
}
