import { type Application, databaseUrl, withDeps } from '@hagg/lib/app'
import type { Settings } from '@hagg/lib/config'
import type { Table } from '@hagg/lib/db'
import { type Deps, type Feature, permissionsInUse } from '@hagg/lib/features'
import type { App } from '@hagg/lib/routing'

/** The app as it is before a command changes it. */
export interface Project {
  root: string
  features: readonly Feature[]
  tables: readonly Table[]
  /** The app's own, without those of its features. */
  settings: Settings
  databaseUrl(): string
  /** Builds the app on a database in memory. */
  inspect(look: (deps: Deps, routes: App['routes']) => void): Promise<void>
}

export function projectOf(application: Application, settings: Settings): Project {
  const { root, features, tables, loadConfig, createServer } = application
  return {
    root,
    features,
    tables,
    settings,
    databaseUrl: () => databaseUrl(loadConfig().values, root),
    inspect: (look) =>
      withDeps(application, (deps) => look(deps, createServer(deps).routes), { database: false }),
  }
}

/** Where things are, from the project's root. */
export const places = {
  app: 'apps/web',
  source: 'apps/web/src',
  list: 'apps/web/src/features.ts',
  settings: 'apps/web/src/settings.ts',
  migrations: 'migrations',
  policy: 'policy.csv',
  bench: 'bench/main.ts',
  origin: 'hagg.json',
  /** Its table of the optional features says what each is and needs, and which pages belong to it. */
  guide: 'docs/forking.md',
} as const

/** The permissions that these features ask for. */
export function permissionsOf(features: readonly Feature[], routes: App['routes']): string[] {
  const theirs = routes.filter(({ owner }) => features.some(({ name }) => name === owner))
  return Object.values(permissionsInUse(features, theirs)).flat()
}
