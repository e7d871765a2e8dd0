import { drawingCache } from '../html/drawn-once.ts'
import type { Html } from '../html/index.ts'
import { format } from '../i18n/index.ts'
import { firstPage, type ListProps, splitUrl, withQuery } from './list.ts'
import { ListLink, type ListLinkProps } from './list-link.tsx'
import { t } from './messages.ts'

export interface PagerProps extends ListProps {
  /** What `paginate` or `paginateByCursor` gave. The links set `page`, `after` or `before`. */
  page: { page: number; pages: number } | { next: string | undefined; previous?: string | undefined }
}

const drawn = drawingCache()

/** Links to the other pages of a list; nothing when there is only one. */
export function Pager(props: PagerProps): Html | null {
  const { page, url, target } = props
  // A cursor is seldom seen twice.
  if (!('pages' in page)) return draw(props)
  return page.pages > 1 ? drawn([url, target, page.page, page.pages], () => draw(props)) : null
}

function draw({ page, url, target }: PagerProps): Html | null {
  const item = (
    name: string,
    label: string,
    href?: string | false,
    { rel, current }: Pick<ListLinkProps, 'rel' | 'current'> = {},
  ): Html => (
    <li class={['page-item', { disabled: !href, active: current }]}>
      {href ? (
        <ListLink class="page-link" href={href} target={target} name={name} rel={rel} current={current}>
          {label}
        </ListLink>
      ) : (
        <span class="page-link" aria-disabled="true">
          {label}
        </span>
      )}
    </li>
  )

  let items: (Html | false)[]
  if ('pages' in page) {
    const { page: current, pages } = page
    const to = (number: number): string =>
      withQuery(url, { ...firstPage, page: number === 1 ? undefined : number })
    const shown = [...new Set([1, current - 1, current, current + 1, pages])].filter(
      (n) => n >= 1 && n <= pages,
    )
    items = [
      item('previous', t('Previous'), current > 1 && to(current - 1), { rel: 'prev' }),
      ...shown.flatMap((n, index) => [
        ...(n - (shown[index - 1] ?? 0) > 1 ? [item('gap', '…')] : []),
        item(`page-${n}`, format.number(n), to(n), { current: n === current }),
      ]),
      item('next', t('Next'), current < pages && to(current + 1), { rel: 'next' }),
    ]
  } else {
    const { previous, next } = page
    const bothWays = 'previous' in page
    const started = bothWays ? Boolean(previous) : splitUrl(url)[1].has('after')
    if (!started && !next) return null
    const to = (place = {}): string => withQuery(url, { ...firstPage, ...place })
    items = [
      item('first', t('First'), started && to()),
      bothWays && item('previous', t('Previous'), previous && to({ before: previous }), { rel: 'prev' }),
      item('next', t('Next'), next && to({ after: next }), { rel: 'next' }),
      bothWays && item('last', t('Last'), next && to({ before: 'end' })),
    ]
  }
  return (
    <nav
      aria-label={t('Pages')}
      data-pager
      data-announce={'pages' in page ? t('Page {page, number} of {pages, number}', page) : undefined}
    >
      <ul class="pagination pagination-sm flex-wrap mb-0">{items}</ul>
    </nav>
  )
}
