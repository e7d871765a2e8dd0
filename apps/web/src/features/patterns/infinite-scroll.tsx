import { HttpError } from '@hagg/lib/errors'
import { Partial, trigger, triggers } from '@hagg/lib/htmx'
import { param, path } from '@hagg/lib/routing'
import { Demo, type Pattern } from './gallery.tsx'
import { t } from './messages.ts'
import { countries } from './places.ts'

const size = 25
const list = path('/patterns/infinite-scroll', { query: { page: param.page } })

/** The last row has the id of the next page's partial, and is replaced by it. */
function Rows({ page }: { page: number }) {
  const all = countries()
  const rows = all.slice((page - 1) * size, page * size)
  if (rows.length === 0) throw new HttpError(404)
  const next = list({ page: page + 1 })
  return (
    <Partial id={`page-${page}`} as={false}>
      {rows.map(({ code, name }) => (
        <li class="list-group-item d-flex justify-content-between py-3">
          {name} <span class="tag tag-muted">{code}</span>
        </li>
      ))}
      {page * size < all.length && (
        <li id={`page-${page + 1}`} class="list-group-item py-3 text-center">
          <a
            href={next}
            hx-get={next}
            hx-trigger={triggers(trigger('revealed'), trigger('click'))}
            hx-target="closest li"
            hx-swap="outerHTML"
          >
            {t('Show more')}
          </a>
        </li>
      )}
    </Partial>
  )
}

export const infiniteScroll: Pattern = {
  title: () => t('Infinite scroll'),
  lead: () => t('The next rows load when the end of the list comes into view.'),
  icon: 'arrow-down-circle',
  path: list,
  routes(route) {
    route.get(list, (ctx) =>
      ctx.render(
        <Demo of={infiniteScroll}>
          <ul class="list-group">
            <Rows page={ctx.query.page} />
          </ul>
        </Demo>,
      ),
    )
  },
}
