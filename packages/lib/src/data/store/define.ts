import type { Database, Table } from '../db/index.ts'
import { type ChoiceQuery, choicesOf } from './choices.ts'
import { having, valuesOf } from './conditions.ts'
import { type Dependent, dependentsOf } from './dependents.ts'
import { type AnyOptions, type Attribute, type Model, modelOf, type Target } from './model.ts'
import { readers } from './reading.ts'
import type {
  AnyRow,
  Joined,
  Linked,
  Named,
  NewWith,
  Presentation,
  Reader,
  RowWith,
  StoreHooks,
  Writer,
} from './types.ts'
import { type Locking, writers } from './writing.ts'

/** Forms, lists and actions reach the rest of a store through this key. It is not exported from the package. */
export const innerKey: unique symbol = Symbol('store')

/** A store whose keys go by name, with what the parts that draw it need. */
export interface Inner extends Reader<AnyRow>, Writer<AnyRow, AnyRow>, Locking {
  model: Model
  db: Database
  /** The values of an enum with their names. */
  values(attribute: Attribute): ReturnType<typeof valuesOf>
  choices(target: Target, query: ChoiceQuery): Promise<Named<unknown>[]>
  dependents(rows: readonly AnyRow[]): Promise<Dependent[]>
}

/** Any store of such rows, whatever it takes for a new one. */
export interface Rows<Row> extends Reader<Row> {
  readonly [innerKey]: Inner
}

/** The queries that every table needs. */
export interface Store<Row, New> extends Rows<Row>, Writer<Row, New> {
  /**
   * The store of just the rows that have these values. New rows get them, and no update changes them.
   *
   * @example await comments.of({ ticketId: ticket.id }).page()
   */
  of<K extends keyof Row & keyof New>(values: Pick<Row, K>): Store<Row, Omit<New, K>>
}

/** A store as declared. Call it to use it on a database. */
export interface StoreDefinition<Row, New> {
  (db: Database, hooks?: StoreHooks<Row>): Store<Row, New>
  readonly [innerKey]: Model
}

/** The row of a store or of its definition: `RowOf<typeof ticketStore>`. */
export type RowOf<S> =
  S extends StoreDefinition<infer Row, infer _> ? Row : S extends Rows<infer Row> ? Row : never

type None = Record<never, never>

/**
 * Declares how a table's rows are read, searched, sorted and written. Other queries are plain Drizzle beside it.
 *
 * @example
 * const ticketStore = defineStore(tickets, {
 *   title: 'subject',
 *   with: { assignee: users.name },
 *   many: { tags: [ticketTags.tagId, tags.name] },
 * })
 * const { rows } = await ticketStore(db).page({ q: 'printer', sort: 'assigneeId' })
 */
export function defineStore<
  T extends Table,
  const With extends Record<string, Joined> = None,
  const Many extends Record<string, Linked> = None,
  Omitted extends keyof T['$inferSelect'] = never,
>(
  table: T,
  options: {
    /** Further values of each row: a name from a referenced table, or SQL. */
    with?: With
    /** Lists that are kept in a link table. They are written as keys. */
    many?: Many
    /** Columns that are written but never read, such as a password's hash. */
    omit?: readonly Omitted[]
  } & NoInfer<Presentation<RowWith<T, With, Many, Omitted>>> = {},
): StoreDefinition<RowWith<T, With, Many, Omitted>, NewWith<T, Many>> {
  // The options have been checked against the table; from here on its values go by name.
  return storeOf(table, options as AnyOptions) as never
}

/** `defineStore` for a table that is known only at run time. */
export function storeOf(table: Table, options: AnyOptions): StoreDefinition<AnyRow, AnyRow> {
  const model = modelOf(table, options)

  function open(db: Database, hooks: StoreHooks<AnyRow> = {}): Store<AnyRow, AnyRow> {
    const [readerOf, writerOf] = [readers(db, model, hooks), writers(db, model, hooks)]
    const shared = {
      model,
      db,
      values: (attribute: Attribute) => valuesOf(attribute, hooks),
      choices: (target: Target, query: ChoiceQuery) => choicesOf(db, target, query),
      dependents: (rows: readonly AnyRow[]) => dependentsOf(db, model, rows),
    }
    function within(fixed: AnyRow): Store<AnyRow, AnyRow> {
      const condition = having(model, fixed)
      const reader = readerOf(condition)
      const { lock, ...writer } = writerOf(fixed, condition, reader)
      return {
        ...reader,
        ...writer,
        // What is fixed already stays so: a store only ever narrows.
        of: (values) => within({ ...values, ...fixed }),
        [innerKey]: { ...reader, ...writer, lock, ...shared },
      }
    }
    return within({})
  }
  return Object.assign(open, { [innerKey]: model })
}
