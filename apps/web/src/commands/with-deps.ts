import { say } from '@hagg/lib/cli'
import type { Deps } from '@hagg/lib/features'
import { createLogger } from '@hagg/lib/log'
import { withScope } from '@hagg/lib/scope'
import { loadConfig } from '../config.ts'
import { openDeps } from '../deps.ts'

/**
 * Runs a command's action with the app's dependencies, and closes them after it. With `database: false`
 * the real database is neither needed nor created.
 */
export async function withDeps(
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
  const actor = { username: process.env.SUDO_USER ?? process.env.USER ?? process.env.USERNAME, from: 'cli' }
  try {
    await withScope({ basePath: deps.app.basePath, actor }, () => action(deps))
  } finally {
    await deps.db.close()
  }
}
