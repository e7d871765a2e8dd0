import type { MiddlewareHandler } from 'hono'
import { createLimiter, memoryLimitStore } from '../../access/limits/index.ts'
import { type Deps, permissionsInUse } from '../../app/features/index.ts'
import { UserError } from '../../base/errors.ts'
import type { User } from '../../web/context/index.ts'
import type { Router } from '../../web/routing/index.ts'
import { createRouter, forPrograms, type Route } from '../../web/routing/router.ts'
import { apiPrefix, gate } from './gate.ts'
import { idempotency } from './idempotency.ts'
import { documentOf, type OpenApiDocument } from './openapi.ts'
import { readingAll } from './operation.ts'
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
  /** Other origins whose scripts may call it. That lets them use no cookie. */
  origins?: readonly string[]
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

function requireSound({ method, pattern, owner, target }: Route): void {
  const route = `${method} ${pattern} of the feature "${owner}"`
  if (!pattern.startsWith(`${apiPrefix}/`))
    throw new UserError(`${route} is in its api, so it must begin with ${apiPrefix}/.`)
  if (method === 'PATCH' && readingAll.has(target))
    throw new UserError(
      `${route} would clear what a request leaves out. Use a resource's update, or make it a PUT.`,
    )
}

/** The API that the features' `api` parts make up. */
export function createApi(deps: Deps, options: ApiOptions): Api {
  const { app, db, features } = deps
  const { tables, findUser, rate, origins = [] } = options
  const answers = idempotency(db, tables)
  const serving = features.list.filter(({ api }) => api)

  function addRoutes(route: Router): void {
    const group = { ...forPrograms, findTeam: features.findTeam, middleware: [answers.handler] }
    for (const feature of serving)
      route.group({ ...group, owner: feature.name }, (route) =>
        feature.api?.(route, features.depsOf(feature)),
      )
  }

  // A command builds no server, so it cannot ask one.
  let collected: Route[] | undefined
  function table(): Route[] {
    if (collected) return collected
    const routes: Route[] = []
    addRoutes(createRouter({ routes, links: [] }, 'api'))
    collected = routes
    return routes
  }

  const permissions = () => permissionsInUse(serving, table())
  const tokens = tokenStore(db, tables, () => [...new Set(Object.values(permissions()).flat())].sort())
  const counters = db.dialect === 'postgres' ? deps.limits : memoryLimitStore()
  return {
    tokens: tokens.store,
    permissions,
    routes(route) {
      for (const one of table()) requireSound(one)
      addRoutes(route)
    },
    middleware: gate(app.basePath, {
      tokens,
      findUser,
      origins,
      spend: rateOf(db, tables, rate),
      refusals: createLimiter(counters, { name: 'api token', limit: 20, window: 60_000 }),
    }),
    document: () => documentOf(app, table()),
    sweep: answers.sweep,
  }
}
