import { hashPassword } from '@hagg/lib/auth'
import type { Context, User } from '@hagg/lib/context'
import { found, HttpError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import type { UserHandler } from '@hagg/lib/routing'
import { DeleteUser, EditUser, NewUser } from './edit-pages.tsx'
import { userForm } from './form.ts'
import { UserList } from './list-page.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'

type OneUser = UserHandler<typeof paths.edit>

export const listUsers =
  ({ users, policy }: Deps): UserHandler<typeof paths.list> =>
  async (ctx) =>
    ctx.render(<UserList ctx={ctx} page={await users.page(ctx.query)} policy={policy} />)

export const showNew =
  (deps: Deps): UserHandler =>
  (ctx) =>
    ctx.render(<NewUser form={userForm(deps, ctx.user).fill()} />)

export const createUser =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    const form = await userForm(deps, ctx.user).bind(ctx)
    if (!form.valid) return ctx.render(<NewUser form={form} />, { status: 422 })
    const { password, username, name, email, roles } = form.data
    const passwordHash = password && (await hashPassword(password))
    try {
      await deps.users.create({ username, name, email, roles, passwordHash }, ctx.user)
    } catch (error) {
      return ctx.render(<NewUser form={form.rejectFor(error)} />, { status: 422 })
    }
    return done(ctx, t('{username} was created.', { username }))
  }

export const showEdit =
  (deps: Deps): OneUser =>
  async (ctx) => {
    const user = await target(deps, ctx)
    const form = userForm(deps, ctx.user, user).fill({ ...user, version: String(user.version) })
    return ctx.render(<EditUser ctx={ctx} user={user} form={form} />)
  }

export const updateUser =
  (deps: Deps): OneUser =>
  async (ctx) => {
    const user = await target(deps, ctx)
    const form = await userForm(deps, ctx.user, user).bind(ctx)
    if (!form.valid) return ctx.render(<EditUser ctx={ctx} user={user} form={form} />, { status: 422 })
    const { password, version, ...values } = form.data
    const self = user.id === ctx.user.id
    // Your own password is changed only where the current one is asked for.
    const passwordHash = password && !self ? await hashPassword(password) : undefined
    try {
      await deps.users.update(user.id, { ...values, passwordHash, version: Number(version) }, ctx.user)
    } catch (error) {
      return ctx.render(<EditUser ctx={ctx} user={user} form={form.rejectFor(error)} />, { status: 422 })
    }
    if (self) ctx.event('auth-changed')
    return done(ctx, t('{username} was saved.', { username: values.username }))
  }

export const setDisabled =
  ({ users }: Deps, disabled: boolean): OneUser =>
  async (ctx) => {
    const { username } = await users.update(ctx.params.id, { disabled }, ctx.user)
    return done(
      ctx,
      disabled ? t('{username} is disabled.', { username }) : t('{username} is enabled.', { username }),
    )
  }

export const confirmDelete =
  (deps: Deps): OneUser =>
  async (ctx) =>
    ctx.render(<DeleteUser user={await target(deps, ctx)} />)

export const deleteUser =
  (deps: Deps): OneUser =>
  async (ctx) => {
    const { id, username } = await target(deps, ctx)
    await deps.users.delete(id, ctx.user)
    return done(ctx, t('{username} was deleted.', { username }))
  }

async function target({ users, policy }: Deps, ctx: Context<User, { id: number }>): Promise<User> {
  const user = found(await users.byId(ctx.params.id))
  if (policy.covers(ctx.user, user)) return user
  throw new HttpError(403, t('You cannot change a user who has rights that you lack, or give such rights.'))
}

function done(ctx: Context, message: string): Promise<Response> {
  ctx.toast(message).success()
  return ctx.redirect(paths.list())
}
