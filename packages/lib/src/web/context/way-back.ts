// Someone who opens a row from a searched, sorted or paged list comes back to that view of it. The first page
// below the list knows it by the Referer, and passes it on: in its links as `?back=`, and in its forms' stamps.
import type { Context } from './context.ts'
import { localUrl, previousPage } from './local-url.ts'

const pathOf = (url: string): string => url.split('?')[0] ?? ''

/** The address, with its query, of the page above this one from which a signed-in user came. */
export function cameFrom(ctx: Context): string | undefined {
  if (!ctx.user) return undefined
  const named = ctx.url.includes('back=') && localUrl(ctx.hono.req.query('back'))
  const view =
    ctx.scope.cameFrom || named || (ctx.header('referer')?.includes('?') ? previousPage(ctx) : undefined)
  return view?.includes('?') && ctx.url.startsWith(`${pathOf(view)}/`) ? view : undefined
}

/**
 * A URL that keeps the person's place: a list's own becomes the view of it that they came from, and one below
 * the list passes that view on. Redirects after a POST and the links of `@hagg/lib/records` go through it.
 *
 * @example <a href={keepingPlace(ctx, paths.list())}>All tickets</a>
 */
export function keepingPlace(ctx: Context, url: string): string {
  const view = cameFrom(ctx)
  if (!view || /[?&]back=|#/.test(url)) return url
  if (url === pathOf(view)) return view
  if (!url.startsWith(`${pathOf(view)}/`)) return url
  return `${url}${url.includes('?') ? '&' : '?'}back=${encodeURIComponent(view)}`
}
