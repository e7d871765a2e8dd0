import { innerKey, type OwnedStore, type Rows } from '../../data/store/define.ts'
import type { Context, User } from '../context/index.ts'
import type { RowRule } from '../context/site.ts'
import type { Access } from '../routing/index.ts'

/**
 * A rule about one row, to put around the access rules of routes. It refuses the row that `:id` names, skips
 * ticked ones, and decides for `<RouteLink>`, lists and `ctx.mayVisit(path, row)`.
 *
 * @example
 * const ownOrAdmin = rowRule(comments, (row, ctx) => row.authorId === ctx.user.id || ctx.teamCan('moderate:comment'))
 * route.post(paths.edit, ownOrAdmin(teamCan('comment:update')), editComment(deps))
 */
export function rowRule<Row, New, Kind, K extends PropertyKey>(
  store: OwnedStore<Row, New, Kind, K> | Rows<Row>,
  allows: (row: NoInfer<Row>, ctx: Context<User>) => boolean,
): (access: Access<User>) => Access<User> {
  const inner = store[innerKey]
  const { table, owner, keys, read } = inner.model

  const rule: RowRule = {
    table,
    isRow: (values) => read.every(({ key }) => key in values),
    find: (ctx, id) =>
      (owner ? inner.of({ [owner.key]: ctx[owner.kind].id }) : inner).find({ [keys[0]?.key ?? '']: id }),
    // It is given only rows of its store.
    allows: (row, ctx) => allows(row as Row, ctx),
  }
  return ({ name, rows, ...access }) => ({
    ...access,
    name: rows ? name : `${name}, by row`,
    rows: [...(rows ?? []), rule],
  })
}
