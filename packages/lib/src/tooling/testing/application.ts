import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Deps } from '../../app/features/index.ts'
import { type Application, type StandardConfig, startApplication } from '../../app/index.ts'
import { createLogger } from '../../base/log/index.ts'
import { readableLine } from '../../base/log/readable.ts'
import type { App } from '../../web/routing/index.ts'
import { listen } from '../../web/server/index.ts'
import { type TestClient, testClient } from './client.ts'
import { testDatabase } from './database.ts'

export interface StartedForTest extends AsyncDisposable {
  deps: Deps
  routes: App['routes']
  /** The origin and the base path. */
  url: string
  /** The log so far, as JSON lines. */
  log(): string
  /** A visitor who is not signed in. */
  client(): TestClient
  /** Also prints the errors that were logged, which may tell why a test failed. */
  close(): Promise<void>
}

/** Starts a whole app on a free port. `configWith` gets the settings of a fresh database and folder. */
export async function startForTest(
  application: Application,
  configWith: (fresh: { DB_URL: string; DATA_DIR: string }) => StandardConfig,
): Promise<StartedForTest> {
  const database = await testDatabase({ migrations: application.migrations, tables: application.tables })
  const dataDir = await mkdtemp(join(tmpdir(), 'app-test-'))
  const clear = async (): Promise<void> => {
    await database.close()
    await rm(dataDir, { recursive: true, force: true })
  }
  try {
    const config = configWith({ DB_URL: database.url, DATA_DIR: dataDir })
    let logged = ''
    const log = createLogger({ level: config.LOG_LEVEL, output: { write: (text) => (logged += text) } })
    const server = await listen({ port: 0 })
    const { deps, routes, stop } = await startApplication(application, server, config, log)
    const url = `http://localhost:${server.port}${deps.app.basePath}`
    async function close(): Promise<void> {
      await stop(1000).finally(clear)
      log.flush()
      for (const line of logged.match(/^\{"level":"error".*/gm) ?? [])
        console.error(readableLine(JSON.parse(line), false))
    }
    return {
      deps,
      routes,
      url,
      log() {
        log.flush()
        return logged
      },
      client: () => testClient(url),
      close,
      [Symbol.asyncDispose]: close,
    }
  } catch (error) {
    await clear()
    throw error
  }
}
