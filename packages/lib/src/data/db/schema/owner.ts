import { getTableColumns, type SQL, sql } from 'drizzle-orm'
import { UserError } from '../../../base/errors.ts'
import { type Column, type Ownership, PortableColumn } from './column.ts'
import type { Table } from './table.ts'

/** The column that says whose a table's rows are. */
export interface Owner extends Ownership {
  key: string
  column: Column
}

declare const everyOwner: unique symbol
/** The type of `allOwners`. */
export type AllOwners = SQL & { readonly [everyOwner]: true }

/**
 * Says that code means the rows of every owner: to a store's `of`, or as a condition of a query.
 *
 * @example db.delete(tickets).where(and(allOwners, lt(tickets.closedAt, lastYear)))
 */
// The brand exists only as a type.
export const allOwners: AllOwners = sql`1 = 1 /* allOwners */` as AllOwners

/** A table's name in the database, also where it is an alias. */
export const storedName = (table: Table): string => Reflect.get(table, Symbol.for('drizzle:OriginalName'))

const known = new WeakMap<Table, Owner | undefined>()

/** The owner that a table or its alias declares, if it does. */
export function ownerOf(table: Table): Owner | undefined {
  if (known.has(table)) return known.get(table)
  const [owner, second] = Object.entries(getTableColumns(table)).flatMap(([key, column]): Owner | [] =>
    column instanceof PortableColumn && column.marks.ownership
      ? { ...column.marks.ownership, key, column }
      : [],
  )
  if (owner && second) {
    throw new UserError(
      `The table ${storedName(table)} has two owners, ${owner.key} and ${second.key}. Make one a plain reference.`,
    )
  }
  known.set(table, owner)
  return owner
}
