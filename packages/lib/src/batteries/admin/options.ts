import type { Deps } from '../../app/features/index.ts'
import type { Text } from '../../base/scope.ts'
import type { Column, Table } from '../../data/db/index.ts'
import type { AnyRow } from '../../data/store/types.ts'
import type { IconName } from '../../view/assets/index.ts'
import type { Child } from '../../view/html/index.ts'
import type { Tone } from '../../view/ui/index.ts'
import type { User } from '../../web/context/index.ts'
import type { fieldsFromTable } from '../../web/forms/index.ts'

/** Something to do with one row, or with each of those that are ticked. */
export interface AdminAction<Row, D = Deps> {
  label: Text
  /** A sentence for the page that asks first. */
  confirm?: Text
  danger?: boolean
  /** The toast, such as "3 books were lent." `title` names the first row. */
  done?(what: { count: number; title: string }): string
  /** Which rows it is for. Others are skipped. */
  when?(row: Row): boolean
  /** Runs in one transaction for all rows. Throw an `InvalidInput` to undo them all and say why. */
  run(row: Row, deps: D): PromiseLike<unknown>
}

/** What the panel may do with a table. A column that is named nowhere here is never shown or written. */
export type AdminTableOptions<T extends Table, D = Deps> = Options<T['$inferSelect'], D> & {
  /** The columns that can be written, as `fieldsFromTable` takes them. */
  form?: Partial<Parameters<typeof fieldsFromTable<T, keyof T['$inferSelect']>>[1]>
}

interface Options<R, D> {
  /** In the address, the permissions and the audit log. Lower case. */
  name: string
  /** What its permissions begin with. Default: `admin:<name>`, which no wildcard such as `note:*` matches. */
  permission?: string
  label?: Text
  description?: Text
  icon?: IconName
  /** The heading that it stands under in the menu. */
  section?: Text
  order?: number

  /** The columns of the list, which can be sorted. The first names a row. */
  list: readonly [keyof R, ...(keyof R)[]]
  /** Further columns, for the detail page and the export. */
  details?: readonly (keyof R)[]
  /** Default: the columns of `list`, each relation by its name. */
  search?: readonly { [K in keyof R]: NonNullable<R[K]> extends string ? K : never }[keyof R][]
  filters?: readonly (keyof R)[]
  /** Default: the primary key, highest first. */
  sort?: readonly [keyof R, 'asc' | 'desc']
  /** An indexed column with the same order, to sort by instead. A `column.orderOf` is found without it. */
  sortBy?: { [K in keyof R]?: Column }
  labels?: { [K in keyof R]?: Text }
  /** For an enum column, what each value is called in lists, filters and forms. */
  valueLabels?: { [K in keyof R]?: Readonly<Record<R[K] & string, Text>> }
  /** For an enum or a boolean column, the colour of each value's badge. */
  tones?: { [K in keyof R]?: Readonly<Record<string, Tone>> }
  /** Draws a value that is not null. */
  format?: { [K in keyof R]?: (value: NonNullable<R[K]>, row: R) => Child }
  /** For a foreign key, the text column of the other table that names its rows. */
  relations?: { [K in keyof R]?: Column }

  /** `false` leaves only editing. */
  create?: boolean
  /** Values to save as well or instead. `row` is missing for a new one. It may throw an `InvalidInput`. */
  beforeSave?(values: Partial<R>, more: { row?: R; user: User; deps: D }): Partial<R> | Promise<Partial<R>>
  /** Runs in the transaction of each change that the panel makes. A deleted row comes as it was. */
  afterChange?(row: R, deps: D): unknown
  delete?: boolean
  /** By the name that ends their permission. */
  actions?: Readonly<Record<string, AdminAction<R, D>>>
}

/** The app's components that the pages of a table are drawn with. */
export interface AdminLook {
  Page(props: { title: string; lead?: Child; actions?: Child; children?: Child }): Child
  EmptyState(props: { icon: IconName; children: Child }): Child
  /** The layout names the table above each of its pages, so they need not. */
  hasBreadcrumbs?: boolean
}

export type AnyOptions = Omit<Options<AnyRow, Deps>, 'search' | 'valueLabels'> & {
  valueLabels?: Record<string, Record<string, Text>>
  search?: readonly string[]
  form?: Record<string, true | object>
}
