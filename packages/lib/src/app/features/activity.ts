import { getTableName } from 'drizzle-orm'
import { describeColumns, type Table } from '../../data/db/index.ts'
import type { OwnValues } from '../../data/store/types.ts'
import { plain } from '../../data/store/values.ts'

/** Something that happened, for whoever keeps a record. Who did it is `currentScope().actor`. */
export interface Activity {
  /** Such as `user.create`. */
  action: string
  /** What it was done to. */
  subject?: string
  /** Never secrets. `before` and `after` are shown as a table, and so is each `{ from, to }`. */
  details?: Record<string, unknown>
  /** The row in whose history it belongs: `rowName(users, user)`. */
  row?: string
  /** What people call the subject, where that is a key. */
  title?: string
  /** What the keys in `before` and `after` stood for just then. */
  names?: Record<'before' | 'after', Record<string, string>>
}

/** An activity as it is read later. */
export interface PastActivity {
  /** A username, or words such as "The command line". */
  actor: string
  /** Its title, or else its subject. */
  subject: string
  /** One of its details as text; empty if it has none of that name. */
  detail(key: string): string
}

/** How one action is told, in the reader's language. */
export interface Telling {
  sentence(activity: PastActivity): string
  /** What a key of the details is called, and how a value of it reads. */
  label?(key: string): string | undefined
  value?(key: string, value: unknown): string | undefined
}

/** For a feature's `activities`, by action. */
export type Tellings = Readonly<Record<string, Telling | Telling['sentence']>>

/** Names one row among those of all tables, such as `users/12`. */
export function rowName<T extends Table>(table: T, row: Partial<OwnValues<T>>): string {
  const keys = describeColumns(table).filter(({ primaryKey }) => primaryKey)
  return [
    getTableName(table),
    ...keys.map((key) => encodeURIComponent(String(plain(key, Reflect.get(row, key.key))).toWellFormed())),
  ].join('/')
}
