import type { Context, User } from '@hagg/lib/context'
import { HttpError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import type { Child } from '@hagg/lib/html'
import { t } from './messages.ts'

declare module '@hagg/lib/features' {
  interface AppParts {
    /** A button above the list of users. */
    userListAction?(ctx: Context<User>): Child
    /** A button on the page that edits a user. */
    userAction?(ctx: Context<User>, user: User, deps: Deps): Child
    /** Where the user must sign in again before a sensitive change, unless they just did. */
    confirmAt?(ctx: Context, deps: Deps): string | undefined
  }
}

export const confirmAt = ({ features }: Deps, ctx: Context): string | undefined =>
  features.list.map((one) => one.confirmAt?.(ctx, features.depsOf(one))).find(Boolean)

/** Refuses a change while someone else acts as the user. For what would outlast that, such as letting people in. */
export function requireInPerson(ctx: Context): void {
  const { user, request, route } = ctx
  // A socket's messages come with the GET that opened it.
  const onlyReads = ['GET', 'HEAD'].includes(request.method) && !ctx.header('upgrade')
  if (route.session === false || onlyReads) return
  if (user && user.id !== ctx.session.userId)
    throw new HttpError(403, t('You are acting as {username}, and only they can do this.', user))
}
