import type { SQL } from 'drizzle-orm'
import type { SQLiteColumnBuilderBase } from 'drizzle-orm/sqlite-core'
import type { Text } from '../../base/scope.ts'
import type { Column, CursorPage, Page, PageOptions, Table } from '../db/index.ts'
import type { Cursors } from '../db/query/cursor.ts'

/** A row whose table is known only at run time. */
export type AnyRow = Record<string, unknown>

/** A row of another table, as a reference to it is shown. */
export interface Named<Id = number> {
  id: Id
  name: string
}

/** SQL for a value of each row. With a type such as `column.decimal()`, it is read and shown like such a column. */
export type Computed = SQL | readonly [SQL, type: SQLiteColumnBuilderBase]

/** The column that names the rows of a referenced table, if need be after the foreign key; or any SQL. */
export type Joined = Column | readonly [foreignKey: Column, name: Column] | Computed

/** The column of a link table that holds the values, if need be with the column that names them. */
export type Linked = Column | readonly [foreignKey: Column, name: Column]

type DataOf<C> = C extends Column ? C['_']['data'] : never
type JoinedValue<J> =
  J extends SQL<infer Value>
    ? Value
    : J extends readonly [SQL, { _: { data: infer Value } }]
      ? Value | null
      : DataOf<J extends readonly [Column, infer Name] ? Name : J> | null
type Flat<T> = { [K in keyof T]: T[K] } & {}

/** The keys of a table's `column.orderOf`s. */
type OrdersIn<T extends Table, Columns extends Record<string, Column> = T['_']['columns']> = {
  [K in keyof Columns]: Columns[K]['_']['driverParam'] extends { order: true } ? K : never
}[keyof Columns]

/** The values of a table's own that a store reads. */
export type OwnValues<T extends Table> = Omit<T['$inferSelect'], OrdersIn<T>>

/** A row as a store gives it. */
export type RowWith<T extends Table, With, Many, Omitted extends PropertyKey> = Flat<
  Omit<OwnValues<T>, Omitted> & { -readonly [K in keyof With]: JoinedValue<With[K]> } & {
    -readonly [K in keyof Many]: readonly (Many[K] extends readonly [infer Id, Column]
      ? Named<DataOf<Id>>
      : DataOf<Many[K]>)[]
  }
>

/** What a store takes for a new row. */
export type NewWith<T extends Table, Many> = Flat<
  T['$inferInsert'] & {
    -readonly [K in keyof Many]?: readonly DataOf<
      Many[K] extends readonly [infer Id, Column] ? Id : Many[K]
    >[]
  }
>

/** The key and the kind of a table's `column.owner`; `never` without one. */
export type OwnerIn<T extends Table, Columns extends Record<string, Column> = T['_']['columns']> = {
  [K in keyof Columns]: Columns[K]['_']['driverParam'] extends { owner: infer Kind }
    ? { key: K; kind: Kind }
    : never
}[keyof Columns]

/** What people see of a store's rows, and how they are found. */
export interface Presentation<Row> {
  /** What names a row. Without it, or where it is blank, the row's key does. */
  title?: keyof Row & string
  /** Default: the key in words. */
  labels?: { [K in keyof Row]?: Text }
  /** What each value of an enum or a boolean is called. */
  valueLabels?: { [K in keyof Row]?: Readonly<Record<`${Row[K] & (string | boolean)}`, Text>> }
  /** For a reference: which rows of the other table its field offers and accepts. */
  offer?: { [K in keyof Row]?: SQL }
  /** An indexed column with the same order, to sort by instead. */
  sortBy?: { [K in keyof Row]?: Column }
  /** A column to search instead, which holds the value's `plainKey`. Several values may share one. */
  searchBy?: { [K in keyof Row]?: Column }
}

/** One write. A new row has no `before`, and a deleted one no `after`. */
export interface Change<Row> {
  before?: Row
  after?: Row
  /** `after`, or else `before`. */
  row: Row
}

/** What a store takes from the running app. */
export interface StoreHooks<Row> {
  /** Runs in the transaction of each write that changed something. If it throws, the write is undone. */
  afterChange?(change: Change<Row>): unknown
  /** The values that a text can have, where only the app knows them. It is then treated like an enum. */
  values?: { [K in keyof Row]?: () => readonly string[] }
}

/** The value of the primary key, or an object with its columns, such as the row itself. */
export type Key<Row> = Row extends { id: infer Id }
  ? Id | { id: Id }
  : Partial<Row> | string | number | bigint

type One<Value> = Value extends readonly (infer Item)[] ? (Item extends Named<infer Id> ? Id : Item) : Value

/** `from` and `until` are included. Of several values, one must fit. */
export interface Bounds<Value> {
  is?: Value | undefined
  from?: Value | undefined
  until?: Value | undefined
  /** Whether there is a value at all. */
  set?: boolean | undefined
}

/** Which rows. All parts must hold. */
export interface Selection<Row> {
  /** Words, each of which must be in one of the `search` values, whatever the case and accents. */
  q?: string | undefined
  /** Default: the title. */
  search?: readonly (keyof Row & string)[] | undefined
  filter?: { [K in keyof Row]?: Bounds<NonNullable<One<Row[K]>>> } | undefined
  /** Any other condition. A query that has one is built anew each time. */
  where?: SQL | undefined
}

/** Which rows, and in what order. */
export interface Query<Row> extends Selection<Row> {
  /** Default: the primary key, highest first. */
  sort?: (keyof Row & string) | undefined
  dir?: 'asc' | 'desc' | undefined
}

export interface SliceQuery<Row> extends Query<Row>, Cursors {
  /** 25 by default, 100 at most. */
  limit?: number | undefined
}

/** How many rows there are, up to 10,000. */
export interface Count {
  total: number
  /** There are more than `total`. */
  more?: true
}

/** A page by its number or, of a list that has `more` than were counted, by its cursors. */
export type ListPage<Row> = Count & (Page<Row> | CursorPage<Row>)

/** Reads a table's rows. */
export interface Reader<Row> {
  find(key: Key<Row>): Promise<Row | undefined>
  page(query?: Query<Row> & PageOptions & Cursors): Promise<ListPage<Row>>
  /** The rows after or before a cursor. It counts none. */
  slice(query?: SliceQuery<Row>): Promise<CursorPage<Row>>
  /** It reads every matching row. */
  count(selection?: Selection<Row>): Promise<number>
  /** It stops at 10,000. */
  boundedCount(selection?: Selection<Row>): Promise<Count>
  /** Every matching row at once. */
  list(query?: Query<Row>): Promise<Row[]>
  /** Every matching row in key order, a hundred at a time. */
  each(selection?: Selection<Row>): AsyncIterable<Row>
}

/** Changes a table's rows. A key that names no row is a 404. */
export interface Writer<Row, New> {
  add: (values: New) => Promise<Row>
  /** Writes the values that differ. A function gets the row as it is, and nobody else can change it meanwhile. */
  update: (key: Key<Row>, changes: Partial<New> | ((row: Row) => Partial<New>)) => Promise<Row>
  /** Gives the row as it was. */
  delete(key: Key<Row>): Promise<Row>
}
