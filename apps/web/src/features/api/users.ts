import { userFields } from '@hagg/lib/accounts'
import { endpoint, resource } from '@hagg/lib/api'
import { hashPassword } from '@hagg/lib/auth'
import type { Deps } from '@hagg/lib/features'
import { recordForm } from '@hagg/lib/records'
import { can, type Router, signedIn } from '@hagg/lib/routing'
import { firstPasswordField, passwordIsNoName, userList, userStore } from '../users/index.ts'
import { paths } from './paths.ts'

const userApi = resource(userStore, {
  name: 'User',
  fields: ['id', 'username', 'name', 'email', 'roles', 'disabled', 'createdAt'],
  at: paths.user,
})

const fields = { ...userFields, roles: true, disabled: true } as const

/** A new address or password takes a recent sign-in, which a token cannot give. */
const editForm = recordForm(userStore, fields, { readOnly: { email: true } })

export function addUserRoutes(route: Router, deps: Deps): void {
  const { users } = deps
  const rows = () => users.rows
  const newForm = recordForm(userStore, fields, {
    extra: { password: firstPasswordField },
    check: passwordIsNoName(deps),
  })
  const create = userApi.create(newForm, rows, async (ctx, values, { password }) =>
    users.create({ ...values, passwordHash: password && (await hashPassword(password)) }, ctx.user),
  )
  const update = userApi.update(editForm, rows, (ctx, changes, _, { id }) =>
    users.update(id, changes, ctx.user),
  )
  const remove = userApi.delete(rows, { run: (ctx, { id }) => users.delete(id, ctx.user), lock: 'users' })

  route.get(
    paths.me,
    signedIn,
    endpoint({ summary: "Read the token's user", output: userApi }, (ctx) => ctx.user),
  )
  route.get(paths.users, can('user:list'), userApi.list(userList, rows))
  route.get(paths.user, can('user:list'), userApi.show(rows))
  route.post(paths.users, can('user:create'), create)
  route.patch(paths.user, can('user:update'), update)
  route.delete(paths.user, can('user:delete'), remove)
}
