import type { Hono, MiddlewareHandler } from 'hono'
import { UserError } from '../../base/errors.ts'
import type { Context, Layout, RouteSettings, User } from '../context/index.ts'
import type { Access } from './access.ts'
import { type AnyPath, path as declarePath } from './path.ts'

type Answer = Response | Promise<Response>

/** Answers a request. Name the path for typed `ctx.params` and `ctx.query`: `Handler<typeof paths.edit>`. */
export type Handler<P = unknown, Who extends User | null = User | null> = (
  ctx: P extends AnyPath<infer Params, infer Query> ? Context<Who, Params, Query> : Context<Who>,
) => Answer

/** A handler whose route admits only signed-in users, so `ctx.user` is never null. */
export type UserHandler<P = unknown> = Handler<P, User>

export interface RouteOptions extends Omit<RouteSettings, 'layouts' | 'rowRules' | 'ownOptions' | 'recheck'> {
  /** Runs after the access rule has admitted the request. */
  middleware?: readonly MiddlewareHandler[]
  /** A layout inside those around it; `false` for none at all. */
  layout?: Layout | false
}

export interface GroupOptions extends RouteOptions {
  /** Goes before each pattern. A typed path is whole, so it must already begin with it. */
  prefix?: `/${string}`
  /** @internal The feature that the routes are listed under, where another adds them for it. */
  owner?: string
}

type Target<P, Q> = AnyPath<P, Q> | `/${string}`
type Handle<Who extends User | null, P, Q> = NoInfer<(ctx: Context<Who, P, Q>) => Answer>

type AddWithAccess<Inherited> = <Who extends User | null, P, Q>(
  path: Target<P, Q>,
  access: Access<Who>,
  handler: Handle<[Inherited] extends [never] ? Who : Who & Inherited, P, Q>,
  options?: RouteOptions,
) => void

type AddInheriting<Who extends User | null> = <P, Q>(
  path: Target<P, Q>,
  handler: Handle<Who, P, Q>,
  options?: RouteOptions,
) => void

type Add<Inherited extends User | null> = AddWithAccess<Inherited> &
  ([Inherited] extends [never] ? unknown : AddInheriting<Inherited>)

/** Adds routes. Each names who may reach it, unless its group does; with both, both must admit. */
export interface Router<Inherited extends User | null = never>
  extends Record<'get' | 'post' | 'put' | 'patch' | 'delete', Add<Inherited>> {
  group<Who extends User | null = Inherited>(
    options: GroupOptions & { access?: Access<Who> },
    routes: (route: Router<NoInfer<Who>>) => void,
  ): void
  /** Mounts a plain Hono app behind an access rule. */
  mount(prefix: `/${string}`, access: Access, app: Pick<Hono, 'routes'>): void
  /** Stops the start unless someone adds a GET route at this path. Nav items are checked this way. */
  linksTo(path: AnyPath): void
  /** @internal For `onOptions`. */
  options?: Add<Inherited>
  /** @internal Tells of each request to the app, before any middleware has seen it. */
  onRequest?(listener: RequestListener): void
}

/** In the order in which `Allow` lists them. */
export const methods = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'] as const

/**
 * Adds a route for OPTIONS. It is no member of `Router`, which apps may implement.
 *
 * @example onOptions(route)(paths.files, signedIn, describeFiles)
 */
export function onOptions<Inherited extends User | null>(route: Router<Inherited>): Add<Inherited> {
  if (route.options) return route.options
  throw new TypeError('This router has no OPTIONS. Give onOptions the one that `routes` is called with.')
}

type RequestListener = (ctx: Context, route: RouteInfo | undefined) => void

/** A route as `hagg routes` lists it. */
export interface RouteInfo {
  method: string
  pattern: string
  /** All must admit. */
  access: readonly Access[]
  /** The feature that added it. */
  owner: string
  /** It is a GET that opens a WebSocket. */
  socket?: boolean
}

export interface Route extends RouteInfo {
  path: AnyPath
  settings: RouteSettings
  middleware: readonly MiddlewareHandler[]
  target: ((ctx: Context) => Answer) | Pick<Hono, 'routes'>
}

type Surroundings = Pick<Route, 'owner' | 'access' | 'settings' | 'middleware'> & { prefix: string }

/** What a route is like that no browser calls. */
export const forPrograms: RouteSettings = { session: false, csrf: false, problems: true }

/** The handlers that `websocket` has made. */
export const socketHandlers: WeakSet<object> = new WeakSet()

/** What routers collect. */
export interface Collected {
  routes: Route[]
  links: { pattern: string; owner: string }[]
  listeners?: RequestListener[]
}

export function createRouter(collected: Collected, owner: string): Router {
  return routerIn(collected, { owner, prefix: '', access: [], settings: {}, middleware: [] })
}

function nest(outer: Surroundings, options: GroupOptions & { access?: Access | undefined }): Surroundings {
  const { prefix = '', owner = outer.owner, access, middleware = [], layout, ...settings } = options
  const around = outer.settings.layouts
  const layouts = layout ? [...(around || []), layout] : (layout ?? around)
  return {
    owner,
    prefix: outer.prefix + prefix.replace(/\/$/, ''),
    access: access ? [...outer.access, access] : outer.access,
    middleware: [...outer.middleware, ...middleware],
    settings: { ...outer.settings, ...settings, layouts },
  }
}

/** What a route's rules need, and it does not have. */
function lackOf({ method, socket, access, path: { params }, settings }: Route): string | undefined {
  if (socket && method !== 'GET') return 'is a WebSocket, which only a GET can open. Add it with route.get.'
  if (access.some(({ team }) => team)) {
    if (!('team' in params)) return 'is for the members of a team, so its path needs one, as in /t/:team/….'
    if (!settings.findTeam) return 'is for the members of a team. Add the feature "teams" to features.ts.'
  }
  const other = Object.keys(params).find((name) => name !== 'team')
  return settings.rowRules && other && !('id' in params)
    ? `has a rule about a row, which it finds by :id. Rename :${other}.`
    : undefined
}

function routerIn(collected: Collected, outer: Surroundings): Router {
  function add(method: string, address: Target<unknown, unknown>, ...rest: unknown[]): void {
    // The overloads above allow only these two orders.
    const [access, target, options = {}] = (typeof rest[0] === 'function' ? [undefined, ...rest] : rest) as [
      Access | undefined,
      Route['target'],
      RouteOptions | undefined,
    ]
    const { prefix, ...inner } = nest(outer, { ...options, access })
    const path =
      typeof address === 'string'
        ? declarePath(`/${(prefix + address).slice(1).replace(/\/$/, '')}`)
        : address
    const name = `${method} ${path.pattern} of the feature "${outer.owner}"`
    if (!`${path.pattern}/`.startsWith(`${prefix}/`)) {
      throw new UserError(`${name} is in a group with the prefix ${prefix}, but does not begin with it.`)
    }
    if (inner.access.length === 0 || inner.access.some((rule) => typeof rule.admits !== 'function')) {
      throw new UserError(
        `${name} does not say who may reach it. Give it anyone, guests, signedIn or can('…').`,
      )
    }
    const rowRules = inner.access.flatMap(({ rows = [] }) => rows)
    const proofs = inner.access.flatMap(({ proof }) => proof ?? [])
    const settings = {
      ...inner.settings,
      ...(rowRules.length > 0 && { rowRules }),
      ...(proofs.length > 0 && forPrograms),
      ...(method === 'OPTIONS' && { ownOptions: true as const }),
    }
    const route = {
      ...inner,
      settings,
      middleware: [...proofs, ...inner.middleware],
      method,
      pattern: path.pattern,
      path,
      target,
      ...(socketHandlers.has(target) && { socket: true }),
    }
    const problem = lackOf(route)
    if (problem) throw new UserError(`${name} ${problem}`)
    collected.routes.push(route)
  }

  const adder =
    (method: string) =>
    (address: Target<unknown, unknown>, ...rest: unknown[]): void =>
      add(method, address, ...rest)

  return {
    get: adder('GET'),
    post: adder('POST'),
    put: adder('PUT'),
    patch: adder('PATCH'),
    delete: adder('DELETE'),
    options: adder('OPTIONS'),
    mount: (prefix, access, app) =>
      add('ALL', `/${prefix.slice(1)}${prefix.endsWith('/') ? '' : '/'}*`, access, app),
    linksTo: ({ pattern }) => void collected.links.push({ pattern, owner: outer.owner }),
    onRequest: (listener) => void collected.listeners?.push(listener),
    // Routers differ only in their types.
    group: (options, addRoutes) => addRoutes(routerIn(collected, nest(outer, options)) as never),
  }
}
