import { appInfo, type DepsOptions, databaseUrl } from '@hagg/lib/app'
import { createTokens, tokensTable } from '@hagg/lib/auth'
import { openPolicy } from '@hagg/lib/authz'
import { migrate, openDatabase, type Table } from '@hagg/lib/db'
import { assemble, type Deps, featureTables } from '@hagg/lib/features'
import { databaseLimitStore, rateLimitsTable } from '@hagg/lib/limits'
import { createSessions, databaseSessionStore, sessionsTable } from '@hagg/lib/session'
import { type Config, migrations } from './config.ts'
import { features } from './features.ts'
import { root } from './root.ts'

declare module '@hagg/lib/features' {
  interface CoreDeps {
    config: Config
  }
}

/** The whole schema. After changing it, run `pnpm hagg db generate`. */
export const tables: Table[] = [sessionsTable, rateLimitsTable, tokensTable, ...featureTables(features)]

/** Builds everything that the server and the commands depend on. The caller closes `db`. */
export async function openDeps(config: Config, options: DepsOptions): Promise<Deps> {
  const { log, stopping = new AbortController().signal } = options
  const app = appInfo(config)
  const policy = await openPolicy({ model: config.CASBIN_MODEL, policy: config.CASBIN_POLICY, log })
  const db = await openDatabase(databaseUrl(config, root), { log })
  try {
    if (options.migrate !== false) await migrate(db, { folder: migrations, log })
    const sessions = createSessions({
      store: databaseSessionStore(db),
      maxAge: config.SESSION_MAX_AGE,
      idleTimeout: config.SESSION_IDLE_TIMEOUT,
    })
    const limits = databaseLimitStore(db)
    const tokens = createTokens(db)
    return await assemble(
      features,
      { app, config, log, db, policy, sessions, limits, tokens, stopping },
      config,
    )
  } catch (error) {
    await db.close()
    throw error
  }
}
