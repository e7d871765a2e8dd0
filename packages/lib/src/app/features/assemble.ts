import type { MiddlewareHandler } from 'hono'
import type { Settings } from '../../base/config/index.ts'
import { UserError } from '../../base/errors.ts'
import type { Scope } from '../../base/scope.ts'
import type { Table } from '../../data/db/index.ts'
import { sqlLogger, watchesSql } from '../../data/db/query/sql-log.ts'
import { spriteOf } from '../../view/assets/icon.tsx'
import { loadAssets } from '../../view/assets/index.ts'
import { middleware } from '../../web/context/index.ts'
import type { FindTeam } from '../../web/context/site.ts'
import type { Router } from '../../web/routing/index.ts'
import type { CoreDeps, Deps } from './deps.ts'
import { connectErrorHooks } from './failures.ts'
import type { Feature } from './feature.ts'
import { lifecycle } from './lifecycle.ts'
import { orderFeatures } from './order.ts'
import { type PageParts, pageParts } from './page.tsx'

const spriteName = 'icons.svg'

type FeatureDeps = Deps & { settings: Readonly<Record<string, unknown>> }

/** The features of an app, working together. */
export interface FeatureSet extends PageParts {
  /** In the order in which they start. */
  list: readonly Feature[]
  /** The container as that feature sees it, for calling a part of it. */
  depsOf(feature: Pick<Feature, 'name'>): FeatureDeps
  routes: Record<string, (route: Router) => void>
  /** That of the feature that keeps the teams, if there is one. */
  findTeam?: FindTeam | undefined
  middleware(stage: 'before session' | 'after session'): MiddlewareHandler[]
  /** The names of the features that are not ready. */
  failing(): Promise<string[]>
  seed(): Promise<void>
  start(): Promise<void>
  stop(): Promise<void>
}

/** One part of every feature as one record. A name that two of them use stops the start. */
function merge<T>(kind: string, parts: (readonly [owner: string, part: Readonly<Record<string, T>>])[]) {
  const owners = new Map<string, string>()
  for (const [owner, part] of parts) {
    for (const name of Object.keys(part)) {
      const other = owners.get(name)
      if (other)
        throw new UserError(`Both "${other}" and "${owner}" bring the ${kind} "${name}". Rename one.`)
      owners.set(name, owner)
    }
  }
  return Object.fromEntries(parts.flatMap(([, part]) => Object.entries(part)))
}

/** The app's own settings together with those of its features. */
export function featureSettings<S extends Settings>(own: S, features: readonly Feature[]): S & Settings {
  // That checks the list. Its order would move the entries of `.env.example` whenever a feature's needs change.
  orderFeatures(features)
  const theirs = features.map(({ name, settings = {} }) => [name, settings] as const)
  return { ...own, ...merge('setting', [['the app', own], ...theirs]) }
}

export function featureTables(features: readonly Feature[]): Table[] {
  return features.flatMap(({ tables = [] }) => tables)
}

/** Orders the features, makes their services, and gives the whole container. `settings` are all values. */
export async function assemble(
  features: readonly Feature[],
  core: CoreDeps,
  settings: Readonly<Record<string, unknown>> = {},
): Promise<Deps> {
  const all = features.flatMap((feature) => [feature, ...(feature.brings ?? [])])
  const list = orderFeatures(all.filter((feature) => core.app.development || !feature.developmentOnly))
  connectErrorHooks(list, { log: core.log, settings })
  const views = new Map<string, FeatureDeps>()
  const depsOf: FeatureSet['depsOf'] = ({ name }) => {
    const view = views.get(name)
    if (!view) throw new Error(`The feature "${name}" is not part of this app, or not set up yet.`)
    return view
  }
  const files = list.map(({ name, assets = {} }) => {
    return [name, typeof assets === 'function' ? assets({ ...core, settings }) : assets] as const
  })
  const named = list.flatMap(({ icons = [] }) => icons)
  const icons = new Set([...named, ...list.flatMap(({ nav = [] }) => nav.flatMap(({ icon }) => icon ?? []))])
  const made = list.map((f) => [f.name, f.assetsFrom?.({ ...core, settings }) ?? {}] as const)
  if (named.length > 0) made.push(['the lib', { [spriteName]: spriteOf(icons) }])
  const assets = await loadAssets({
    files: merge('asset', files),
    contents: merge('asset', made),
    watch: core.app.development,
  })
  let sprite: Scope['sprite']
  const withSprite = middleware((ctx, next) => {
    sprite ??= { url: assets.url(spriteName), names: icons }
    ctx.scope.sprite = sprite
    return next()
  })
  const themes = list.map((f) => f.themeFrom?.({ ...core, settings }) ?? f.theme ?? {})

  for (const table of featureTables(list)) core.db.meet?.(table)
  // Features without tables can do without a database and a log.
  if (core.db && watchesSql(core.log, core.app.development)) core.db.observe?.(sqlLogger(core.log))
  const keeper = list.find((f) => f.findTeam)
  const findTeam: FindTeam | undefined =
    keeper && (async (user, team) => keeper.findTeam?.(user, team, depsOf(keeper)))

  const set: FeatureSet = {
    findTeam,
    list,
    depsOf,
    ...pageParts(list, assets, depsOf, themes),
    ...lifecycle(
      list.map((f) => ({ name: f.name, start: () => f.start?.(depsOf(f)), stop: () => f.stop?.(depsOf(f)) })),
      core.log,
    ),
    routes: Object.fromEntries(
      list.map((f) => [
        f.name,
        (route: Router) => route.group({ findTeam }, (inner) => addRoutes(f, inner, depsOf(f))),
      ]),
    ),
    middleware: (stage) =>
      list
        .flatMap((f) => f.middleware?.(depsOf(f)) ?? [])
        .concat(named.length > 0 ? { handler: withSprite, priority: -1 } : [])
        .filter(
          ({ priority = 0, afterSession = priority >= 0 }) => afterSession === (stage === 'after session'),
        )
        .sort((a, b) => (a.priority ?? 0) - (b.priority ?? 0))
        .map(({ handler }) => handler),
    async failing() {
      const results = await Promise.allSettled(list.map(async (f) => f.ready?.(depsOf(f))))
      return list.flatMap(({ name }, index) => {
        const result = results[index]
        if (result?.status !== 'rejected') return []
        core.log.warn({ err: result.reason, feature: name }, 'not ready')
        return [name]
      })
    },
    async seed() {
      for (const f of list) await core.db.transaction(async () => f.seed?.(depsOf(f)))
    },
  }
  const record: Deps['record'] = async (activity) => {
    for (const f of list) await f.onActivity?.(activity, depsOf(f))
  }

  const shared = { ...core, assets, features: set, record }
  const services: Record<string, unknown> = {}
  for (const feature of list) {
    if (feature.service && feature.name in { ...shared, settings }) {
      throw new UserError(
        `The service of the feature "${feature.name}" would hide deps.${feature.name}. Rename it.`,
      )
    }
    // Its services are added on the next line, and `Services` is what `defineFeature` has checked.
    const view = { ...shared, settings } as FeatureDeps
    for (const other of list) if (other.service) offer(view, feature, other.name, services)
    views.set(feature.name, view)
    if (feature.service) services[feature.name] = await feature.service(view)
  }
  return { ...shared, ...services } as Deps
}

function addRoutes(feature: Feature, route: Router, deps: FeatureDeps): void {
  feature.routes?.(route, deps)
  for (const { to } of feature.nav ?? []) route.linksTo(to)
}

/** A service that was not asked for might not be started yet, or go missing, so using it is an error. */
function offer(view: object, feature: Feature, name: string, services: Record<string, unknown>): void {
  const declared = name === feature.name || name in { ...feature.needs, ...feature.wants }
  Object.defineProperty(view, name, {
    enumerable: declared,
    get() {
      if (declared) return services[name]
      throw new UserError(`The feature "${feature.name}" uses deps.${name}, so list "${name}" in its needs.`)
    },
  })
}
