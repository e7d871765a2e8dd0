import type { App } from '../../web/routing/index.ts'
import { listen } from '../../web/server/index.ts'
import { type TestClient, testClient } from './client.ts'

export interface TestServer {
  origin: string
  /** A new visitor, with no cookies. */
  client(): TestClient
  close(): Promise<void>
}

/** Serves an app over real HTTP on a free loopback port. Clients put `basePath` before every path. */
export async function serveForTest(
  makeApp: (origin: string) => Pick<App, 'fetch'> | Promise<Pick<App, 'fetch'>>,
  basePath = '',
): Promise<TestServer> {
  const server = await listen({ host: '127.0.0.1', port: 0 })
  const origin = `http://localhost:${server.port}`
  try {
    server.serve(await makeApp(origin))
  } catch (error) {
    await server.close()
    throw error
  }
  return { origin, client: () => testClient(origin + basePath), close: () => server.close() }
}
