import type { Context, User } from '@hagg/lib/context'
import { found } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { confirmAction, confirmDeletion } from '@hagg/lib/records'
import { Page } from '../../layout/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

/** A request about the user in its path, or else about those who were ticked in the list. */
type Request = Context<User, { id?: number }>

async function place({ users, policy }: Deps, { user: actor, params: { id } }: Request) {
  if (id) users.requireRank(actor, found(await users.byId(id)))
  const when = (user: User) => policy.covers(actor, user)
  return { Page, id, when, back: paths.list(), lock: 'users' }
}

const warning = ({ user }: Request, rows: readonly User[], usual: string): string =>
  rows.some(({ id }) => id === user.id)
    ? `${usual} ${t('{username} is your own account. Do you want to lock yourself out?', user)}`
    : usual

export const setDisabled = (deps: Deps, disabled: boolean) => async (ctx: Request) =>
  confirmAction(ctx, deps.users.rows, {
    ...(await place(deps, ctx)),
    label: disabled ? t('Disable') : t('Enable'),
    confirm: disabled
      ? (rows) => warning(ctx, rows, t('A disabled user is signed out, and keeps their data.'))
      : undefined,
    danger: disabled,
    done: (what) =>
      disabled
        ? t('{count, plural, one {{title} was} other {# users were}} disabled.', what)
        : t('{count, plural, one {{title} was} other {# users were}} enabled.', what),
    run: ({ id }) => deps.users.update(id, { disabled }, ctx.user),
  })

export const deleteUsers = (deps: Deps) => async (ctx: Request) =>
  confirmDeletion(ctx, deps.users.rows, {
    ...(await place(deps, ctx)),
    confirm: (rows) => warning(ctx, rows, t('This cannot be undone.')),
    done: (what) => t('{count, plural, one {{title} was} other {# users were}} deleted.', what),
    run: ({ id }) => deps.users.delete(id, ctx.user),
  })
