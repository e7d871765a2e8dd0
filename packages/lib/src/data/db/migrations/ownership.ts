// Which tables of a database the migrations have made, and which are some other program's.
import { UserError } from '../../../base/errors.ts'
import { printable } from '../../../base/text/index.ts'
import { type Queryable, rowsOf } from '../drivers/driver.ts'
import { queueSchema } from '../drivers/postgres-faults.ts'
import type { Dialect } from '../drivers/url.ts'
import { type Database, driverKey } from '../query/database.ts'
import { quote } from '../schema/names.ts'
import type { Migration } from './files.ts'
import { compare, migrationsIn } from './status.ts'
import { unquote, visible } from './syntax.ts'

export interface StoredTable {
  name: string
  /** Its schema, unless that is the one in which migrations make their tables. */
  schema: string | null
  type: 'table' | 'view' | 'materialized view' | 'virtual'
  /** A query finds it by its bare name. */
  visible: boolean
  /** It was there before the first migration had run. */
  early: boolean
}

const listing: Record<Dialect, string> = {
  sqlite: `select s.name, null as schema, t.type, 1 as visible,
      coalesce(s.rowid < (select rowid from sqlite_schema where name = 'hagg_migrations'), 1) as early
    from sqlite_schema s join pragma_table_list t on t.name = s.name and t.schema = 'main'
    where s.type in ('table', 'view') and t.type <> 'shadow' and s.name not glob 'sqlite_*'
    and s.name <> 'hagg_migrations' order by s.name`,
  postgres: `select relname as name, nullif(nspname, current_schema()) as schema, pg_table_is_visible(c.oid) as visible,
      case relkind when 'v' then 'view' when 'm' then 'materialized view' else 'table' end as type,
      coalesce(c.oid < to_regclass('hagg_migrations'), true) as early
    from pg_class c join pg_namespace n on n.oid = relnamespace
    where relkind in ('r', 'p', 'f', 'v', 'm') and not relispartition and relname <> 'hagg_migrations'
    and nspname !~ '^(pg_|information_schema$|${queueSchema}$)'
    and c.oid not in (select objid from pg_depend where deptype = 'e') order by relname`,
}

export const storedTables = (source: Queryable, dialect: Dialect): Promise<StoredTable[]> =>
  rowsOf(source, listing[dialect])

/** A name as the database compares it. */
export const folded = (name: string, dialect: Dialect): string =>
  dialect === 'sqlite' ? name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : name

/** What a file does to the list of tables and views. `tolerant` is a creation that one of that name does not stop. */
function stepsIn(
  { text }: Migration,
  dialect: Dialect,
): { made?: string; gone?: string; tolerant?: boolean }[] {
  const words = visible(text)
  const nameAt = (at: number) => {
    const word = words[words[at + 1] === '.' ? at + 2 : at] ?? ''
    return /^["`]/.test(word) ? folded(unquote(word), dialect) : word.toLowerCase()
  }
  const phrase = (from: number, to: number) => words.slice(Math.max(from, 0), to).join(' ').toLowerCase()
  return words.flatMap((word, at) => {
    if (!/^(table|view)$/i.test(word)) return []
    const condition = /^if (not )?exists/.exec(phrase(at + 1, at + 4))?.[0].split(' ').length ?? 0
    const [before, start] = [phrase(at - 3, at), at + 1 + condition]
    if (/\bcreate( virtual| unlogged| materialized| or replace)?$/.test(before))
      return { made: nameAt(start), tolerant: condition > 0 || before.endsWith('replace') }
    if (/\bdrop( materialized)?$/.test(before)) return { gone: nameAt(start) }
    const isRename = before.endsWith('alter') && phrase(start + 1, start + 3) === 'rename to'
    return isRename ? { gone: nameAt(start), made: nameAt(start + 3) } : []
  })
}

/** The tables and views that these files leave. */
function madeBy(files: Migration[], dialect: Dialect): Set<string> {
  const names = new Set<string>()
  for (const { made, gone } of files.flatMap((file) => stepsIn(file, dialect))) {
    if (gone) names.delete(gone)
    if (made) names.add(made)
  }
  return names
}

export interface Ownership {
  ours: StoredTable[]
  /** Those that no applied migration makes. */
  others: StoredTable[]
  /** Of those, the ones whose name a pending migration needs. */
  clashing: StoredTable[]
  /** Whether any migration has been applied. */
  migrated: boolean
}

export async function ownershipIn(db: Database, folder: string): Promise<Ownership> {
  const { dialect, [driverKey]: source } = db
  const files = migrationsIn(folder, dialect)
  // The tables first: one that another process makes meanwhile is then either unseen or recorded.
  const stored = await storedTables(source, dialect)
  const status = await compare(source, dialect, files)
  const { applied = [], pending = [] } = Object.groupBy(files, (file) =>
    status.some(({ name, appliedAt }) => name === file.name && appliedAt) ? 'applied' : 'pending',
  )
  const made = madeBy(applied, dialect)
  const { ours = [], others = [] } = Object.groupBy(stored, ({ name, schema }) =>
    !schema && made.has(folded(name, dialect)) ? 'ours' : 'others',
  )
  const steps = pending.flatMap((file) => stepsIn(file, dialect))
  const clashing = others.filter(({ name, schema }) => {
    const first = steps.find(({ made, gone }) => [made, gone].includes(folded(name, dialect)))
    return !schema && first?.made === folded(name, dialect) && !first.tolerant
  })
  return { ours, others, clashing, migrated: status.some(({ appliedAt }) => appliedAt) }
}

/** For a message. */
export const namesOf = (tables: readonly Pick<StoredTable, 'name' | 'schema'>[]): string =>
  tables.map(({ name, schema }) => printable(schema ? `${schema}.${name}` : name)).join(', ')

/** Throws, with the cure, if the migrations need a name that another program's table has. */
export function refuseClashes({ clashing, migrated }: Ownership, dialect: Dialect): void {
  if (clashing.length === 0) return
  const renames = clashing.map(({ name, type }) =>
    printable(
      `  ALTER ${type.replace('virtual', 'table').toUpperCase()} ${quote(name)} RENAME TO ${quote(`existing_${name}`)};`,
    ),
  )
  const apart = [
    "Or leave them as they are, and keep the app's tables in a schema of their own. Run CREATE SCHEMA hagg, and add to DB_URL:",
    '  ?options=-csearch_path%3Dhagg,public',
  ]
  throw new UserError(
    [
      `The database already has ${namesOf(clashing)}, which no migration made, and the app needs ${clashing.length > 1 ? 'these names for tables' : 'that name for a table'} of its own. Nothing was changed.`,
      'Rename what is there, also in any other program that uses it:',
      ...renames,
      ...(dialect === 'postgres' && !migrated ? apart : []),
    ].join('\n'),
  )
}
