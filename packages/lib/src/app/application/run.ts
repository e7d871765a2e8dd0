import type { Logger } from '../../base/log/index.ts'
import { withScope } from '../../base/scope.ts'
import type { Server } from '../../web/server/index.ts'
import type { Application } from './application.ts'
import type { StandardConfig } from './settings.ts'
import { startApplication } from './start.ts'

/** Answers until `meanwhile` resolves, and lets the process end. `greet` gives the lines for the terminal. */
export async function runApplication(
  application: Application,
  server: Server,
  config: StandardConfig,
  log: Logger,
  meanwhile: (greet: () => Promise<string[]>) => Promise<void>,
): Promise<void> {
  const { deps, stop } = await startApplication(application, server, config, log)
  const { app, features } = deps
  async function greet(): Promise<string[]> {
    const greetings = await withScope({ basePath: app.basePath }, () =>
      Promise.all(features.list.map((one) => one.greeting?.(features.depsOf(one)))),
    )
    const address = config.SERVER_SOCKET ?? `${app.origin}${app.basePath}/`
    return [`${app.name} is running at ${address}`, ...greetings.flatMap((line) => line || [])]
  }
  try {
    await meanwhile(greet)
  } finally {
    // Whatever hangs after the requests have had their time must not keep the process.
    setTimeout(() => process.exit(1), app.shutdownTimeout + 2000).unref()
    await stop()
  }
}
