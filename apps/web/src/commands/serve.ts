import { say } from '@hagg/lib/cli'
import { createLogger } from '@hagg/lib/log'
import { withScope } from '@hagg/lib/scope'
import { listen, listenOptions, stopSignal } from '@hagg/lib/server'
import type { Command } from 'commander'
import { loadConfig } from '../config.ts'
import { openDeps } from '../deps.ts'
import { setupLink } from '../features/auth/index.ts'
import { createServer } from '../server.ts'

type Flags = Partial<Record<'host' | 'port' | 'socket' | 'basePath', string>>

export function addServeCommand(cli: Command): void {
  cli
    .command('serve')
    .description('migrate the database and run the server')
    .option('--host <host>', 'the address to listen on (SERVER_HOST)')
    .option('-p, --port <port>', 'the port to listen on; 0 takes a free one (SERVER_PORT)')
    .option('--socket <path>', 'listen on a Unix socket instead (SERVER_SOCKET)')
    .option('--base-path <path>', 'serve the app under this path (SERVER_BASE_PATH)')
    .action(serve)
}

async function serve({ host, port, socket, basePath }: Flags): Promise<void> {
  const flags = { SERVER_HOST: host, SERVER_PORT: port, SERVER_SOCKET: socket, SERVER_BASE_PATH: basePath }
  const { values: config, warnings } = loadConfig({ flags })
  const log = createLogger({ level: config.LOG_LEVEL, format: config.LOG_FORMAT })
  for (const warning of warnings) log.warn(warning)

  const stopRequested = stopSignal()
  const stopping = new AbortController()
  const server = await listen({ ...listenOptions(config), log })
  const SERVER_PORT = server.port ?? config.SERVER_PORT
  const deps = await openDeps({ ...config, SERVER_PORT }, { log, stopping: stopping.signal }).catch(
    async (error) => {
      await server.close()
      throw error
    },
  )
  const { app, features, db } = deps

  try {
    const site = createServer(deps)
    await withScope({ basePath: app.basePath }, features.start)
    const link = await setupLink(deps)
    server.serve(site)
    say(`${app.name} is running at ${config.SERVER_SOCKET ?? `${app.origin}${app.basePath}/`}`)
    if (link) say(`Create the first account at ${link}`)
    await stopRequested
    log.info('stopping')
  } finally {
    const deadline = app.shutdownTimeout
    // Whatever hangs after the requests have had their time must not keep the process.
    setTimeout(() => process.exit(1), deadline + 2000).unref()
    stopping.abort()
    await server.close(deadline)
    await features.stop()
    await db.close()
  }
}
