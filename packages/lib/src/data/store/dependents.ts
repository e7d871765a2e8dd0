// Foreign keys are read from the database's catalogue, so a feature's table needs no list of those that refer to it.
import { and, count, getTableName, or, type SQL, sql } from 'drizzle-orm'
import { allOwners, type Database, type Dialect } from '../db/index.ts'
import { keyed, sqlOf } from './conditions.ts'
import type { Model } from './model.ts'
import type { AnyRow } from './types.ts'

/** What deleting some rows does to the rows of one table. */
export interface Dependent {
  table: string
  /** They go too, lose their reference, or keep the deletion from happening. */
  effect: 'deleted' | 'cleared' | 'blocking'
  count: number
}

interface ForeignKey {
  child: string
  parent: string
  from: string[]
  to: string[]
  effect: Dependent['effect']
}

/** A row for each column of each foreign key. */
const catalogue: Record<Dialect, string> = {
  sqlite: `select t.name as child, k.id, coalesce(p.name, k."table") as parent, k."from", k.on_delete as action,
      coalesce(k."to", (select name from pragma_table_info(k."table") where pk = k.seq + 1)) as "to"
    from sqlite_schema t, pragma_foreign_key_list(t.name) k
    left join sqlite_schema p on p.type = 'table' and p.name = k."table" collate nocase where t.type = 'table' order by 1`,
  postgres: `select c.relname as child, k.conname as id, p.relname as parent, a.attname as "from", b.attname as "to",
      case confdeltype when 'c' then 'CASCADE' when 'n' then 'SET NULL' when 'd' then 'SET DEFAULT' end as action
    from pg_constraint k join pg_class c on c.oid = conrelid join pg_class p on p.oid = confrelid
    cross join unnest(conkey, confkey) as pair(own, theirs)
    join pg_attribute a on a.attrelid = c.oid and a.attnum = own
    join pg_attribute b on b.attrelid = p.oid and b.attnum = theirs
    where contype = 'f' and conparentid = 0 and pg_table_is_visible(c.oid) and pg_table_is_visible(p.oid) order by 1`,
}

async function foreignKeys(db: Database): Promise<ForeignKey[]> {
  type Part = Record<'child' | 'id' | 'parent' | 'from' | 'to', string> & { action: string | null }
  const keys = new Map<string, ForeignKey>()
  for (const { child, id, parent, from, to, action } of await db.raw<Part>(catalogue[db.dialect])) {
    const effect = action === 'CASCADE' ? 'deleted' : action?.startsWith('SET') ? 'cleared' : 'blocking'
    const key = keys.get(`${child} ${id}`) ?? { child, parent, from: [], to: [], effect }
    keys.set(`${child} ${id}`, { ...key, from: [...key.from, from], to: [...key.to, to] })
  }
  return [...keys.values()]
}

const name = sql.identifier
const names = (columns: string[]): SQL => sql.join(columns.map(name), sql`, `)

/** The rows of other tables, and further rows of this one, that deleting these rows would touch. */
export async function dependentsOf(
  db: Database,
  model: Model,
  rows: readonly AnyRow[],
): Promise<Dependent[]> {
  const root = getTableName(model.table)
  const all = await foreignKeys(db)
  const keysOf = (table: string, effect: Dependent['effect']) =>
    all.filter((key) => key.child === table && key.effect === effect)

  /** The condition for the rows whose key points at a row that goes. */
  function referring({ from, to, parent }: ForeignKey, trail: string[]): SQL | undefined {
    const gone = trail.includes(parent) ? undefined : going(parent, trail)
    return gone && sql`(${names(from)}) in (select ${names(to)} from ${name(parent)} where ${gone})`
  }

  /** The condition for a table's rows that go; nothing where none can. */
  function going(table: string, trail: string[]): SQL | undefined {
    const cascades = keysOf(table, 'deleted')
    const chosen = table === root ? rows.map((row) => sqlOf(model, keyed(model, row))) : []
    const first = or(...chosen, ...cascades.map((key) => referring(key, [...trail, table])))
    const tree = cascades.filter(({ parent, from }) => parent === table && from.length === 1)
    if (!first || !tree[0]) return first
    const [id, below] = [names(tree[0].to), or(...tree.map(({ from }) => sql`${names(from)} = hagg_key`))]
    return sql`${id} in (with recursive hagg_tree(hagg_key) as (select ${id} from ${name(table)} where ${first}
      union select ${id} from ${name(table)} join hagg_tree on ${below}) select hagg_key from hagg_tree)`
  }

  const dependents: Dependent[] = []
  // A row's links are part of the row.
  const links = model.read.flatMap(({ link, target }) =>
    link && target?.table !== model.table ? getTableName(link.table) : [],
  )
  for (const table of new Set(all.map(({ child }) => child)).difference(new Set(links))) {
    const gone = going(table, [])
    for (const effect of ['deleted', 'cleared', 'blocking'] as const) {
      const touched =
        effect === 'deleted' ? gone : or(...keysOf(table, effect).map((key) => referring(key, [])))
      if (!touched) continue
      // They are found by their references, which never cross owners.
      const where = and(
        allOwners,
        touched,
        gone && effect !== 'deleted' ? sql`(${gone}) is not true` : undefined,
      )
      const [{ total } = { total: 0 }] = await db
        .select({ total: count() })
        .from(sql`${name(table)}`)
        .where(where)
      const others = table === root && effect === 'deleted' ? total - rows.length : total
      if (others > 0) dependents.push({ table, effect, count: others })
    }
  }
  return dependents
}
