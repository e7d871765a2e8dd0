import { type Queryable, rowsOf } from '../drivers/driver.ts'
import { emptyTable, type Shape, type TableShape } from '../migrations/shape.ts'
import { type Database, driverKey } from '../query/database.ts'
import { isExisting, type Table } from '../schema/table.ts'
import { changesBetween } from './changes.ts'
import { wantedShape } from './definitions.ts'
import { postgresStatements } from './postgres.ts'
import { standInStatements } from './stand-ins.ts'

/** The columns, constraints and indexes in the current schema, but for those of extensions and the ledger. */
const parts = `with t as (
    select oid, relname from pg_class where relnamespace = to_regnamespace(quote_ident(current_schema()))
    and relkind in ('r', 'p') and not relispartition and relname <> 'hagg_migrations'
    and oid not in (select objid from pg_depend where deptype = 'e'))
  select relname as table, 'columns' as part, attname::text as name, concat_ws(' ',
      format_type(atttypid, atttypmod), 'COLLATE ' || quote_ident(nullif(collname, 'default')),
      case when attidentity <> '' then 'IDENTITY' end, case when attnotnull then 'NOT NULL' end,
      'DEFAULT ' || pg_get_expr(adbin, adrelid, true)) as sql
    from t join pg_attribute on attrelid = t.oid and attnum > 0 and not attisdropped
    left join pg_attrdef on adrelid = t.oid and adnum = attnum left join pg_collation l on l.oid = attcollation
  union all select relname, 'constraints', regexp_replace(conname, '.*_pkey[0-9]*$', 'primary key'),
      pg_get_constraintdef(c.oid, true)
    from t join pg_constraint c on conrelid = t.oid and contype in ('p', 'f', 'c', 'u', 'x')
  union all select t.relname, 'indexes', i.relname,
      regexp_replace(pg_get_indexdef(i.oid, 0, true), ' ON [^ ]+|pg_temp\\w*\\.', '', 'g') || case when indisvalid then '' else ' INVALID' end
    from t join pg_index on indrelid = t.oid join pg_class i on i.oid = indexrelid
    where not exists (select from pg_constraint where conindid = i.oid and contype <> 'f')
  order by 1, 2, 3`

async function readPostgresShape(source: Queryable): Promise<Shape> {
  const shape: Shape = new Map()
  type Part = { table: string; part: keyof TableShape; name: string; sql: string }
  for (const { table, part, name, sql } of await rowsOf<Part>(source, parts)) {
    const own = shape.get(table) ?? emptyTable()
    own[part].set(name, sql)
    shape.set(table, own)
  }
  return shape
}

/**
 * What a PostgreSQL database has, and what `tables` ask for, both in the server's own words. For the second it
 * makes them as temporary tables, which only this connection sees, and rolls back.
 */
export async function postgresShapes(
  db: Database,
  tables: readonly Table[],
): Promise<{ actual: Shape; declared: Shape }> {
  const creation = changesBetween(new Map(), wantedShape(tables, 'sqlite'))
  const statements = [
    // A temporary table can refer only to another.
    ...standInStatements([...new Set(tables)].filter(isExisting), 'postgres'),
    ...postgresStatements(creation, new Map(), wantedShape(tables, 'postgres')),
  ]
  const connection = await db[driverKey].connect()
  try {
    await connection.begin()
    const actual = await readPostgresShape(connection)
    await connection.script(
      "select set_config('search_path', 'pg_temp, ' || current_setting('search_path'), true)",
    )
    // A temporary function is found only by its full name.
    await connection.script(statements.join(';\n').replaceAll('hagg_trigrams(', 'pg_temp.$&'))
    return { actual, declared: await readPostgresShape(connection) }
  } finally {
    await connection.rollback()
    connection.release()
  }
}
