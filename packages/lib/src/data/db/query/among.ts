import { type Column, type Placeholder, type SQL, sql } from 'drizzle-orm'
import { PortableColumn } from '../schema/column.ts'
import { storable } from '../schema/kinds.ts'
import { ByDialect } from './render.ts'

const postgresTypes = new Map([
  ['id', 'bigint'],
  ['integer', 'bigint'],
  ['text', 'text'],
  ['uuid', 'uuid'],
])

/**
 * `inArray` for a prepared query: the placeholder takes a list of any length. For ids, integers and texts.
 *
 * @example const withIds = db.prepare(db.select().from(books).where(among(books.id, sql.placeholder('ids'))))
 */
export function among(column: Column, list: Placeholder): SQL {
  const type = column instanceof PortableColumn && postgresTypes.get(column.type.format ?? column.kind)
  if (!type)
    throw new TypeError(`among() takes a column of ids, integers or texts, which "${column.name}" is not.`)
  const json = sql.param(list, {
    mapToDriverValue: (values: unknown) =>
      JSON.stringify(values, (_, value) => (typeof value === 'string' ? storable(value) : value)),
  })
  return sql`${column} ${new ByDialect({
    sqlite: sql`in (select value from json_each(${json}))`,
    postgres: sql`= any(array(select cast(json_array_elements_text(cast(${json} as json)) as ${sql.raw(type)})))`,
  })}`
}
