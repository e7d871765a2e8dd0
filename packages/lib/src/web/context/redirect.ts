import { asciiUrl, type HtmxResponse, htmxHeaders } from '../../view/htmx/index.ts'
import type { Context } from './context.ts'
import { eventsToHeaders, flashEvents, trailer } from './delivery.ts'
import { localUrl } from './local-url.ts'
import { keepingPlace } from './way-back.ts'

export interface RedirectOptions {
  /** For a request that htmx did not send. Default: 303, which browsers always follow with a GET. */
  status?: 301 | 302 | 303 | 307 | 308
  /** Loads the page afresh even after a boosted link or form, which would swap it in. */
  reload?: boolean
}

export async function redirect(ctx: Context, url: string, options: RedirectOptions): Promise<Response> {
  const wanted = asciiUrl(ctx.request.method === 'GET' ? url : keepingPlace(ctx, url))
  await flashEvents(ctx, wanted)
  const headers = { 'cache-control': 'no-store', vary: ctx.site.vary }
  const location = withShorterNext(wanted, ctx.outgoing.room({ ...headers, 'hx-redirect': '' }))
  const { htmx } = ctx
  // htmx never sees a 3xx: the browser follows it, and the page would land inside the target.
  const swapsPage = htmx?.boosted && !options.reload && localUrl(location) !== undefined
  const ignoresHeaders = htmx?.historyRestore && htmx.version === 2
  if (htmx && !swapsPage && !ignoresHeaders) {
    return ctx.outgoing.response(null, 204, { ...headers, 'hx-redirect': location })
  }
  return ctx.outgoing.response(null, options.status ?? 303, { ...headers, location })
}

/** A local URL within `room` characters, as far as giving up the query of its `next`, or all of it, gets it there. */
function withShorterNext(url: string, room: number): string {
  if (url.length <= room || !/^\/(?!\/)/.test(url)) return url
  const pathOnly = url.replace(/([?&]next=[^&#]*?)%3F[^&#]*/i, '$1')
  if (pathOnly.length <= room) return pathOnly
  return url.replace(/\?next=[^&#]*&/, '?').replace(/[?&]next=[^&#]*/, '')
}

export async function noContent(ctx: Context, htmx: HtmxResponse, status = 204): Promise<Response> {
  const headers: Record<string, string> = { 'cache-control': 'no-store', vary: ctx.site.vary }
  // A refresh would wipe the toasts, and a page without htmx cannot take them now.
  if (!ctx.htmx || htmx.refresh) await flashEvents(ctx, ctx.htmx?.currentUrl ?? '')
  if (!ctx.htmx) return ctx.outgoing.response(null, status, headers)

  Object.assign(headers, htmxHeaders(htmx))
  const body = trailer({ events: eventsToHeaders(ctx, headers) })
  const final = htmx.stopPolling ? 286 : body && status === 204 ? 200 : status
  if (final === 204) return ctx.outgoing.response(null, 204, headers)
  return ctx.outgoing.response(body, final, {
    ...headers,
    ...htmxHeaders({ reswap: 'none', ...htmx }),
    'content-type': 'text/html; charset=utf-8',
  })
}
