import type { MiddlewareHandler } from 'hono'
import { inScopes } from '../../access/authz/scopes.ts'
import { HttpError } from '../../base/errors.ts'
import { type Context, localUrl, previousPage, type User } from '../context/index.ts'
import type { RowRule } from '../context/site.ts'
import { beforeSigningIn } from '../mishaps/send-back.ts'
import { wantsJson } from './errors.tsx'

/** Who may reach a route. `Who` is what `ctx.user` is in its handler. */
export interface Access<Who extends User | null = User | null> {
  /** As `hagg routes` shows it. */
  readonly name: string
  readonly permission?: string
  /** It is about the team in the address, and `permission` is one of a team role. */
  readonly team?: boolean
  /** @internal A webhook's check. It runs in place of the session and the CSRF check, and refuses by throwing. */
  readonly proof?: MiddlewareHandler
  /** @internal */
  readonly rows?: readonly RowRule[]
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

/** Every member of the team that the path's `:team` names. To all others, the team does not exist. */
export const inTeam: Access<User> = {
  name: 'in team',
  team: true,
  admits: (ctx): ctx is Context<User> => ctx.membership !== undefined,
}

/** Members whose role in the team in the address has this permission. No app-wide role counts. */
export function teamCan(permission: string): Access<User> {
  const admits = (ctx: Context): ctx is Context<User> => ctx.teamCan(permission)
  return { name: `in team: ${permission}`, permission, team: true, admits }
}

/** An access rule has turned a user away, and not a handler or a middleware. */
export class Refusal extends HttpError {}

/** Makes the request one of the team in its address. */
export async function enterTeam(ctx: Context): Promise<void> {
  if (!ctx.user) return
  ctx.membership = await ctx.route.findTeam?.(ctx.user, ctx.hono.req.param('team') ?? '')
  if (!ctx.membership) throw new Refusal(404)
  const { id, slug, name } = ctx.membership
  ctx.scope.team = { id, slug, name }
}

/** Where a guest is sent to sign in, and where a user is sent from a page for guests. */
export interface Landing {
  login: string | undefined
  home: string
}

function refusalOfProgram({ user, token }: Context, { permission }: Access): HttpError {
  const challenge = (parameters = '') => ({ headers: { 'www-authenticate': `Bearer${parameters}` } })
  if (!user)
    return new HttpError(401, 'Send a token in the header "Authorization: Bearer <token>".', challenge())
  if (!permission || inScopes(token, permission)) return new Refusal(403)
  return new Refusal(
    403,
    `This token lacks the scope "${permission}".`,
    challenge(' error="insufficient_scope"'),
  )
}

/** The answer for someone whom a rule does not admit. */
export async function refuse(ctx: Context, rule: Access, pages: Landing): Promise<Response> {
  const { basePath } = ctx.site
  if (ctx.route.problems) throw refusalOfProgram(ctx, rule)
  if (rule === guests) return ctx.redirect(localUrl(ctx.hono.req.query('next')) ?? basePath + pages.home)
  if (ctx.user) {
    ctx.event('permission-denied', { permission: rule.permission })
    throw new Refusal(403)
  }
  if (!pages.login || wantsJson(ctx)) throw new HttpError(401)

  // A fragment or a POST is nothing to come back to; the page that sent it is.
  const { htmx, request } = ctx
  const reads = ['GET', 'HEAD'].includes(request.method)
  const opensPage = reads && (!htmx || htmx.boosted || htmx.historyRestore)
  const next = opensPage ? localUrl(ctx.url) : reads ? previousPage(ctx) : await beforeSigningIn(ctx)
  const query = next ? `?next=${encodeURIComponent(next)}` : ''
  return ctx.redirect(basePath + pages.login + query, { reload: true })
}
