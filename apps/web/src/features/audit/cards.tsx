import { type DashboardCard, Recent } from '@hagg/lib/dashboard'
import { countByDay } from '@hagg/lib/records'
import { BarChart } from '@hagg/lib/ui'
import { t } from './messages.ts'
import { paths } from './paths.ts'

const shared = { to: paths.list, on: ['dashboard', 'admin'] } as const

export const cards: DashboardCard[] = [
  {
    ...shared,
    title: () => t('Sign-ins by day'),
    query: { is_action: 'sign-in' },
    async draw(_ctx, { audit }) {
      const bars = await countByDay(audit.rows, 'at', { filter: { action: { is: 'sign-in' } } })
      return <BarChart label={t('Sign-ins by day')} bars={bars} />
    },
  },
  {
    ...shared,
    title: () => t('Recent activity'),
    async draw(ctx, { audit }) {
      const { rows } = await audit.rows.slice({ sort: 'at', dir: 'desc', limit: 6 })
      const url = ctx.mayVisit(paths.show) ? paths.show : () => paths.list()
      return Recent({
        items: rows.map((entry) => ({ text: audit.tell(entry).sentence, url: url(entry), at: entry.at })),
      })
    },
  },
]
