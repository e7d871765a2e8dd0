import type Sqlite from 'better-sqlite3'
import { quote } from '../schema/names.ts'

/** How to run a read so that it can be stopped, and what in it cannot be. */
export interface Plan {
  /** The same read, but as it walks its tables it calls `in_time()`, and fails unless that gives 1. */
  sql: string
  /** The tables that it goes through without such calls, each with the most rows at which that is still quick. */
  unwatched: { table: string; most: number }[]
  /** Nothing tells how long it takes. */
  unbounded: boolean
}

/** A line of `EXPLAIN`: https://sqlite.org/opcode.html */
interface Step {
  addr: number
  opcode: string
  p1: number
  p2: number
  p3: number
  p4: string | null
}

/** Rows that take some milliseconds to walk, to count, and to search through a virtual table. */
const most = { walked: 20_000, counted: 200_000, virtual: 50_000 }

/** Reading the program of a longer statement is itself slow. */
const longestText = 20_000

/**
 * better-sqlite3 has no interrupt and no progress handler, but a statement can ask a function whether to go on.
 * So each table that the read walks is hidden behind a `WITH` of its name, which SQLite folds into the same loops.
 *
 * Gives nothing for a read that only looks up keys, or that another connection would answer differently.
 */
export function planOf(sqlite: Sqlite.Database, text: string): Plan | undefined {
  const all = <Row>(query: string) => sqlite.prepare<[], Row>(query).all()
  // The method is newer than the package's types. Unlike `prepare`, it needs no values.
  const explain = <Row = Step>(query: string) =>
    (sqlite as unknown as { explain(query: string): Row[] }).explain(query)

  const words = new Set(text.toLowerCase().match(/[\p{L}\d_]+/gu))
  const named = (query: string) =>
    all<{ name: string }>(query).flatMap(({ name }) => (words.has(name.toLowerCase()) ? name : []))
  if (/\b(pragma_|last_insert_rowid|(total_)?changes\s*\()/i.test(text)) return undefined
  if (named('select name from sqlite_temp_schema').length > 0) return undefined
  if (text.length > longestText) return { sql: text, unwatched: [], unbounded: true }

  const plain = explain(text)
  const has = (opcode: RegExp) => plain.some((step) => opcode.test(step.opcode))
  const isAttached = plain.some(({ opcode, p1 }) => opcode === 'Transaction' && p1 !== 0)
  if (isAttached || !has(/^(Next|Prev|VNext|Count|Rewind)$/)) return undefined

  const roots = all<{ rootpage: number; tbl_name: string }>('select rootpage, tbl_name from sqlite_schema')
  const tables = new Map(roots.map((root) => [root.rootpage, root.tbl_name]))
  const walked = new Set(walks(plain, tables).map(({ table }) => table))
  let [sql, program] = [text, plain]
  try {
    const watched = watching(text, [...walked], words.has('rowid'))
    const outline = (query: string, steps: Step[]) =>
      JSON.stringify([
        sqlite
          .prepare(query)
          .columns()
          .map(({ name }) => name),
        shapeOf(steps, tables),
      ])
    const steps = watched ? explain(watched) : plain
    if (watched && outline(watched, steps) === outline(text, plain)) [sql, program] = [watched, steps]
  } catch {
    // A `WITH` cannot stand for a table that has no rowid or is `INDEXED BY`.
  }

  const blind = walks(program, tables).filter(({ watched }) => !watched)
  const counted = uses(program, tables, /^Count$/)
  const virtual = has(/^VOpen$/)
    ? named(`select name from sqlite_schema where type = 'table' and rootpage = 0`)
    : []
  return {
    sql,
    unwatched: [
      // Walks may be nested in one another.
      ...blind.map(({ table }) => ({ table, most: most.walked ** (1 / blind.length) })),
      ...counted.map(({ table }) => ({ table, most: most.counted })),
      ...virtual.map((table) => ({ table, most: most.virtual })),
    ],
    unbounded: explain<{ detail: string }>(`query plan ${text}`).some(
      ({ detail }) => detail === 'RECURSIVE STEP',
    ),
  }
}

/** Gives nothing where the text could mean something else with it. */
function watching(text: string, tables: string[], rowid: boolean): string | undefined {
  // A `WITH` has the rowid only as one more column, which `*` and a natural join would take in.
  if (tables.length === 0 || /\b(oid|_rowid_)\b/i.test(text)) return undefined
  if (rowid && /\*\s*(,|from\b)|\bnatural\b/i.test(text)) return undefined
  // One row in 61 makes the call. `likelihood` tells the planner that the condition drops no rows. The overflow
  // ends the read also in a thread that has been stopped, where the call can neither run nor throw.
  const watch = 'likelihood(rowid % 61 or in_time() or abs(-9223372036854775807 - 1), 1.0)'
  const columns = rowid ? 'rowid as rowid, *' : '*'
  const watches = tables
    .map(quote)
    .map((table) => `${table} as not materialized (select ${columns} from main.${table} where ${watch})`)
  const [own] = /^\s*with(\s+recursive)?\b/i.exec(text) ?? []
  return own ? `${own} ${watches}, ${text.slice(own.length)}` : `with ${watches} ${text}`
}

/** The tables and loops of a program, in order. To count a whole table that is watched takes a loop. */
const shapeOf = (program: Step[], tables: Map<number, string>): unknown[] =>
  program.flatMap(({ opcode, p2 }) => {
    if (opensTable(opcode)) return tables.get(p2)
    return /Open|Next|Prev|Count/.test(opcode) ? opcode.replace('Count', 'Next') : []
  })

const opensTable = (opcode: string): boolean => opcode === 'OpenRead' || opcode === 'ReopenIdx'

/** The steps of that kind whose cursor is on a stored table or its index. */
function uses(program: Step[], tables: Map<number, string>, kind: RegExp): (Step & { table: string })[] {
  const cursors = new Map(
    program.filter(({ opcode }) => opensTable(opcode)).map(({ p1, p2 }) => [p1, tables.get(p2)]),
  )
  return program.flatMap((step) => {
    const table = kind.test(step.opcode) && cursors.get(step.p1)
    return table ? { ...step, table } : []
  })
}

/** Each loop over a table. An `OR` of indexes has one for each, and their common body is a subroutine. */
function walks(program: Step[], tables: Map<number, string>): { table: string; watched: boolean }[] {
  const isCall = ({ opcode, p4 }: Step) => opcode === 'Function' && p4?.startsWith('in_time(')
  return uses(program, tables, /^(Next|Prev)$/).map(({ table, p2: start, addr: end }) => ({
    table,
    watched: program
      .slice(start, end)
      .some((step) => isCall(step) || (step.opcode === 'RowSetTest' && program.slice(end).some(isCall))),
  }))
}
