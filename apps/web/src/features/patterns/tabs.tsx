import { Meta } from '@hagg/lib/context'
import { Partial, PartialSwitch } from '@hagg/lib/htmx'
import { format } from '@hagg/lib/i18n'
import { param, path } from '@hagg/lib/routing'
import { Demo, type Pattern } from './gallery.tsx'
import { t } from './messages.ts'
import { continents } from './places.ts'

const names = ['dates', 'numbers', 'lists'] as const
const page = path('/patterns/tabs', { query: { tab: param.choice(names).or('dates') } })

function Tabs({ selected }: { selected: (typeof names)[number] }) {
  const labels = { dates: t('Dates'), numbers: t('Numbers'), lists: t('Lists') }
  return (
    <Demo of={tabs}>
      <Meta title={`${labels[selected]} · ${tabs.title()}`} />
      <Partial id="tabs" class="card">
        <nav class="nav nav-underline px-4 pt-2 border-bottom" aria-label={tabs.title()}>
          {names.map((tab) => (
            // With an id, the link keeps the focus when it is swapped.
            <a
              id={`tab-${tab}`}
              class={['nav-link', { active: tab === selected }]}
              aria-current={tab === selected ? 'page' : undefined}
              href={page({ tab })}
              hx-get={page({ tab })}
              hx-target="#tabs"
              hx-push-url="true"
            >
              {labels[tab]}
            </a>
          ))}
        </nav>
        <PartialSwitch
          id="tabs-panel"
          class="card-body fs-5"
          selected={selected}
          fallback="dates"
          cases={{
            dates: () => format.dateTime(new Date()),
            numbers: () => format.number(1234567.89),
            lists: () => format.list(continents().map(({ name }) => name)),
          }}
        />
      </Partial>
    </Demo>
  )
}

export const tabs: Pattern = {
  title: () => t('Tabs'),
  lead: () => t('Each tab has an address and a title, and only the open one loads.'),
  icon: 'segmented-nav',
  path: page,
  routes(route) {
    route.get(page, (ctx) => ctx.render(<Tabs selected={ctx.query.tab} />))
  },
}
