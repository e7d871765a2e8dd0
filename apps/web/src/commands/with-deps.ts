import { say } from '@hagg/lib/cli'
import type { Deps } from '@hagg/lib/features'
import { createLogger } from '@hagg/lib/log'
import { withScope } from '@hagg/lib/scope'
import { loadConfig } from '../config.ts'
import { openDeps } from '../deps.ts'

/** Runs a command's action with the app's dependencies, and closes them after it. */
export async function withDeps(
  action: (deps: Deps) => Promise<void> | void,
  { migrate = true } = {},
): Promise<void> {
  const { values, warnings } = loadConfig()
  for (const warning of warnings) say(`warning: ${warning}`)
  const log = createLogger({
    level: values.LOG_LEVEL,
    format: values.LOG_FORMAT ?? 'readable',
    output: process.stderr,
  })
  const deps = await openDeps(values, { log, migrate })
  const actor = { username: process.env.SUDO_USER ?? process.env.USER ?? process.env.USERNAME, from: 'cli' }
  try {
    await withScope({ basePath: deps.app.basePath, actor }, () => action(deps))
  } finally {
    await deps.db.close()
  }
}
