import type { DashboardCard } from '@hagg/lib/dashboard'
import { teamsPage } from './admin.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

export const cards: DashboardCard[] = [
  {
    title: () => t('Your teams'),
    to: paths.list,
    icon: 'diagram-3',
    count: async ({ user }, { teams }) => (await teams.teamsOf(user)).length,
  },
  {
    title: () => t('Teams'),
    to: teamsPage.to,
    icon: 'diagram-3',
    on: ['admin'],
    count: (_ctx, { teams }) => teams.rows.boundedCount(),
  },
  {
    title: () => t('Members'),
    to: paths.members,
    icon: 'person-badge',
    count: ({ team }, { teams }) => teams.members.of(team).boundedCount(),
  },
  {
    title: () => t('Invitations'),
    to: paths.invitations,
    icon: 'envelope',
    count: ({ team }, { teams }) => teams.invitations.of(team).boundedCount(),
  },
]
