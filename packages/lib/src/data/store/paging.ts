// A short list has numbered pages. A long one is not counted to its end, and goes on by cursor.
import { type Cursors, walk } from '../db/query/cursor.ts'
import { type PageOptions, pageNumber, pageSize } from '../db/query/pages.ts'
import { countOf } from './counting.ts'
import type { Listing } from './slicing.ts'
import type { AnyRow, ListPage } from './types.ts'

/** What the pages of one store remember. */
export interface Paging {
  /** Reading each row's place costs a fifth more, so it waits until a list has needed cursors. */
  marked: boolean
}

export function pageOf(
  paging: Paging,
  listing: Listing,
  count: (exact: boolean) => Promise<number>,
  options: PageOptions & Cursors,
): Promise<ListPage<AnyRow>> {
  const { hasCursors, cursorOf } = listing
  const perPage = pageSize(options.perPage)

  async function atCursor(cursors: Cursors): Promise<ListPage<AnyRow>> {
    const slice = await walk(listing, cursors, perPage)
    // Both ends are full pages, whatever has been deleted meanwhile.
    if (!slice.previous) return numbered(1)
    if (slice.rows.length === 0) return atCursor({ before: 'end' })
    return { ...slice, ...countOf(await count(false)) }
  }

  async function numbered(page: number): Promise<ListPage<AnyRow>> {
    const [skipped, marked] = [(page - 1) * perPage, paging.marked]
    // Only a cursor needs to know of the next row. A page's number has the count for that.
    const limit = marked ? perPage + 1 : perPage
    const found = await listing.skip(skipped, limit, marked)
    const [rows, goesOn] = [found.slice(0, perPage), found.length === limit]
    const [first, last] = [rows[0], rows.at(-1)]
    // The last page tells the total without a second pass.
    const total = !goesOn && (first || page === 1) ? skipped + rows.length : await count(!hasCursors)
    const counted = countOf(total)
    if (!counted.more || !hasCursors) {
      const pages = Math.max(1, Math.ceil(total / perPage))
      return page > pages ? numbered(pages) : { rows, page, perPage, total, pages }
    }
    if (!first || !last) return atCursor({ before: 'end' })
    paging.marked = true
    if (!marked) return numbered(page)
    const [previous, next] = [page > 1 ? cursorOf(first) : undefined, goesOn ? cursorOf(last) : undefined]
    return { rows, previous, next, ...counted }
  }

  return hasCursors && (options.after || options.before)
    ? atCursor(options)
    : numbered(pageNumber(options.page))
}
