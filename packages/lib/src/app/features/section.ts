import type { Table } from '../../data/db/index.ts'
import type { OwnValues } from '../../data/store/types.ts'
import type { Child } from '../../view/html/index.ts'
import type { Context, User } from '../../web/context/index.ts'
import { rowName } from './activity.ts'
import type { FeatureSet } from './assemble.ts'
import type { Deps } from './deps.ts'

/** A part of the page of another feature's row. */
export interface Section<D = Deps, T extends Table = Table> {
  table: T
  draw(deps: D): (ctx: Context<User>, row: OwnValues<T>) => Child
}

/**
 * Draws something on the page of each row of a table, where that page calls `sectionsOf`. It checks no
 * rights: ask `ctx.mayVisit` or `ctx.can`.
 *
 * @example sections: [section(ticketsTable, ({ comments }) => (ctx, ticket) => <Comments … />)]
 */
export function section<T extends Table, D = Deps>(table: T, draw: Section<D, T>['draw']): Section<D> {
  // It is only ever given rows of its table.
  return { table, draw } as Section<D>
}

/** What other features add to the page of one of this table's rows, and then its history. A guest gets neither. */
export function sectionsOf<T extends Table>(
  features: FeatureSet,
  table: T,
  request: Context,
  row: OwnValues<T>,
): Child {
  if (!request.user) return undefined
  // It has a user.
  const ctx = request as Context<User>
  const sections = features.list.flatMap((feature) =>
    (feature.sections ?? []).map(
      (one) => one.table === table && one.draw(features.depsOf(feature))(ctx, row),
    ),
  )
  return [sections, drawHistory(features, ctx, rowName(table, row))]
}

export const drawHistory = ({ list, depsOf }: FeatureSet, ctx: Context<User>, row: string): Child =>
  list.map((feature) => feature.rowHistory?.(ctx, row, depsOf(feature)))
