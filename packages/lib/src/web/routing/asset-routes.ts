import { found } from '../../base/errors.ts'
import type { Assets } from '../../view/assets/index.ts'
import { anyone } from './access.ts'
import type { Handler, Router } from './router.ts'

/**
 * Serves the assets at the addresses that `assets.url` gives, to anyone and without loading a session.
 *
 * @example createApp({ routes: { assets: assetRoutes(assets) } })
 */
export function assetRoutes(assets: Pick<Assets, 'serve'>): (route: Router) => void {
  const send: Handler = async (ctx) => {
    const name = ctx.url.slice(`${ctx.site.basePath}/static/`.length).split('?')[0] ?? ''
    const { body, ...rest } = found(await assets.serve(name, (header) => ctx.header(header)))
    return ctx.respond(body, rest)
  }
  return (route) => route.get('/static/*', anyone, send, { session: false, timeout: false })
}
