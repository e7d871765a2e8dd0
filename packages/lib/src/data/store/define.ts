import { type AllOwners, allOwners, type Database, type Table } from '../db/index.ts'
import { type ChoiceQuery, choicesReader, type Narrowing } from './choices.ts'
import { anyOwner, having, valuesOf } from './conditions.ts'
import { type Dependent, dependentsOf } from './dependents.ts'
import { type AnyOptions, type Attribute, type Model, modelOf, type Target } from './model.ts'
import { ownerValues } from './owners.ts'
import { readers, type Slicing } from './reading.ts'
import type {
  AnyRow,
  Joined,
  Linked,
  Named,
  NewWith,
  OwnerIn,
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
export interface Inner extends Reader<AnyRow>, Writer<AnyRow, AnyRow>, Locking, Slicing {
  model: Model
  db: Database
  of(values: AnyRow): Reader<AnyRow>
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
  /** For a table that has no owner, but refers to one that has. */
  of(everyone: AllOwners): Store<Row, New>
}

/** The store of a table that has an owner. It hands out rows only through `of`. */
export interface OwnedStore<Row, New, Kind, K extends PropertyKey> {
  /**
   * One owner's rows. New ones get that owner, and refer only to what is that owner's.
   *
   * @example await tickets.of(ctx.team).page()
   */
  of(
    owner:
      | (Kind extends 'team' ? { id: number; slug: string } : { id: number; username: string })
      | Record<K, number>,
  ): Store<Row, Omit<New, K>>
  /** Everybody's rows, as for a nightly job. */
  of(everyone: AllOwners): Store<Row, New>
  readonly [innerKey]: Inner
}

/** A store as declared. Call it to use it on a database. */
export interface StoreDefinition<Row, New, Opened = unknown> {
  (db: Database, hooks?: StoreHooks<Row>): Opened
  readonly [innerKey]: Model
  /** Carries the types; there is no such value. */
  readonly types?: { row: Row; new: New }
}

/** No form or list may name the owner, so a definition's `New` lacks it. */
type Definition<Row, New, Owner> = [Owner] extends [never]
  ? StoreDefinition<Row, New, Store<Row, New>>
  : Owner extends { kind: infer Kind; key: infer K extends PropertyKey }
    ? StoreDefinition<Row, Omit<New, K>, OwnedStore<Row, New, Kind, K>>
    : never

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
): Definition<RowWith<T, With, Many, Omitted>, NewWith<T, Many>, OwnerIn<T>> {
  // The options have been checked against the table; from here on its values go by name.
  return storeOf(table, options as AnyOptions) as never
}

/** `defineStore` for a table that is known only at run time. */
export function storeOf(
  table: Table,
  options: AnyOptions,
): StoreDefinition<AnyRow, AnyRow, Store<AnyRow, AnyRow>> {
  const model = modelOf(table, options)

  function open(db: Database, hooks: StoreHooks<AnyRow> = {}): Store<AnyRow, AnyRow> {
    const [readerOf, writerOf] = [readers(db, model, hooks), writers(db, model, hooks)]
    const choicesOf = choicesReader(db, model)
    const shared = {
      model,
      db,
      values: (attribute: Attribute) => valuesOf(attribute, hooks),
      dependents: (rows: readonly AnyRow[]) => dependentsOf(db, model, rows),
    }
    function within(narrowing: Narrowing): Store<AnyRow, AnyRow> {
      const { fixed, everyOwner } = narrowing
      const condition = [...having(model, fixed), ...(everyOwner ? anyOwner(model) : [])]
      const lacking = model.owner && !everyOwner && !(model.owner.key in fixed) && model.owner
      const choices: Inner['choices'] = (target, query) => choicesOf(narrowing, target, query)
      const { sliceOf, tally, ...reader } = readerOf(condition)
      const { lock, findAll, ...writer } = writerOf(fixed, condition, reader)

      function of(given: AnyRow | AllOwners): Store<AnyRow, AnyRow> {
        if (given === allOwners) return within({ fixed, everyOwner: true })
        // It is not `allOwners`.
        const values = lacking ? ownerValues(model, lacking, given as AnyRow) : given
        // What is fixed already stays so: a store only ever narrows.
        return within({ fixed: { ...values, ...fixed }, everyOwner })
      }
      return {
        ...reader,
        ...writer,
        of,
        [innerKey]: { ...reader, ...writer, of, lock, findAll, sliceOf, tally, choices, ...shared },
      }
    }
    return within({ fixed: {}, everyOwner: false })
  }
  return Object.assign(open, { [innerKey]: model })
}
