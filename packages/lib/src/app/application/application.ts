import type { LoadedSettings, LoadOptions, Settings } from '../../base/config/index.ts'
import type { Logger } from '../../base/log/index.ts'
import type { Table } from '../../data/db/index.ts'
import type { App } from '../../web/routing/index.ts'
import type { Deps, Feature } from '../features/index.ts'
import type { StandardConfig } from './settings.ts'

export interface DepsOptions {
  log: Logger
  stopping?: AbortSignal
  /** `false` leaves the database as it is. */
  migrate?: boolean
}

/** What the lib needs of an app to serve it, and to run commands in it. */
export interface Application {
  /** The folder that the paths in settings start from. */
  root: string
  /** The folder that holds `sqlite/` and `postgres/`. */
  migrations: string
  features: readonly Feature[]
  tables: readonly Table[]
  loadConfig(
    options?: Pick<LoadOptions, 'flags'>,
  ): Omit<LoadedSettings<Settings>, 'values'> & { values: StandardConfig }
  /** It gets the values of `loadConfig`, at most with another port or database. */
  openDeps(config: StandardConfig, options: DepsOptions): Promise<Deps>
  createServer(deps: Deps): App
}
