// The browser tests run this as a process, and end it by disconnecting.
import { join } from 'node:path'
import { type Layout, MetaTags } from '../context/index.ts'
import { assemble, type CoreDeps, type Feature } from '../features/index.ts'
import { raw } from '../html/index.ts'
import { createLogger } from '../log/index.ts'
import { csrf, csrfToken, securityHeaders, sessions } from '../middleware/index.ts'
import { assetRoutes, createApp } from '../routing/index.ts'
import { listen } from '../server/index.ts'
import { createSessions, memorySessionStore } from '../session/index.ts'
import { Toasts } from '../ui/index.ts'
import { clientAssets, clientScripts } from './index.ts'
import { addPages } from './pages.fixture.tsx'

const root = join(import.meta.dirname, '../../../..')
const tool = (file: string) => join(root, 'node_modules', file)
const shipped = (file: string) => join(root, 'apps/web/node_modules', file)
const clients = {
  htmx4: shipped('htmx.org/dist/htmx.js'),
  htmx2: tool('htmx2/dist/htmx.js'),
  turbo: tool('@hotwired/turbo/dist/turbo.es2017-umd.js'),
  unpoly: tool('unpoly/unpoly.min.js'),
  'alpine-ajax': tool('@imacrayon/alpine-ajax/dist/cdn.js'),
}
const log = createLogger({ level: 'silent' })

async function siteFor(client: string, script: string) {
  const basePath = `/${client}`
  const feature: Feature = {
    name: 'site',
    assets: {
      ...clientAssets,
      'client.js': script,
      'site.js': new URL('./site.fixture.js', import.meta.url),
      'bootstrap.css': shipped('bootstrap/dist/css/bootstrap.min.css'),
      'bootstrap.js': shipped('bootstrap/dist/js/bootstrap.min.js'),
      'alpine.js': shipped('@alpinejs/csp/dist/cdn.min.js'),
      'vendor/htmx-ext': shipped('htmx.org/dist/ext'),
    },
    styles: [{ src: 'bootstrap.css' }],
    scripts: [
      { src: 'bootstrap.js', order: -100 },
      { src: 'client.js', order: -100 },
      ...clientScripts,
      ...(client === 'htmx4' ? [] : [{ src: 'hagg/other-clients.js' }]),
      { src: 'site.js', integrity: true },
      { src: 'alpine.js', order: 100 },
    ],
    htmxExtensions: client === 'htmx4' ? ['hx-prompt'] : [],
    theme: { light: { 'bs-body-color': 'rgb(1, 2, 3)' } },
    routes(route, { assets }) {
      addPages(route)
      assetRoutes(assets)(route)
    },
  }
  const { features } = await assemble([feature], { app: {}, log } as CoreDeps)
  const layout: Layout = ({ ctx, meta, events, children }) => (
    <>
      {raw('<!doctype html>')}
      <html lang="en">
        <head>
          <MetaTags meta={meta} site={ctx.site} />
          {client === 'htmx2' && <meta name="htmx-config" content='{"includeIndicatorStyles":false}' />}
          {features.head(ctx)}
        </head>
        <body>
          <main>
            <Toasts events={events} />
            {children}
          </main>
        </body>
      </html>
    </>
  )
  // Turbo adds a style element for its progress bar.
  const inline = client === 'turbo' && { 'style-src': ["'self'", "'unsafe-inline'"] }
  return createApp({
    basePath,
    log,
    layout,
    loginPath: '/login',
    routes: features.routes,
    middleware: [
      securityHeaders(inline ? [inline] : features.csp),
      sessions({
        sessions: createSessions({ store: memorySessionStore(), maxAge: 3_600_000, idleTimeout: 3_600_000 }),
        cookieName: 'id',
        findUser: async (id) => ({ id, username: 'sample', roles: [] }),
      }),
      csrf({ trustedOrigins: [] }),
      csrfToken(),
    ],
  })
}

const sites = new Map()
for (const [client, script] of Object.entries(clients)) sites.set(client, await siteFor(client, script))
const server = await listen({ host: '127.0.0.1', port: 0 })
server.serve({
  fetch: (request, env) =>
    sites.get(new URL(request.url).pathname.split('/')[1])?.fetch(request, env) ??
    new Response(null, { status: 404 }),
})
process.on('disconnect', () => server.close(0)).send?.(`http://localhost:${server.port}`)
