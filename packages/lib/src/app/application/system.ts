import { anyone } from '../../web/routing/index.ts'
import { type Deps, defineFeature, type Feature } from '../features/index.ts'

const sweepEvery = 10 * 60_000

/** What keeps the server itself going: health checks, policy reloads, and clearing out expired rows. */
export const system: Feature = defineFeature({
  name: 'system',
  routes(route, { features, stopping }) {
    route.group({ access: anyone, session: false }, (route) => {
      route.get('/healthz', (ctx) => ctx.json({ status: 'ok' }))
      route.get('/readyz', async (ctx) => {
        const failing = stopping.aborted ? ['stopping'] : await features.failing()
        return failing.length > 0
          ? ctx.json({ status: 'failing', failing }, { status: 503 })
          : ctx.json({ status: 'ok' })
      })
    })
  },
  ready: ({ db }) => db.ping(),
  async start(deps) {
    await sweep(deps)
    const timer = setInterval(sweep, sweepEvery, deps).unref()
    const stopWatching = deps.policy.watch()
    deps.stopping.addEventListener('abort', () => {
      clearInterval(timer)
      stopWatching()
    })
  },
})

async function sweep({ sessions, limits, tokens, log }: Deps): Promise<void> {
  try {
    for (const store of [sessions, limits, tokens]) await store.sweep()
  } catch (err) {
    log.warn({ err }, 'expired rows could not be removed')
  }
}
