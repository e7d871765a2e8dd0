import {
  type ColumnBuilderRuntimeConfig,
  entityKind,
  getTableName,
  type HasDefault,
  type HasGenerated,
  type HasRuntimeDefault,
  type IsPrimaryKey,
  type NotNull,
  sql,
} from 'drizzle-orm'
import { SQLiteColumn, SQLiteColumnBuilder, type SQLiteTable } from 'drizzle-orm/sqlite-core'
import { UserError } from '../../../base/errors.ts'
import { ConstraintError } from './constraint-error.ts'
import {
  char,
  existingKind,
  numeric,
  smallInteger,
  time,
  timestamp,
  unixTime,
  varchar,
} from './existing-kinds.ts'
import { type ColumnKind, decimalKind, type Kind, kinds, type StoredKind } from './kinds.ts'
import { sqlNameOf } from './names.ts'

/** Any column of a table. Also the return type that a reference to a table's own id needs. */
export type Column = SQLiteColumn

/** What `column.owner` was told. */
export interface Ownership {
  kind: 'user' | 'team'
  /** The id that the column refers to. */
  target(): Column
  /** Of the table that lists each team's members, the column for the user. */
  members?: (() => Column) | undefined
}

/** What a column is beyond its type. */
interface Marks {
  ownership?: Ownership
  /** The row that it refers to is a part of this one, as a file is. */
  holds?: boolean
  searchable?: boolean
  /** The key of the text whose order it holds. */
  orderOf?: string
  key?: string
  /** Its table is not ours. Only such a table may have the marks below. */
  existing?: boolean
  sqlName?: string
  type?: Kind
  /** The database fills it in where an insert leaves it out. */
  byDatabase?: boolean
}

/** Drizzle's SQLite core is only the notation: a column's values suit either driver. */
export class PortableColumn extends SQLiteColumn {
  static override readonly [entityKind]: string = 'PortableColumn'
  readonly kind: ColumnKind | 'decimal'
  /** The digits after the point, of a decimal alone. */
  readonly places: number | undefined
  readonly stored: StoredKind
  override readonly enumValues: string[] | undefined
  /** @internal */
  readonly marks: Marks
  /** @internal */
  readonly type: Kind

  constructor(
    table: SQLiteTable,
    config: ColumnBuilderRuntimeConfig<unknown>,
    kind: StoredKind,
    values: string[] | undefined,
    marks: Marks = {},
  ) {
    super(table, config)
    this.marks = marks
    this.stored = kind
    this.places = kinds[kind].places
    this.type = marks.type ?? (marks.existing ? existingKind(kind) : kinds[kind])
    // Only the kinds of decimal have places.
    this.kind = kind === 'uuid' ? 'text' : this.places === undefined ? (kind as ColumnKind) : 'decimal'
    this.enumValues = values
  }

  getSQLType(): string {
    return this.type.sqlite
  }

  /** What only one of the databases would take is refused for both. A write also says which database it is for. */
  encode(value: unknown, writtenTo?: 'sqlite' | 'postgres'): unknown {
    if (value === null) return null
    const { fits, expects, limit, encode } = this.type
    // `fits` has checked it for `limit`.
    const rule =
      value === undefined || !fits(value) ? expects : writtenTo && limit?.(value as never, writtenTo)
    if (rule) {
      throw new ConstraintError(
        'check',
        getTableName(this.table),
        [this.marks.key ?? this.name],
        `must be ${rule}`,
      )
    }
    return encode ? encode(value) : value
  }

  /** The value for a comparison, where a number that cannot be an id matches no row. */
  override mapToDriverValue(value: unknown): unknown {
    const impossibleId = this.kind === 'id' && typeof value === 'number' && !Number.isSafeInteger(value)
    return impossibleId ? null : this.encode(value)
  }

  override mapFromDriverValue(value: unknown): unknown {
    const { decode } = this.type
    // Each kind's decoder names the driver types that it meets.
    return decode ? decode(value as never) : value
  }
}

/** What `column.text()` and its siblings return: chain `.notNull()`, `.default()` and the like. */
export class ColumnBuilder<T> extends SQLiteColumnBuilder<{
  name: ''
  dataType: 'custom'
  columnType: 'PortableColumn'
  data: T
  driverParam: unknown
  enumValues: undefined
}> {
  static override readonly [entityKind]: string = 'PortableColumnBuilder'
  readonly #kind: StoredKind
  readonly #values: string[] | undefined
  #marks: Marks | undefined

  constructor(kind: StoredKind, values?: string[], marks?: Marks) {
    super('', 'custom', 'PortableColumn')
    this.#kind = kind
    this.#values = values
    this.#marks = marks
  }

  /** Puts a text into the table's search index, which a store's search then uses by itself. */
  searchable(): this {
    return this.mark({ searchable: true })
  }

  /** In an `existingTable`: its name in SQL, where that is not its key in snake_case. */
  named(sqlName: string): this {
    return this.mark({ sqlName })
  }

  /** In an `existingTable`: the database has a default that only it can work out, such as a counter or the clock. */
  databaseDefault(): HasDefault<this> {
    this.config.hasDefault = true
    // As Drizzle's own `default` does.
    return this.mark({ byDatabase: true }) as HasDefault<this>
  }

  /** In an `existingTable`: the database works out its value, and nobody can write it. */
  computed(): HasGenerated<this, { type: 'always' }> {
    return this.databaseDefault().generatedAlwaysAs(sql`null`)
  }

  /** @internal */
  mark(more: Marks): this {
    this.#marks = { ...this.#marks, ...more }
    return this
  }

  /** Drizzle calls this with the column's key, just before `build`. */
  protected setName(key: string): void {
    if (!/^[a-z][a-zA-Z0-9]*$/.test(key)) {
      throw new UserError(`The column key "${key}" must be camelCase: ASCII letters and digits only.`)
    }
    this.config.name = this.mark({ key }).#marks?.sqlName ?? sqlNameOf(key)
    this.config.keyAsName = false
  }

  protected build(table: SQLiteTable): PortableColumn {
    const hasDefault = this.config.hasDefault || this.#kind === 'id'
    return new PortableColumn(table, { ...this.config, hasDefault }, this.#kind, this.#values, this.#marks)
  }
}

type IdBuilder = HasDefault<IsPrimaryKey<NotNull<ColumnBuilder<number>>>>

/** A column's type carries its `driverParam`, which nothing else reads, on to the table's. */
type OwnerBuilder<Kind> = NotNull<ColumnBuilder<number>> & { _: { driverParam: { owner: Kind } } }

type OrderBuilder = ColumnBuilder<string> & { _: { driverParam: { order: true } } }

const typed = <T>(kind: StoredKind, type: Kind): ColumnBuilder<T> =>
  new ColumnBuilder(kind, undefined, { type })

/**
 * The column types that work alike on SQLite and PostgreSQL. All but `id`, `owner` and `createdAt` start out
 * nullable.
 */
export const column = {
  /** A primary key that the database counts up and never gives out twice. */
  // The database supplies the default, so no builder call marks it in the type.
  id: (): IdBuilder => new ColumnBuilder<number>('id').primaryKey() as IdBuilder,
  /**
   * Says that each row belongs to a user or to a team, and is deleted with them. A query that names no owner
   * then throws. With `members`, a reference to a user takes only those of the row's team.
   *
   * @example userId: column.owner('user', () => users.id)
   */
  owner: <Kind extends 'user' | 'team'>(
    kind: Kind,
    target: () => Column,
    { members }: { members?: () => Column } = {},
  ): OwnerBuilder<Kind> =>
    new ColumnBuilder<number>('integer', undefined, { ownership: { kind, target, members } })
      .notNull()
      // The mark exists only as a type.
      .references(target, { onDelete: 'cascade' }) as OwnerBuilder<Kind>,
  text: (): ColumnBuilder<string> => new ColumnBuilder('text'),
  /**
   * Gives a store's order by this text an index. Drizzle's writes fill it in, and a store leaves it out of its rows.
   *
   * @example titleOrder: column.orderOf('title')
   */
  // The mark exists only as a type.
  orderOf: (key: string): OrderBuilder =>
    new ColumnBuilder('text', undefined, { orderOf: key }) as OrderBuilder,
  /** Any safe integer. Also the type of a reference to an `id`. */
  integer: (): ColumnBuilder<number> => new ColumnBuilder('integer'),
  bigint: (): ColumnBuilder<bigint> => new ColumnBuilder('bigint'),
  float: (): ColumnBuilder<number> => new ColumnBuilder('float'),
  /** An exact number of up to 18 digits, as a string with this many places: `'12.50'`. */
  decimal: (places = 2): ColumnBuilder<string> => new ColumnBuilder(decimalKind(places)),
  boolean: (): ColumnBuilder<boolean> => new ColumnBuilder('boolean'),
  /** A moment, to the millisecond. */
  instant: (): ColumnBuilder<Date> => new ColumnBuilder('instant'),
  /** The moment of the insert, by the app's clock, unless the insert gives one. */
  createdAt: (): HasRuntimeDefault<HasDefault<NotNull<ColumnBuilder<Date>>>> =>
    new ColumnBuilder<Date>('instant').notNull().$defaultFn(() => new Date()),
  /** A calendar day without a zone, as `YYYY-MM-DD`. */
  date: (): ColumnBuilder<string> => new ColumnBuilder('date'),
  json: <T = unknown>(): ColumnBuilder<T> => new ColumnBuilder('json'),
  enum: <const T extends string>(values: readonly T[]): ColumnBuilder<T> =>
    new ColumnBuilder('enum', [...values]),
  bytes: (): ColumnBuilder<Uint8Array> => new ColumnBuilder('bytes'),
  uuid: (): ColumnBuilder<string> => new ColumnBuilder('uuid'),

  // Only for an `existingTable`.
  /** Text of at most this many characters. */
  varchar: (length: number): ColumnBuilder<string> => typed('text', varchar(length)),
  /** The same, read without the spaces that PostgreSQL fills it up with. */
  char: (length: number): ColumnBuilder<string> => typed('text', char(length)),
  int16: (): ColumnBuilder<number> => typed('integer', smallInteger(16)),
  int32: (): ColumnBuilder<number> => typed('integer', smallInteger(32)),
  /** SQL's own exact number, as a string: `'12.50'`. Unlike a `decimal`, it is the amount in SQL too. */
  numeric: (precision?: number, scale?: number): ColumnBuilder<string> =>
    typed('text', numeric(precision, scale)),
  /**
   * A date and time without a zone, as `YYYY-MM-DDTHH:MM:SS` with any fraction. It is text, so no zone can shift it.
   * On SQLite, `separator` is what a write puts between the two.
   */
  timestamp: ({ separator = ' ' }: { separator?: ' ' | 'T' } = {}): ColumnBuilder<string> =>
    typed('text', timestamp(separator)),
  /** A time of day, as `HH:MM:SS`. */
  time: (): ColumnBuilder<string> => typed('text', time),
  /** An instant that is stored as a count since 1970. */
  unixTime: (unit: 'seconds' | 'milliseconds'): ColumnBuilder<Date> => typed('instant', unixTime(unit)),
}
