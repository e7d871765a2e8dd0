import type { MiddlewareHandler } from 'hono'
import { createLimiter, memoryLimitStore } from '../../access/limits/index.ts'
import { type Deps, permissionsInUse } from '../../app/features/index.ts'
import type { User } from '../../web/context/index.ts'
import type { Router } from '../../web/routing/index.ts'
import { type Collected, createRouter, forPrograms } from '../../web/routing/router.ts'
import { apiPrefix, gate } from './gate.ts'
import { idempotency } from './idempotency.ts'
import { documentOf, type OpenApiDocument } from './openapi.ts'
import { type Rate, rateOf } from './rate.ts'
import type { ApiTables } from './schema.ts'
import { type ApiTokens, tokenStore } from './tokens.ts'

/** Adds a feature's routes under `/api`. */
export type ApiRoutes<D = Deps> = (route: Router, deps: D) => void

declare module '../../app/features/feature.ts' {
  interface FeatureParts<D> {
    /** Routes under `/api`, where a token counts and no cookie does. Without the feature `api`, there are none. */
    api?(route: Router, deps: D): void
  }
}

export interface ApiOptions {
  tables: ApiTables
  /** Gives the user of a token, or nothing while they may not sign in. */
  findUser(id: number): Promise<User | undefined>
  /** Of each token. */
  rate: Rate
  /** Refused tokens from one address in a minute, until they get a 429. Default: 20. */
  refusals?: number
}

export interface Api {
  tokens: ApiTokens
  /** What a scope can name: the permissions of app-wide roles, and those of a team's. */
  permissions(): Record<'permissions' | 'teamPermissions', string[]>
  /** It must run before the session is loaded. */
  middleware: MiddlewareHandler
  /** Adds the `api` of every feature. */
  routes(route: Router): void
  document(): OpenApiDocument
  /** Forgets the answers that are older than a day. */
  sweep(): Promise<void>
}

/** The API that the features' `api` parts make up. */
export function createApi(deps: Deps, options: ApiOptions): Api {
  const { app, db, features } = deps
  const { tables, findUser, rate, refusals = 20 } = options
  const answers = idempotency(db, tables)
  const serving = features.list.filter(({ api }) => api)

  function routes(route: Router): void {
    const { findTeam } = features
    for (const feature of serving) {
      const group = { ...forPrograms, owner: feature.name, findTeam, middleware: [answers.handler] }
      route.group({ ...group, prefix: apiPrefix }, (route) => feature.api?.(route, features.depsOf(feature)))
    }
  }

  // A command builds no server, so it cannot ask one.
  let collected: Collected | undefined
  function table(): Collected['routes'] {
    if (!collected) {
      const fresh: Collected = { routes: [], links: [] }
      routes(createRouter(fresh, 'api'))
      collected = fresh
    }
    return collected.routes
  }

  const permissions = () => permissionsInUse(serving, table())
  const tokens = tokenStore(db, tables, () => [...new Set(Object.values(permissions()).flat())].sort())
  const counters = db.dialect === 'postgres' ? deps.limits : memoryLimitStore()
  return {
    tokens: tokens.store,
    permissions,
    routes,
    middleware: gate(app.basePath, {
      tokens,
      findUser,
      spend: rateOf(db, tables, rate),
      refusals: createLimiter(counters, { name: 'api token', limit: refusals, window: 60_000 }),
    }),
    document: () => documentOf(app, table()),
    sweep: answers.sweep,
  }
}
