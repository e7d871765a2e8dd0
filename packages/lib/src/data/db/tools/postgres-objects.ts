// Which objects of a database a restore replaces, and which it leaves to their owners.
import type { Client } from 'pg'
import { queueSchema } from '../drivers/postgres-faults.ts'
import type { StoredTable } from '../migrations/ownership.ts'
import { quote } from '../schema/names.ts'

/**
 * `pg_restore --clean` drops only what the backup has, which would leave behind what later migrations
 * made. Parts of an extension or of another object stay with it, and a schema goes only if it is empty,
 * not on the search path, and can be made again.
 */
export const dropOwnObjects = `do $$ declare command text; begin
  foreach command in array array(
    select format('drop %s if exists %s cascade', type, identity) from (
      select tableoid, oid, relowner from pg_class where relkind in ('r', 'p', 'v', 'm', 'S')
      union all select tableoid, oid, proowner from pg_proc
      union all select tableoid, oid, typowner from pg_type) own (catalog, id, owner),
      pg_identify_object(catalog, id, 0)
    where pg_get_userbyid(owner) = current_user and schema !~ '^(pg_|information_schema$)'
    and (catalog, id) not in (select classid, objid from pg_depend where deptype in ('e', 'i') and objsubid = 0))
  loop execute command; end loop;
  foreach command in array array(
    select format('drop schema %I', nspname) from pg_namespace
    where pg_get_userbyid(nspowner) = current_user and nspname !~ '^(pg_|information_schema$|public$)'
    and nspname <> all (current_schemas(false)) and has_database_privilege(current_database(), 'create'))
  loop begin execute command; exception when dependent_objects_still_exist then null; end; end loop;
  end $$`

/** Drops these with the record of migrations and the queue. Without CASCADE, it fails if something else builds on one. */
export function dropTables(tables: readonly StoredTable[]): string {
  const named = (type: string) => tables.flatMap((one) => (one.type === type ? quote(one.name) : []))
  const views = ['view', 'materialized view'].flatMap((type) =>
    named(type).length > 0 ? `drop ${type} ${named(type)};` : [],
  )
  return `${views.join('')} drop table ${[...named('table'), 'hagg_migrations']}; drop schema if exists ${queueSchema} cascade`
}

/**
 * How a backup's table of contents begins the lines for what is there and stays: every schema, and what
 * another role keeps beside the app, such as an extension or a pooler's function. Never a table that is
 * no part of an extension: to leave that as it is would be no restore.
 */
const staying = `
  with object (kind, schema, name, owner, arguments, named_arguments) as (
    select 'SCHEMA', '-', nspname, null::oid, '', '' from pg_namespace
    union all select 'EXTENSION', '-', extname, extowner, '', '' from pg_extension
    union all select 'EVENT TRIGGER', '-', evtname, evtowner, '', '' from pg_event_trigger
    union all select 'PUBLICATION', '-', pubname, pubowner, '', '' from pg_publication
    union all select 'VIEW', nspname, relname, relowner, '', ''
      from pg_class join pg_namespace n on n.oid = relnamespace where relkind = 'v'
    union all select case relkind when 'S' then 'SEQUENCE SET' else 'TABLE DATA' end, nspname, relname, extowner, '', ''
      from pg_extension join pg_class c on c.oid = any (extconfig) join pg_namespace n on n.oid = relnamespace
    union all select case prokind when 'p' then 'PROCEDURE' else 'FUNCTION' end, nspname, proname, proowner,
      format('(%s)', oidvectortypes(proargtypes)), format('(%s)', pg_get_function_identity_arguments(p.oid))
      from pg_proc p join pg_namespace n on n.oid = pronamespace)
  select unnest(array[
    format('%s %s %s%s', kind, schema, name, arguments),
    format('COMMENT %s %s %I%s', schema, kind, name, named_arguments)]) as entry
  from object where schema !~ '^(pg_|information_schema$)' and (owner is null or not pg_has_role(owner, 'usage'))`

/** Tells the lines of `pg_restore --list` that the user could not carry out, and need not. */
export async function leftToOthers(client: Client): Promise<(line: string) => boolean> {
  // As for pg_dump, so that types are named in the same way.
  await client.query("set local search_path = ''")
  const entries = new Set((await client.query(staying)).rows.map(({ entry }) => entry))
  // A line is three numbers, the entry, and the name of its owner, if it has one.
  return (line) => entries.has(/^\d+; \d+ \d+ (.*) \S*\r?$/.exec(line)?.[1])
}
