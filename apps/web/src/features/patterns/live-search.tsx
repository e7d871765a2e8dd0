import { Partial } from '@hagg/lib/htmx'
import { param, path } from '@hagg/lib/routing'
import { SearchForm } from '@hagg/lib/ui'
import { EmptyState } from '../../layout/index.ts'
import { Demo, type Pattern } from './gallery.tsx'
import { t } from './messages.ts'
import { countries } from './places.ts'

const page = path('/patterns/live-search', { query: { q: param.text({ maxLength: 200 }).or('') } })
const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').trim().toLowerCase()

function Results({ q }: { q: string }) {
  const matches = countries().filter(({ name }) => plain(name).includes(plain(q)))
  if (matches.length === 0)
    return <EmptyState icon="search">{t('No country matches “{q}”.', { q })}</EmptyState>
  return (
    <ul class="tags card-body p-3">
      {matches.map(({ name }) => (
        <li class="tag tag-muted">{name}</li>
      ))}
    </ul>
  )
}

export const liveSearch: Pattern = {
  title: () => t('Live search'),
  lead: () => t('The results and the address follow as you type.'),
  icon: 'search',
  path: page,
  routes(route) {
    route.get(page, (ctx) =>
      ctx.render(
        <Demo of={liveSearch}>
          <div>
            <SearchForm url={ctx.url} target="results" label={t('Search countries')} />
            <Partial id="results" class="card">
              <Results q={ctx.query.q} />
            </Partial>
          </div>
        </Demo>,
      ),
    )
  },
}
