import type { Context } from '@hagg/lib/context'
import type { DashboardCard } from '@hagg/lib/dashboard'
import { Partial } from '@hagg/lib/htmx'
import { path } from '@hagg/lib/routing'
import { dashboardPath } from '../dashboard/index.ts'
import { Demo, type Pattern } from './gallery.tsx'
import { t } from './messages.ts'

const page = path('/patterns/partial')

const Clock = ({ ctx: { scope } }: { ctx: Context }) => (
  <Partial id="clock" as="span" class="font-monospace">
    {() => new Date().toLocaleTimeString(scope.locale, { timeZone: scope.timeZone })}
  </Partial>
)

export const partialPage: Pattern = {
  title: () => t('Partial pages'),
  lead: () => t('The handler of this page can also send just one part of it.'),
  icon: 'clock',
  path: page,
  routes(route) {
    route.get(page, (ctx) =>
      ctx.render(
        <Demo of={partialPage}>
          <div class="card card-body flex-row flex-wrap align-items-center gap-3" aria-live="polite">
            <a
              class="btn btn-outline-secondary"
              href={page()}
              hx-get={page()}
              hx-target="#clock"
              hx-swap="outerHTML"
            >
              {t('Ask for the time')}
            </a>
            <Clock ctx={ctx} />
          </div>
        </Demo>,
      ),
    )
  },
}

/** Version 1.0 has the clock on the dashboard, which sends it to whoever asks for just that. */
export const dashboardClock: DashboardCard = {
  title: partialPage.title,
  to: dashboardPath,
  draw: (ctx) => ctx.htmx?.target === 'clock' && <Clock ctx={ctx} />,
}
