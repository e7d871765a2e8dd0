import type { Command } from 'commander'
import { createLogger } from '../../base/log/index.ts'
import { withScope } from '../../base/scope.ts'
import { listen, stopSignal } from '../../web/server/index.ts'
import type { Application } from '../application/application.ts'
import { databaseUrl } from '../application/info.ts'
import { listenOptions } from '../application/listen-options.ts'
import { startApplication } from '../application/start.ts'
import { say } from '../cli/index.ts'

type Flags = Partial<Record<'host' | 'port' | 'socket' | 'basePath', string>>

export function addServeCommand(cli: Command, application: Application): void {
  cli
    .command('serve')
    .description('migrate the database and run the server')
    .option('--host <host>', 'the address to listen on (SERVER_HOST)')
    .option('-p, --port <port>', 'the port to listen on; 0 takes a free one (SERVER_PORT)')
    .option('--socket <path>', 'listen on a Unix socket instead (SERVER_SOCKET)')
    .option('--base-path <path>', 'serve the app under this path (SERVER_BASE_PATH)')
    .action((flags: Flags) => serve(application, flags))
}

async function serve(application: Application, { host, port, socket, basePath }: Flags): Promise<void> {
  const flags = { SERVER_HOST: host, SERVER_PORT: port, SERVER_SOCKET: socket, SERVER_BASE_PATH: basePath }
  const { values: config, warnings } = application.loadConfig({ flags })
  const log = createLogger({ level: config.LOG_LEVEL, format: config.LOG_FORMAT })
  for (const warning of warnings) log.warn(warning)
  if (!import.meta.built && config.NODE_ENV === 'development') {
    await (await import('../../data/db/tools/drafts.ts')).undoChangedDrafts({
      url: databaseUrl(config, application.root),
      dataDir: config.DATA_DIR,
      folder: application.migrations,
      warn: (message) => log.warn(message),
    })
  }

  const stopRequested = stopSignal()
  const server = await listen({ ...listenOptions(config), log })
  const { deps, stop } = await startApplication(application, server, config, log)
  const { app, features } = deps
  try {
    const greetings = await withScope({ basePath: app.basePath }, () =>
      Promise.all(features.list.map((one) => one.greeting?.(features.depsOf(one)))),
    )
    const address = config.SERVER_SOCKET ?? `${app.origin}${app.basePath}/`
    for (const line of [`${app.name} is running at ${address}`, ...greetings]) if (line) say(line)
    await stopRequested
    log.info('stopping')
  } finally {
    // Whatever hangs after the requests have had their time must not keep the process.
    setTimeout(() => process.exit(1), app.shutdownTimeout + 2000).unref()
    await stop()
  }
}
