import { HttpError } from '../../base/errors.ts'
import { type Context, localUrl, previousPage, type User } from '../context/index.ts'
import { wantsJson } from './errors.tsx'

/** Who may reach a route. `Who` is what `ctx.user` is in its handler. */
export interface Access<Who extends User | null = User | null> {
  /** As `hagg routes` shows it. */
  readonly name: string
  readonly permission?: string
  admits(ctx: Context): ctx is Context<Who>
}

/** Everybody, signed in or not. */
export const anyone: Access = { name: 'public', admits: (_ctx): _ctx is Context => true }

/** Only those who are not signed in; the others are sent home. */
export const guests: Access<null> = {
  name: 'guest',
  admits: (ctx): ctx is Context<null> => ctx.user === null,
}

/** Every signed-in user. */
export const signedIn: Access<User> = {
  name: 'signed in',
  admits: (ctx): ctx is Context<User> => ctx.user !== null,
}

/** Users whom the policy gives this permission. */
export function can(permission: string): Access<User> {
  return { name: permission, permission, admits: (ctx): ctx is Context<User> => ctx.can(permission) }
}

/** Where a guest is sent to sign in, and where a user is sent from a page for guests. */
export interface Landing {
  login: string | undefined
  home: string
}

/** The answer for someone whom a rule does not admit. */
export async function refuse(ctx: Context, rule: Access, pages: Landing): Promise<Response> {
  const { basePath } = ctx.site
  if (rule === guests) return ctx.redirect(localUrl(ctx.hono.req.query('next')) ?? basePath + pages.home)
  if (ctx.user) {
    ctx.event('permission-denied', { permission: rule.permission })
    throw new HttpError(403)
  }
  if (!pages.login || wantsJson(ctx)) throw new HttpError(401)

  // A fragment or a POST is nothing to come back to; the page that sent it is.
  const { htmx, request } = ctx
  const opensPage = ['GET', 'HEAD'].includes(request.method) && (!htmx || htmx.boosted || htmx.historyRestore)
  const next = opensPage ? localUrl(ctx.url) : previousPage(ctx)
  const query = next ? `?next=${encodeURIComponent(next)}` : ''
  return ctx.redirect(basePath + pages.login + query, { reload: true })
}
