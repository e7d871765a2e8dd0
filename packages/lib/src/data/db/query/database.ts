import { type Driver, type Log, rowsOf } from '../drivers/driver.ts'
import { postgresFaults } from '../drivers/postgres-faults.ts'
import { type Dialect, fullSync, locate } from '../drivers/url.ts'
import { OwnerGuard } from '../owners/guard.ts'
import type { Table } from '../schema/table.ts'
import { type Builders, createBuilders, type Values } from './builders.ts'
import { type Observer, Observers } from './observers.ts'
import { Transactions } from './transactions.ts'

/** Migrations and tools reach the connections through this key. It is not exported from the package. */
export const driverKey: unique symbol = Symbol('driver')

/** One handle for the whole app: inside `transaction`, every use of it joins that transaction. */
export interface Database extends Builders {
  readonly dialect: Dialect
  /** As it was given, password included: for clients that need a connection of their own. */
  readonly url: string
  /**
   * Builds a query's SQL once, for code that runs often.
   *
   * @example
   * const byId = db.prepare(db.select().from(users).where(eq(users.id, sql.placeholder('id'))))
   * const [user] = await byId({ id: 7 })
   */
  prepare<Result>(query: Preparable<Result>): (values?: Values) => Promise<Result>
  /** Commits when `work` resolves and rolls back when it throws. Nested, it is a savepoint. */
  transaction<T>(work: () => PromiseLike<T>): Promise<T>
  /**
   * @internal On SQLite: `transaction`, where those of many requests share one commit. Nothing undoes what `work` has
   * written when it throws, so it must do that before it writes, or be a `transaction` itself.
   */
  shareCommit?: (<T>(work: () => Promise<T>) => Promise<T>) | undefined
  /** Inside a transaction: waits for all others that took this name, on any server, to end. */
  lock(name: string): Promise<void>
  /** Runs after the outermost commit and never after a rollback; outside a transaction, at once. */
  afterCommit(callback: () => unknown): void
  /** SQL for one dialect, in the current transaction, with the driver's own placeholders and types. */
  raw<Row = Record<string, unknown>>(text: string, params?: unknown[]): Promise<Row[]>
  /** Rejects with `DatabaseUnavailableError` unless the database answers. */
  ping(): Promise<void>
  close(): Promise<void>
  /** @internal Makes a table's owner known, for SQL that has only its name. */
  meet?(table: Table): void
  /** @internal Tells the observer of each statement but those of migrations, tools and `ping`. Gives what ends that. */
  observe?(observer: Observer): () => void
  readonly [driverKey]: Driver
}

interface Preparable<Result> extends PromiseLike<Result> {
  prepare(): { execute(values?: Values): Promise<NoInfer<Result>> }
}

/**
 * Connects to `sqlite:<path>` or `postgres://…`, loading only that driver. What is wrong with a PostgreSQL
 * that answers goes to `log`, so that its data can still be reached.
 *
 * @example const db = await openDatabase('sqlite:data/app.sqlite', { log })
 */
export async function openDatabase(url: string, { log }: { log?: Log } = {}): Promise<Database> {
  const { dialect, name } = locate(url)
  const driver =
    dialect === 'sqlite'
      ? await (await import('../drivers/sqlite.ts')).openSqlite(name, fullSync.test(url) ? 'full' : 'normal')
      : (await import('../drivers/postgres.ts')).openPostgres(url, log)
  const observers = new Observers(log)
  const transactions = new Transactions(driver, observers, log)
  const guard = new OwnerGuard()

  const db: Database = {
    ...createBuilders(dialect, transactions, guard, observers),
    dialect,
    url,
    prepare(query) {
      const prepared = query.prepare()
      return (values) => prepared.execute(values)
    },
    transaction: (work) => transactions.run(work),
    shareCommit: dialect === 'sqlite' ? (work) => transactions.share(work) : undefined,
    async lock(lockName) {
      if (!transactions.active) throw new Error(`db.lock('${lockName}') must be inside db.transaction().`)
      // A SQLite transaction already excludes every other writer.
      if (dialect === 'postgres')
        await db.raw('select pg_advisory_xact_lock(hashtextextended($1, 0))', [lockName])
    },
    afterCommit: (callback) => transactions.afterCommit(callback),
    async raw(text, params) {
      guard.check(text)
      return rowsOf(transactions, text, params)
    },
    meet: (table) => guard.meet(table),
    observe: (observer) => observers.add(observer),
    ping: async () => void (await driver.query({ text: 'select 1', timeout: 5000 })),
    close: () => transactions.shared?.then(() => driver.close()) ?? driver.close(),
    [driverKey]: driver,
  }
  // A logged or serialised handle must not show the password.
  Object.defineProperty(db, 'url', { enumerable: false })
  try {
    await db.ping()
    if (dialect === 'postgres' && log)
      for (const { message, fix } of await postgresFaults(driver)) log.error({}, `${message} ${fix}`)
  } catch (error) {
    await db.close()
    throw error
  }
  return db
}

/** Opens a database for as long as `use` takes. */
export async function withDatabase<T>(url: string, use: (db: Database) => Promise<T>): Promise<T> {
  const db = await openDatabase(url)
  return use(db).finally(() => db.close())
}
