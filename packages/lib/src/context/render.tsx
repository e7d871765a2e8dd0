import type { PageEvent } from '../events/index.ts'
import { type Child, type Html, renderHtml } from '../html/index.ts'
import { findPartials, type HtmxResponse, htmxHeaders, OutOfBand, outOfBandMarkup } from '../htmx/index.ts'
import type { Context } from './context.ts'
import { eventsToHeaders, flashEvents, receiveFlash, takeEvents, trailer } from './delivery.ts'
import { headOf, metaOf, type PageMeta } from './meta.tsx'

export interface LayoutProps {
  ctx: Context
  meta: PageMeta
  /** The events to fire once the page has loaded; the outermost layout passes them to `<Toasts>`. */
  events: readonly PageEvent[]
  children: Child
}

export type Layout = (props: LayoutProps) => Child

export interface RenderOptions extends HtmxResponse {
  status?: number
  headers?: Record<string, string>
  /** `false` sends the page with nothing around it. */
  layout?: false
  /** Sends this partial to htmx, whatever the request's target. */
  partial?: string
  /** Further partials of the page, which htmx puts in place of the elements with their ids. */
  outOfBand?: readonly string[]
}

export async function render(ctx: Context, content: Child, options: RenderOptions): Promise<Response> {
  const { htmx, site } = ctx
  const page = <>{content}</>
  const status = htmx && options.stopPolling ? 286 : (options.status ?? 200)
  const meta = metaOf(page)
  const headers: Record<string, string> = {
    'content-type': 'text/html; charset=utf-8',
    // Without `no-store`, Back would show a private page after signing out.
    'cache-control': ctx.user && !ctx.route.etag ? 'no-store' : 'private, no-cache',
    vary: site.vary,
  }

  const part = await requestedPart(ctx, page, status, options)
  const layouts = options.layout === false ? false : ctx.route.layouts
  const framed = !part && layouts !== false
  if (framed || (part && !htmx)) await receiveFlash(ctx, status)

  let body: string
  if (part) body = await renderHtml(part)
  else if (layouts === false) body = await renderHtml(page)
  else {
    const props = { ctx, meta: meta ?? {}, events: htmx ? [] : takeEvents(ctx) }
    const all = site.layout ? [site.layout, ...(layouts ?? [])] : (layouts ?? [])
    body = await renderHtml(
      all.reduceRight<Child>((children, layout) => layout({ ...props, children }), page),
    )
  }

  if (htmx) {
    if (part) body += await outOfBandMarkup([page, await extraPartials(page, options)], part, htmx.version)
    if (options.refresh) await flashEvents(ctx, htmx.currentUrl ?? '')
    Object.assign(headers, htmxHeaders(options))
    // Tells the browser script that this error has a body meant for the target, unlike a proxy's.
    if (status >= 400) headers['hx-rendered'] = 'true'
  }
  if (htmx || part) {
    const head = htmx && (meta || framed) ? headOf(meta ?? {}, site) : undefined
    body += trailer({ events: eventsToHeaders(ctx, headers), head })
  }
  return ctx.outgoing.response(body, status, options.headers ? { ...headers, ...options.headers } : headers)
}

/**
 * What to send in place of the whole page. For a target that is no partial, htmx gets the page without
 * its layouts; other clients get all of it, since they pick their targets out themselves.
 */
async function requestedPart(
  ctx: Context,
  page: Html,
  status: number,
  { partial }: RenderOptions,
): Promise<Child | undefined> {
  const { htmx } = ctx
  if (htmx) {
    if (htmx.type === 'full') return undefined
    if (partial) return namedPartial(page, partial)
    return (htmx.target && (await findPartials(page, [htmx.target]))) || page
  }
  for (const connector of ctx.site.connectors) {
    const targets = connector.targets(ctx.request.headers, status)
    if (targets) return findPartials(page, targets)
  }
  return undefined
}

function extraPartials(page: Html, { outOfBand = [] }: RenderOptions): Promise<Html[]> {
  return Promise.all(
    outOfBand.map(async (id) => <OutOfBand target={`#${id}`}>{await namedPartial(page, id)}</OutOfBand>),
  )
}

async function namedPartial(page: Html, id: string): Promise<Html[]> {
  const partial = await findPartials(page, [id])
  if (partial) return partial
  throw new Error(`The page has no <Partial id="${id}">.`)
}
