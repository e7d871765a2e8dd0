import { type IncomingMessage, type RequestOptions, request } from 'node:http'
import { onTestFinished } from 'vitest'
import { createLogger } from '../log/index.ts'
import { type AppOptions, anyone, createApp, type Router } from '../routing/index.ts'
import { serveForTest, type TestServer } from '../testing/index.ts'

type Middleware = AppOptions['middleware']

/** An app whose `/echo` tells what the middleware made of the request. */
export function echoApp(
  middleware: Middleware,
  more?: (route: Router) => void,
  options: Partial<AppOptions> = {},
) {
  const routes = (route: Router): void => {
    for (const method of ['get', 'post', 'put', 'patch', 'delete'] as const) {
      route[method]('/echo', anyone, async (ctx) =>
        ctx.json({ ip: ctx.ip, secure: ctx.secure, body: await ctx.request.text() }),
      )
    }
    more?.(route)
  }
  return createApp({ log: createLogger({ level: 'silent' }), middleware, routes: { routes }, ...options })
}

/** Serves `echoApp` until the test ends. */
export async function serve(...given: Parameters<typeof echoApp>): Promise<TestServer> {
  const server = await serveForTest(() => echoApp(...given))
  onTestFinished(server.close)
  return server
}

/** A request without `fetch`, which would set some headers itself and unpack the answer. */
export function rawRequest(url: string, options: RequestOptions = {}): Promise<IncomingMessage> {
  return new Promise((resolve, reject) =>
    request(url, { agent: false, ...options }, resolve)
      .on('error', reject)
      .end(),
  )
}
