import Sqlite from 'better-sqlite3'
import { ConstraintError } from '../schema/constraint-error.ts'
import { constrainedKeys, keyOf, writtenIn } from '../schema/names.ts'
import { DatabaseUnavailableError, QueryError } from './errors.ts'

/** Without Node-API 10, better-sqlite3 crashes the process when it opens a file. */
export function requireNodeApi(): void {
  if (Number(process.versions.napi) >= 10) return
  throw new DatabaseUnavailableError(
    `Node ${process.versions.node} lacks Node-API 10, which SQLite needs. Use Node 24, or 22.17 or a later 22.`,
  )
}

export const isBusy = (error: unknown): boolean =>
  error instanceof Sqlite.SqliteError && /^SQLITE_(BUSY|PROTOCOL)/.test(error.code)

export const closed = (): Error => new DatabaseUnavailableError('The database has been closed.')

/** The portable error for one of SQLite's. `values` is absent for a script. */
export function translate(error: unknown, sqlite: Sqlite.Database, text: string, values?: unknown[]): Error {
  if (!sqlite.open) return closed()
  const message = error instanceof Error ? error.message : String(error)
  const code = error instanceof Sqlite.SqliteError ? error.code : undefined
  if (/^SQLITE_(FULL|IOERR|CANTOPEN|READONLY|CORRUPT|NOTADB)/.test(code ?? '')) {
    return new DatabaseUnavailableError(`Cannot use the database ${sqlite.name}: ${message}.`)
  }
  const [, rule, subject = ''] = /^([A-Z ]+) constraint failed(?:: (.*))?/s.exec(message) ?? []
  // A few messages, such as the one for a bad JSON path, quote a value.
  if (!rule || !values) return new QueryError(values ? message.replace(/'.*'/s, "'…'") : message, code, text)

  const table = writtenIn(text)
  if (rule === 'FOREIGN KEY') return brokenReference(sqlite, table, text, values)
  if (rule === 'CHECK') {
    const columns = constrainedKeys(table, subject)
    return new ConstraintError('check', table, columns, subject)
  }
  // It reads "table.a, table.b", and a name may have any sign in it.
  const names = subject.startsWith(`${table}.`)
    ? `, ${subject}`.split(`, ${table}.`).slice(1)
    : [...subject.matchAll(/\.(\w+)/g)].map(([, name = '']) => name)
  const columns = names.map(keyOf)
  return new ConstraintError(rule === 'UNIQUE' ? 'unique' : 'not-null', table, columns)
}

/** SQLite does not say which reference broke, so the statement is tried again, inspected and undone. */
function brokenReference(sqlite: Sqlite.Database, table: string, text: string, values: unknown[]): Error {
  const broken = (scope: string | null) =>
    sqlite
      .prepare<[string | null], { table: string; from: string; rows: number }>(
        `select broken."table", key."from", count(*) as "rows" from pragma_foreign_key_check(?) broken
         join pragma_foreign_key_list(broken."table") key on key.id = broken.fkid group by 1, key.id, key.seq`,
      )
      .all(scope)
  /** Another program may have left broken references of its own. */
  function find(scope: string | null) {
    sqlite.prepare(text).run(values)
    const after = broken(scope)
    sqlite.exec('rollback to diagnosis')
    if (after.length === 0) return undefined
    const before = broken(scope).map((one) => JSON.stringify(one))
    return after.find((one) => !before.includes(JSON.stringify(one)))
  }
  let found: ReturnType<typeof find>
  sqlite.exec('savepoint diagnosis; pragma defer_foreign_keys = on')
  try {
    found = find(table || null) ?? find(null)
  } catch {
    // The violation is certain; only its column stays unknown.
  } finally {
    if (sqlite.inTransaction) sqlite.exec('rollback to diagnosis; release diagnosis')
    sqlite.exec('pragma defer_foreign_keys = off')
  }
  return new ConstraintError('foreign-key', found?.table ?? table, found ? [keyOf(found.from)] : [])
}
