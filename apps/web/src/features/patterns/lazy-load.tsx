import { setTimeout } from 'node:timers/promises'
import { Partial, trigger } from '@hagg/lib/htmx'
import { load, param, path } from '@hagg/lib/routing'
import { Demo, type Pattern } from './gallery.tsx'
import { t } from './messages.ts'
import { continents, countries } from './places.ts'

const page = path('/patterns/lazy-load', { query: { report: param.flag.or(false) } })

/** Stands for a slow query. */
async function countByContinent(signal: AbortSignal) {
  await setTimeout(500, undefined, { signal })
  return continents().map(({ code, name }) => ({ name, count: countries(code).length }))
}

async function Report() {
  const { rows } = await load({ rows: countByContinent }, { timeout: 30_000 })
  return (
    <div class="table-responsive">
      <table class="table">
        <thead>
          <tr>
            <th scope="col">{t('Continent')}</th>
            <th scope="col" class="text-end">
              {t('Countries in the sample')}
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, count }) => (
            <tr>
              <td>{name}</td>
              <td class="text-end">{count}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

function Placeholder() {
  const url = page({ report: true })
  return (
    <div class="card-body" hx-get={url} hx-trigger={trigger('load')} hx-target="#report">
      <span class="placeholder rounded col-8 opacity-25 mb-2" />
      <span class="placeholder rounded col-5 opacity-25 mb-3 d-block" />
      <a href={url}>{t('Show the report')}</a>
    </div>
  )
}

export const lazyLoad: Pattern = {
  title: () => t('Lazy load'),
  lead: () => t('The page shows at once, and its slow part follows.'),
  icon: 'hourglass-split',
  path: page,
  routes(route) {
    route.get(page, (ctx) =>
      ctx.render(
        <Demo of={lazyLoad}>
          <Partial id="report" class="card">
            {ctx.query.report ? Report : Placeholder}
          </Partial>
        </Demo>,
      ),
    )
  },
}
