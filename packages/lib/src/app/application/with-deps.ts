import { setFlagsFromString } from 'node:v8'
import { createLogger } from '../../base/log/index.ts'
import { withScope } from '../../base/scope.ts'
import { sqlLogFor } from '../../data/db/query/sql-log.ts'
import { say } from '../cli/index.ts'
import { errorHooksSettled } from '../features/failures.ts'
import type { Deps } from '../features/index.ts'
import type { Application } from './application.ts'

/**
 * Runs a command's action with the app's dependencies, and closes them after it. With `database: false`
 * the real database is neither needed nor created. From then on the process trades some speed for a small heap,
 * so it is not for a server.
 */
export async function withDeps(
  { loadConfig, openDeps }: Application,
  action: (deps: Deps) => Promise<void> | void,
  { database = true } = {},
): Promise<void> {
  const { values, warnings } = loadConfig()
  for (const warning of warnings) say(`warning: ${warning}`)
  const log = createLogger({
    level: values.LOG_LEVEL,
    format: values.LOG_FORMAT ?? 'readable',
    output: process.stderr,
  })
  const config = database ? values : { ...values, DB_URL: 'sqlite::memory:' }
  const deps = await openDeps(config, { log, migrate: database })
  // On a large machine V8 lets 200 MB of garbage gather in a command that passes over many rows.
  // Not sooner, since code that loads under other flags cannot share the server's compile cache.
  setFlagsFromString('--semi-space-growth-factor=1 --heap-growing-percent=30')
  const actor = { username: process.env.SUDO_USER ?? process.env.USER ?? process.env.USERNAME, from: 'cli' }
  try {
    await withScope({ basePath: deps.app.basePath, actor, sqlLog: sqlLogFor(log) }, () => action(deps))
  } finally {
    await errorHooksSettled()
    await deps.db.close()
  }
}
