import { type DashboardCard, Recent } from '@hagg/lib/dashboard'
import { t } from './messages.ts'
import { paths } from './paths.ts'

export const cards: DashboardCard[] = [
  {
    title: () => t('Your notes'),
    to: paths.list,
    icon: 'journal-text',
    count: ({ user }, { notes }) => notes.of(user).boundedCount(),
  },
  {
    title: () => t('Latest notes'),
    to: paths.list,
    order: 10,
    async draw(ctx, { notes }) {
      const { rows } = await notes.of(ctx.user).slice({ limit: 5 })
      const url = ctx.mayVisit(paths.edit) ? paths.edit : () => paths.list()
      return Recent({ items: rows.map((note) => ({ text: note.title, url: url(note), at: note.createdAt })) })
    },
  },
]
