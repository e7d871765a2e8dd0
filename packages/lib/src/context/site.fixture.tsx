import { onTestFinished } from 'vitest'
import { createLogger } from '../log/index.ts'
import { sessions } from '../middleware/index.ts'
import { type AppOptions, anyone, createApp, type Router } from '../routing/index.ts'
import { createSessions, memorySessionStore } from '../session/index.ts'
import { serveForTest, type TestClient } from '../testing/index.ts'
import { Toasts } from '../ui/index.ts'
import { type Layout, MetaTags } from './index.ts'

const layout: Layout = ({ ctx, meta, events, children }) => (
  <html lang="en">
    <head>
      <MetaTags meta={meta} site={ctx.site} />
    </head>
    <body>
      <Toasts events={events} />
      <main>{children}</main>
    </body>
  </html>
)

/** Serves routes with sessions and a layout until the test ends. Its one user may `read`, and no more. */
export async function serveSite(routes: (route: Router) => void, options: Partial<AppOptions> = {}) {
  let logged = ''
  const store = createSessions({ store: memorySessionStore(), maxAge: 3_600_000, idleTimeout: 3_600_000 })
  const findUser = async (id: number) => ({ id, username: 'sample', roles: [] })
  const app = createApp({
    log: createLogger({ output: { write: (text) => (logged += text) } }),
    policy: { can: (_, permission) => permission === 'read' },
    layout,
    loginPath: '/login',
    ...options,
    middleware: [sessions({ sessions: store, cookieName: 'id', findUser }), ...(options.middleware ?? [])],
    routes: { routes, home: (route) => route.get('/', anyone, (ctx) => ctx.render('Home')) },
  })
  const server = await serveForTest(() => app, options.basePath)
  onTestFinished(server.close)
  return {
    origin: server.origin,
    guest: server.client(),
    log: () => logged,
    async signIn(): Promise<TestClient> {
      const client = server.client()
      client.cookies.set('id', (await store.start({ userId: 1 })).token)
      return client
    },
  }
}

/** What the layout has put around the page. */
export const mainOf = (html: string): string | undefined => /<main>(.*)<\/main>/s.exec(html)?.[1]

/** The headers of a request from htmx 2. */
export const htmx2 = (headers: Record<string, string> = {}) => ({
  headers: { 'hx-request': 'true', ...headers },
})
