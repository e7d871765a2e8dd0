import type { Policy } from '../../access/authz/index.ts'
import type { HttpError } from '../../base/errors.ts'
import type { Logger } from '../../base/log/index.ts'
import type { Team } from '../../base/scope.ts'
import type { Toast } from '../../view/events/index.ts'
import type { Child } from '../../view/html/index.ts'
import type { Connector } from '../../view/htmx/index.ts'
import type { Context } from './context.ts'
import type { Layout } from './render.tsx'

/**
 * The signed-in user. The lib needs this much; an app adds the rest of its own type:
 *
 * @example declare module '@hagg/lib/context' { interface User { name: string } }
 */
export interface User {
  id: number
  username: string
  roles: readonly string[]
}

/** The token that a request to the API came with. */
export interface ActingToken {
  id: number
  name: string
  /** Permissions, each of which may end in `*`. */
  scopes: readonly string[]
}

/** A team, with the user's role in it. */
export interface Membership extends Team {
  role: string
}

/** Gives the team with this slug or id, if the user is one of its members. */
export type FindTeam = (user: User, team: string | number) => Promise<Membership | undefined>

export interface ErrorPageProps {
  ctx: Context
  status: number
  title: string
  message: string
  /** The way on, if the error names one. */
  next?: { label: string; url: string } | undefined
  /** Only in development, and only in an app without `liveReload`, which gives a fault a page of its own. */
  stack: string | undefined
}

export type ErrorPage = (props: ErrorPageProps) => Child

/** The page for each status, and a `default` for the rest. */
export type ErrorPages = Partial<Record<number | 'default', ErrorPage>>

/** @internal What a developer is told of an error, for each kind of answer. */
export interface Explanation {
  /** For JSON. */
  fields: object
  toast: Toast
  /** Stands under the error page. */
  note: Child
  /** Takes the place of the error page. */
  page: (() => Promise<Response>) | undefined
}

/** @internal `cause` is what was thrown, and `answer` what it comes to for a visitor. */
export type Explain = (cause: Error, answer: HttpError) => Promise<Explanation | undefined>

/** What every request of one app shares. */
export interface Site {
  name: string
  /** Empty, or a prefix such as `/tools/crm`. */
  basePath: string
  /** The public origin, such as `https://example.com`. It never comes from a request. */
  origin: string | undefined
  development: boolean
  log: Logger
  policy: Pick<Policy, 'can' | 'teams' | 'version'> | undefined
  layout: Layout | undefined
  errorPages: ErrorPages
  connectors: readonly Connector[]
  /** The value of `Vary` for pages. */
  vary: string
  admits(ctx: Context, pattern: string, row?: object): boolean
  /** @internal The answer for a guest at a route that takes a user. Nothing for anyone else. */
  turnAway?(ctx: Context): Promise<Response> | undefined
  /** @internal The rules about rows that the page at this pattern has. */
  rowRules?(pattern: string): readonly RowRule[]
}

/** @internal What `rowRule` adds to an access rule. */
export interface RowRule {
  table: object
  /** Whether these values are a whole row. */
  isRow(values: object): boolean
  find(ctx: Context<User>, id: unknown): Promise<object | undefined>
  allows(row: object, ctx: Context<User>): boolean
}

/** What a route may settle for the middleware around it. */
export interface RouteSettings {
  /** Bytes, in place of the app's limit. More than the app's holds only for the `bodyTypes`. */
  bodyLimit?: number
  /** @internal The limit that people are told, where `bodyLimit` has room on top for a form's other fields. */
  statedLimit?: number
  /** Media types in lower case. Default: `multipart/form-data`, the only one that a form does not hold in memory. */
  bodyTypes?: readonly string[]
  /** Milliseconds until the answer must begin, in place of the app's limit; `false` for no limit. */
  timeout?: number | false
  /** `false` loads no session and no user: for assets and health checks. */
  session?: false
  /** `false` admits requests from other sites: for a webhook that proves itself another way. */
  csrf?: false
  /** Only programs call it, so each error is JSON by RFC 9457 and nobody is sent to sign in. */
  problems?: boolean
  /** Gives a GET an ETag, and answers 304 while the page is unchanged. The browser then keeps a copy. */
  etag?: boolean
  /** @internal For the routes of teams, from the feature that keeps them. */
  findTeam?: FindTeam | undefined
  /** @internal */
  rowRules?: readonly RowRule[]
  /** @internal The route is one for OPTIONS, which the CORS middleware would else answer for it. */
  ownOptions?: true
  /**
   * The request is an open socket's handshake, repeated to check its access: for a `message` from the client, or
   * while that is `idle`. Middleware must not count it.
   */
  recheck?: 'message' | 'idle'
  /** The layouts inside the app's own, outermost first; `false` for none at all. */
  layouts?: readonly Layout[] | false
}
