import type { Tokens } from '../../access/auth/index.ts'
import type { Policy } from '../../access/authz/index.ts'
import type { LimitStore } from '../../access/limits/index.ts'
import type { Sessions } from '../../access/session/index.ts'
import type { Logger } from '../../base/log/index.ts'
import type { Database } from '../../data/db/index.ts'
import type { Assets } from '../../view/assets/index.ts'
import type { Activity } from './activity.ts'
import type { FeatureSet } from './assemble.ts'

export interface AppInfo {
  name: string
  /** The public origin, for links in mail and in the terminal. */
  origin: string
  basePath: string
  dataDir: string
  development: boolean
  /** Milliseconds from `stopping` until work in flight is cut off. */
  shutdownTimeout: number
}

/** What every feature is given. An app may add to it, in the same way as to `Services`. */
export interface CoreDeps {
  app: AppInfo
  log: Logger
  db: Database
  policy: Policy
  sessions: Sessions
  limits: LimitStore
  tokens: Tokens
  /** Aborted when the server begins to stop. Streams end on it. */
  stopping: AbortSignal
}

/**
 * What each feature offers the others, under the feature's name.
 *
 * @example declare module '@hagg/lib/features' { interface Services { notes: NoteStore } }
 */
// biome-ignore lint/suspicious/noEmptyInterface: features add the keys.
export interface Services {}

/** The dependency container. A feature sees its own service and those of the features that it names. */
export interface Deps extends CoreDeps, Services {
  assets: Assets
  features: FeatureSet
  /** Tells every feature with an `onActivity`. Await it inside the transaction of the change. */
  record(activity: Activity): Promise<void>
}
