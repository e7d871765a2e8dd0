import { type Queryable, rowsOf } from './driver.ts'

/** Something about a PostgreSQL that answers, which will make the app go wrong. */
export interface Fault {
  message: string
  fix: string
}

interface NeededSetting {
  name: string
  value: string
  fits: RegExp
  /** PgBouncer takes it along to each session that a client gets. Any other SET would stay with a stranger. */
  carried?: boolean
  otherwise: string
}

/** What a server, database or role may set differently, and each connection sets right for itself. */
export const neededSettings: NeededSetting[] = [
  { name: 'DateStyle', value: 'ISO', fits: /^ISO/, carried: true, otherwise: 'dates are misread' },
  {
    name: 'standard_conforming_strings',
    value: 'on',
    fits: /^on$/,
    carried: true,
    otherwise: 'backslashes in SQL are misread',
  },
  { name: 'IntervalStyle', value: 'postgres', fits: /^postgres$/, otherwise: 'intervals are misread' },
  { name: 'extra_float_digits', value: '1', fits: /^[1-3]$/, otherwise: 'floats are rounded when read' },
  {
    name: 'default_transaction_isolation',
    value: 'read committed',
    fits: /^read /,
    otherwise: 'writes at the same moment fail',
  },
]

export const queueSchema = 'hagg_pgboss'

type Facts = Record<'role' | 'database' | 'encoding' | 'path', string> & {
  schema: string | null
  readOnly: boolean
  mayCreateTables: boolean
  mayUseQueue: boolean
  /** Tables of whoever ran the migrations, on which this user has no right. */
  barred: string | null
  settings: Record<string, string>
}

async function factsOf(server: Queryable): Promise<Facts> {
  const [facts] = await rowsOf<Facts>(
    server,
    `select quote_ident(session_user) as role, quote_ident(current_database()) as database,
       getdatabaseencoding() as encoding, current_setting('search_path') as path,
       quote_ident(current_schema()) as schema, current_setting('transaction_read_only')::bool as "readOnly",
       has_schema_privilege(current_schema(), 'create') as "mayCreateTables",
       coalesce(
         (select has_schema_privilege(oid, 'usage') and (has_schema_privilege(oid, 'create')
            or exists (select from pg_class where relnamespace = n.oid)) from pg_namespace n where nspname = $1),
         has_database_privilege(current_database(), 'create')) as "mayUseQueue",
       (select string_agg(t.relname, ', ' order by t.relname) from pg_class t join pg_class ledger using (relnamespace, relowner)
          where ledger.oid = to_regclass('hagg_migrations') and t.relkind = 'r'
          and not has_any_column_privilege(t.oid, 'select, insert')) as barred,
       (select json_object_agg(name, current_setting(name)) from unnest($2::text[]) name) as settings`,
    [queueSchema, neededSettings.map(({ name }) => name)],
  )
  // A select without a table gives one row.
  return facts as Facts
}

/** A user who may not create tables is at fault only where `migrating`: another may run the migrations. */
export async function postgresFaults(server: Queryable, { migrating = false } = {}): Promise<Fault[]> {
  const facts = await factsOf(server)
  const { role, database, encoding, path, schema, readOnly, mayCreateTables, barred, settings } = facts
  const faults: (Fault | false)[] = [
    encoding !== 'UTF8' && {
      message: `The database's encoding is ${encoding}, not UTF8, so search misses rows or fails, and some text cannot be stored.`,
      fix: `Make another with CREATE DATABASE … OWNER ${role} ENCODING 'UTF8' LOCALE 'C' TEMPLATE template0, and move any data with "hagg db copy".`,
    },
    readOnly && {
      message: 'The database is read-only: it is a standby, or default_transaction_read_only is on.',
      fix: 'Point DB_URL at the primary, or turn that setting off.',
    },
    schema === null && {
      message: `The search_path (${path}) has no schema that exists and that ${role} may use.`,
      fix: `Create that schema, or run as its owner: GRANT USAGE, CREATE ON SCHEMA … TO ${role}.`,
    },
    migrating &&
      schema !== null &&
      !mayCreateTables && {
        message: `No migration can run, since ${role} has no CREATE right in the schema ${schema}.`,
        fix: `Run as its owner: GRANT CREATE ON SCHEMA ${schema} TO ${role}.`,
      },
    barred !== null && {
      message: `${role} has no right to these tables: ${barred}.`,
      fix: `Run as their owner: GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA ${schema} TO ${role}.`,
    },
    ...neededSettings.map(
      ({ name, value, fits, otherwise }) =>
        !fits.test(settings[name] ?? '') && {
          message: `${name} is ${settings[name]}, so ${otherwise}, and behind a pooler the app cannot set it.`,
          fix: `Run ALTER ROLE ${role} IN DATABASE ${database} SET ${name} = '${value}', and have the pooler reconnect.`,
        },
    ),
  ]
  return faults.filter((fault) => fault !== false)
}

export async function queueFault(server: Queryable): Promise<Fault | undefined> {
  const { role, database, mayUseQueue } = await factsOf(server)
  if (mayUseQueue) return undefined
  return {
    message: `No job can run, since ${role} has no CREATE right for the queue's schema ${queueSchema}.`,
    fix: `As the owner of ${database}, run CREATE SCHEMA IF NOT EXISTS ${queueSchema}; GRANT USAGE, CREATE ON SCHEMA ${queueSchema} TO ${role}.`,
  }
}
