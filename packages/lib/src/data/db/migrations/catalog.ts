import { type Connection, type Queryable, rowsOf } from '../drivers/driver.ts'
import type { Dialect } from '../drivers/url.ts'
import { quote } from '../schema/names.ts'
import { readShape } from './shape.ts'

export interface StoredColumn {
  table: string
  name: string
  type: string
}

/** What work on all rows asks of a database. It reads the catalogue, not the schema, so that no table is missed. */
export interface Catalog {
  /** The columns of all tables, but for the list of applied migrations. `also` names those that may be in another schema. */
  columns(source: Queryable, also: readonly string[]): Promise<StoredColumn[]>
  /** Begins a transaction that sees one moment and blocks no writer. */
  snapshot: string
  /** `texts` are the places of the columns that PostgreSQL is to give as text. */
  batches(
    source: Connection,
    table: string,
    columns: string[],
    size: number,
    texts?: number[],
  ): AsyncGenerator<unknown[][]>
  /** The highest id that a table has ever given out, or 0. */
  counter(source: Queryable, table: string): Promise<number>
  setCounter(target: Queryable, table: string, value: number): Promise<void>
  placeholder(index: number): string
}

async function arrays(
  source: Queryable,
  text: string,
  params?: unknown[],
  texts?: number[],
): Promise<unknown[][]> {
  // The statement asks for arrays.
  return (await source.query({ text, arrays: true, bigints: true, ...(texts && { texts }) }, params))
    .rows as unknown[][]
}

const sqlite: Catalog = {
  async columns(source) {
    const tables = JSON.stringify([...(await readShape(source)).keys()])
    return rowsOf(
      source,
      'select t.value as "table", c.name, c.type from json_each(?) t, pragma_table_info(t.value) c',
      [tables],
    )
  },
  snapshot: 'begin deferred',
  async *batches(source, table, columns, size) {
    // A table without a rowid is read in the order of its key.
    const keyColumns =
      'select c.name from pragma_table_list(?) t, pragma_table_info(t.name) c where wr and pk order by pk'
    const names = (await arrays(source, keyColumns, [table])).map(([name]) => quote(String(name)))
    const key = names.length > 0 ? names : ['_rowid_']
    const select = `select ${key}, ${columns.map(quote)} from ${quote(table)}`
    const window = `order by ${key} limit ${size}`
    let rows = await arrays(source, `${select} ${window}`)
    while (rows.length > 0) {
      yield rows.map((row) => row.slice(key.length))
      const beyond = `where (${key}) > (${key.map(() => '?')})`
      rows = await arrays(source, `${select} ${beyond} ${window}`, rows.at(-1)?.slice(0, key.length))
    }
  },
  async counter(source, table) {
    if ((await arrays(source, "select 1 from sqlite_schema where name = 'sqlite_sequence'")).length === 0)
      return 0
    return Number(
      (await arrays(source, 'select seq from sqlite_sequence where name = ?', [table]))[0]?.[0] ?? 0,
    )
  },
  async setCounter(target, table, value) {
    if (value <= (await sqlite.counter(target, table))) return
    await arrays(target, 'delete from sqlite_sequence where name = ?', [table])
    await arrays(target, 'insert into sqlite_sequence values (?, ?)', [table, value])
  },
  placeholder: () => '?',
}

async function sequenceOf(
  source: Queryable,
  table: string,
): Promise<{ name: string; id: string } | undefined> {
  const text = `select * from (select pg_get_serial_sequence($1::text, attname) as name, attname as id from pg_attribute
    where attrelid = $1::text::regclass and attnum > 0 and not attisdropped) found where name is not null`
  return (await rowsOf<{ name: string; id: string }>(source, text, [quote(table)]))[0]
}

const postgres: Catalog = {
  columns: (source, also) =>
    rowsOf(
      source,
      `select table_name as "table", column_name as name, udt_name as type from information_schema.columns
       join information_schema.tables using (table_schema, table_name)
       where (table_schema = current_schema() or table_name = any($1) and table_schema = (
         select nspname from pg_class join pg_namespace n on n.oid = relnamespace
         where pg_class.oid = to_regclass(quote_ident(table_name))))
       and table_type = 'BASE TABLE' and is_generated = 'NEVER'
       and table_name <> 'hagg_migrations' order by table_name, ordinal_position`,
      [also],
    ),
  snapshot: 'begin isolation level repeatable read read only',
  async *batches(source, table, columns, size, texts) {
    await source.script(
      `declare copying no scroll cursor for select ${columns.map(quote)} from ${quote(table)}`,
    )
    for (;;) {
      const rows = await arrays(source, `fetch ${size} from copying`, [], texts)
      if (rows.length === 0) break
      yield rows
    }
    await source.script('close copying')
  },
  async counter(source, table) {
    const sequence = await sequenceOf(source, table)
    if (!sequence) return 0
    return Number(
      (await arrays(source, `select last_value from ${sequence.name} where is_called`))[0]?.[0] ?? 0,
    )
  },
  async setCounter(target, table, value) {
    const sequence = await sequenceOf(target, table)
    if (!sequence) return
    const highest = `greatest(max(${quote(sequence.id)}), $2)`
    await arrays(target, `select setval($1, ${highest}) from ${quote(table)} having ${highest} > 0`, [
      sequence.name,
      value,
    ])
  },
  placeholder: (index) => `$${index + 1}`,
}

export const catalogs: Record<Dialect, Catalog> = { sqlite, postgres }

export async function countRows(source: Queryable, table: string): Promise<number> {
  return Number((await arrays(source, `select count(*) from ${quote(table)}`))[0]?.[0])
}
