// A list that is searched, sorted or paged passes its address to the pages of its rows, as `?back=`.
import type { Context } from './context.ts'
import { localUrl } from './local-url.ts'

/** The address of a page that is opened from this view of a list. */
export function openedFrom(url: string, list: string | undefined): string {
  if (!list?.includes('?') || url.includes('#')) return url
  return `${url}${url.includes('?') ? '&' : '?'}back=${encodeURIComponent(list)}`
}

/**
 * A URL that keeps the person's place: a list's own becomes the view of it that they came from, and one below
 * the list passes that view on. Redirects after a POST and the links of `@hagg/lib/records` go through it.
 *
 * @example <a href={keepingPlace(ctx, paths.list())}>All tickets</a>
 */
export function keepingPlace(ctx: Context, url: string): string {
  const list = ctx.url.includes('back=') ? localUrl(ctx.hono.req.query('back')) : undefined
  const path = list?.split('?')[0]
  if (!list || /[?&]back=/.test(url)) return url
  return url === path ? list : url.startsWith(`${path}/`) ? openedFrom(url, list) : url
}
