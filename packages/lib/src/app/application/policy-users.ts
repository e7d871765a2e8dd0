import { getTableColumns, getTableName } from 'drizzle-orm'
import type { PolicyUsers } from '../../access/authz/users.ts'
import { type Deps, featureTables } from '../features/index.ts'

/**
 * The app's users, if it keeps them as the starter does: a service `users` with `byLogin`, and a table
 * `user_roles` with a `role`. The app owns both, so the lib has no types for them.
 */
export function policyUsers(deps: Deps): PolicyUsers | undefined {
  const { users }: { users?: { byLogin?: PolicyUsers['find'] } } = Object(deps)
  const grants = featureTables(deps.features.list).find((table) => getTableName(table) === 'user_roles')
  const role = grants && getTableColumns(grants).role
  if (!users?.byLogin || !grants || !role) return undefined
  return {
    find: users.byLogin.bind(users),
    async grantedRoles() {
      const rows = await deps.db.select({ role }).from(grants).groupBy(role)
      return rows.map((row) => String(row.role))
    },
  }
}
