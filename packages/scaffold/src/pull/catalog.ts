// What a database says of one of its tables, in terms that suit both kinds.
import type { Database } from '@hagg/lib/db'

export interface FoundColumn {
  name: string
  /** In lower case. On SQLite it is whatever was written, and may be empty. */
  type: string
  required: boolean
  /** As SQL. */
  initial: string | undefined
  /** The database numbers the rows in it. */
  counted: boolean
  computed: boolean
  /** The words of a PostgreSQL enum. */
  values: string[] | undefined
}

export interface FoundReference {
  columns: string[]
  table: string
  /** Empty for the other table's primary key. */
  to: string[]
  onDelete: string
}

export interface FoundTable {
  name: string
  view: boolean
  columns: FoundColumn[]
  /** Empty if it has no primary key. */
  key: string[]
  uniques: string[][]
  references: FoundReference[]
}

export const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`

/** It has no columns if there is no such table. */
export const readTable = (db: Database, name: string): Promise<FoundTable> =>
  (db.dialect === 'sqlite' ? inSqlite : inPostgres)(db, name)

async function inSqlite(db: Database, name: string): Promise<FoundTable> {
  const [listed] = await db.raw<{ type: string }>('select type from pragma_table_list(?)', [name])
  const columns = await db.raw<
    Record<'name' | 'type', string> &
      Record<'notnull' | 'pk' | 'hidden', number> & { dflt_value: string | null }
  >('select * from pragma_table_xinfo(?)', [name])
  const indexes = await db.raw<{ origin: string; columns: string }>(
    `select origin, (select json_group_array(name) from pragma_index_info(i.name)) as columns
     from pragma_index_list(?) i where "unique" and not partial order by seq desc`,
    [name],
  )
  const parts = await db.raw<Record<'id' | 'table' | 'from' | 'on_delete', string> & { to: string | null }>(
    'select * from pragma_foreign_key_list(?) order by id, seq',
    [name],
  )
  // Only a key that is the rowid itself has no index.
  const isRowid = !indexes.some(({ origin }) => origin === 'pk')
  return {
    name,
    view: listed?.type === 'view',
    columns: columns.map((one) => ({
      name: one.name,
      type: one.type.toLowerCase(),
      required: one.notnull > 0 || one.pk > 0,
      initial: one.dflt_value ?? undefined,
      counted: one.pk > 0 && isRowid,
      computed: one.hidden > 1,
      values: undefined,
    })),
    key: columns
      .filter(({ pk }) => pk > 0)
      .sort((a, b) => a.pk - b.pk)
      .map((one) => one.name),
    uniques: indexes
      .flatMap(({ origin, columns }) => (origin === 'pk' ? [] : [JSON.parse(columns)]))
      // A part of an index that is an expression has no name.
      .filter((names) => !names.includes(null)),
    references: [...Map.groupBy(parts, ({ id }) => id).values()].map((own) => ({
      columns: own.map(({ from }) => from),
      table: own[0]?.table ?? '',
      to: own.flatMap(({ to }) => to ?? []),
      onDelete: own[0]?.on_delete.toLowerCase() ?? 'no action',
    })),
  }
}

async function inPostgres(db: Database, name: string): Promise<FoundTable> {
  const ask = <Row>(query: string) => db.raw<Row>(query, [identifier(name)])
  const names = (table: string, places: string) =>
    `array(select attname::text from unnest(${places}) with ordinality as place(number, n)
       join pg_attribute on attrelid = ${table} and attnum = number order by n)`
  const [listed] = await ask<{ relkind: string }>('select relkind from pg_class where oid = to_regclass($1)')
  // A domain stands for its base type, and may bring a default and NOT NULL.
  const columns = await ask<
    Omit<FoundColumn, 'initial' | 'values'> & { initial: string | null; values: string[] | null }
  >(
    `select attname as name, format_type(base.oid, case when t.typtype = 'd' then t.typtypmod else atttypmod end) as type,
       attnotnull or t.typnotnull as required, coalesce(pg_get_expr(adbin, adrelid), t.typdefault) as initial,
       attidentity <> '' or coalesce(pg_get_expr(adbin, adrelid) like 'nextval(%', false) as counted,
       attgenerated <> '' or attidentity = 'a' as computed,
       (select array_agg(enumlabel::text order by enumsortorder) from pg_enum where enumtypid = base.oid) as values
     from pg_attribute join pg_type t on t.oid = atttypid
     join pg_type base on base.oid = coalesce(nullif(t.typbasetype, 0), t.oid)
     left join pg_attrdef on adrelid = attrelid and adnum = attnum
     where attrelid = to_regclass($1) and attnum > 0 and not attisdropped order by attnum`,
  )
  const indexes = await ask<{ primary: boolean; columns: string[] }>(
    `select indisprimary as primary, ${names('indrelid', '(indkey::int2[])[0:indnkeyatts - 1]')} as columns from pg_index
     where indrelid = to_regclass($1) and indisunique and indisvalid and indpred is null and indexprs is null
     order by indexrelid`,
  )
  const references = await ask<FoundReference>(
    `select ${names('conrelid', 'conkey')} as columns, relname as table, ${names('confrelid', 'confkey')} as to,
       case confdeltype when 'c' then 'cascade' when 'n' then 'set null' when 'd' then 'set default'
         when 'r' then 'restrict' else 'no action' end as "onDelete"
     from pg_constraint join pg_class parent on parent.oid = confrelid
     where conrelid = to_regclass($1) and contype = 'f' and conparentid = 0 and pg_table_is_visible(confrelid)
     order by conname`,
  )
  return {
    name,
    view: listed?.relkind === 'v' || listed?.relkind === 'm',
    columns: columns.map((one) => ({
      ...one,
      initial: one.initial ?? undefined,
      values: one.values ?? undefined,
    })),
    key: indexes.find(({ primary }) => primary)?.columns ?? [],
    uniques: indexes.flatMap(({ primary, columns }) => (primary ? [] : [columns])),
    references,
  }
}
