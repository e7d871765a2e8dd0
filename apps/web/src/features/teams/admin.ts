import { type AdminEntry, adminTable } from '@hagg/lib/admin'
import { found } from '@hagg/lib/errors'
import { usersTable } from '../users/index.ts'
import { t } from './messages.ts'
import { checkedName, roleLabels } from './rules.ts'
import { members, teams } from './schema.ts'

/** For support staff, whose app-wide roles open no team's own pages. */
export const teamsPage = adminTable(teams, {
  name: 'teams',
  label: () => t('Teams'),
  description: () => t('Groups of users who share their entries.'),
  icon: 'diagram-3',
  order: -14,
  list: ['name', 'slug', 'id', 'createdAt'],
  labels: {
    name: () => t('Name'),
    slug: () => t('Short name'),
    id: () => t('Number'),
    createdAt: () => t('Created'),
  },
  form: { name: true },
  create: false,
  beforeSave: ({ name = '' }) => ({ name: checkedName(name) }),
})

const membersPage = adminTable(members, {
  name: 'team-members',
  label: () => t('Team members'),
  description: () => t('Who is in which team, and with which role.'),
  icon: 'person-badge',
  order: -13,
  list: ['userId', 'teamId', 'role', 'createdAt'],
  relations: { userId: usersTable.username, teamId: teams.name },
  filters: ['teamId', 'userId'],
  labels: {
    userId: () => t('Username'),
    teamId: () => t('Team'),
    role: () => t('Role'),
    createdAt: () => t('Joined'),
  },
  valueLabels: { role: roleLabels },
  actions: {
    promote: {
      label: () => t('Make owner'),
      done: (what) => t('{count, plural, one {{title} is an owner} other {# members are owners}} now.', what),
      when: ({ role }) => role !== 'owner',
      run: async ({ teamId, userId }, { teams }) =>
        teams.setRole(found(await teams.rows.find(teamId)), userId, 'owner', 'app'),
    },
    remove: {
      label: () => t('Remove from the team'),
      danger: true,
      done: (what) => t('{count, plural, one {{title} was} other {# members were}} removed.', what),
      run: async ({ teamId, userId }, { teams }) =>
        teams.remove(found(await teams.rows.find(teamId)), userId, 'app'),
    },
  },
})

export const adminPages: AdminEntry[] = [teamsPage, membersPage]
