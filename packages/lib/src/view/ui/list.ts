/** What the controls of a list share. */
export interface ListProps {
  /** The current URL, whose query the controls keep: `ctx.url`. */
  url: string
  /** The id of the partial that htmx replaces. Without it the controls load whole pages. */
  target?: string | undefined
}

/** For `withQuery`: leads to the first page, however the list is paged. */
export const firstPage = { page: undefined, after: undefined, before: undefined } as const

/** The path and the query of a URL, apart. */
export function splitUrl(url: string): [path: string, query: URLSearchParams] {
  const mark = url.indexOf('?')
  return mark < 0 ? [url, new URLSearchParams()] : [url.slice(0, mark), new URLSearchParams(url.slice(mark))]
}

/**
 * The URL with some query values changed and the rest kept. `undefined` removes one.
 *
 * @example withQuery(ctx.url, { sort: 'name', page: undefined })
 */
export function withQuery(
  url: string,
  changes: Readonly<Record<string, string | number | undefined>>,
): string {
  const [path, query] = splitUrl(url)
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) query.delete(name)
    else query.set(name, String(value))
  }
  return query.size > 0 ? `${path}?${query}` : path
}
