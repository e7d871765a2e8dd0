import { type AdminEntry, adminTable } from '@hagg/lib/admin'
import type { DashboardCard } from '@hagg/lib/dashboard'
import { format } from '@hagg/lib/i18n'
import { cancellableStates, jobsTable, retryableStates } from '@hagg/lib/jobs'
import { count, eq } from 'drizzle-orm'
import { t } from './messages.ts'

/** Payloads and results are not among its columns: a mail's holds the link that resets a password. */
export const jobsPage: AdminEntry = adminTable(jobsTable, {
  name: 'jobs',
  permission: 'job',
  label: () => t('Jobs'),
  description: () => t('Work in the background: what waits, what runs and what has failed.'),
  icon: 'hourglass-split',
  section: () => t('System'),
  order: 90,
  list: ['name', 'state', 'id', 'runAt', 'error'],
  details: ['attempts', 'progress', 'createdAt', 'finishedAt'],
  filters: ['state'],
  labels: {
    name: () => t('Job'),
    id: () => t('Number'),
    state: () => t('State'),
    attempts: () => t('Attempts'),
    runAt: () => t('Due'),
    error: () => t('Last error'),
    progress: () => t('Progress'),
    createdAt: () => t('Created'),
    finishedAt: () => t('Ended'),
  },
  valueLabels: {
    state: {
      waiting: () => t('Waiting'),
      running: () => t('Running'),
      done: () => t('Done'),
      dead: () => t('Failed'),
      cancelled: () => t('Cancelled'),
    },
  },
  format: { progress: (fraction) => format.number(fraction, { style: 'percent' }) },
  actions: {
    retry: {
      label: () => t('Retry'),
      confirm: () => t('Each runs now, and has all its retries again.'),
      done: (what) => t('{count, plural, one {The job runs} other {# jobs run}} again.', what),
      when: ({ state }) => retryableStates.includes(state),
      run: ({ id }, { jobs }) => jobs.retry(id),
    },
    cancel: {
      label: () => t('Cancel job'),
      confirm: () => t('A running job is told to stop. What it has done so far stays.'),
      danger: true,
      done: (what) => t('{count, plural, one {The job was} other {# jobs were}} cancelled.', what),
      when: ({ state }) => cancellableStates.includes(state),
      run: ({ id }, { jobs }) => jobs.cancel(id),
    },
  },
})

export const failedJobs: DashboardCard = {
  title: () => t('Failed jobs'),
  to: jobsPage.to,
  query: { is_state: 'dead' },
  icon: 'exclamation-triangle',
  on: ['dashboard', 'admin'],
  order: 50,
  alarm: true,
  count: async (_ctx, { db }) =>
    (await db.select({ n: count() }).from(jobsTable).where(eq(jobsTable.state, 'dead')))[0]?.n ?? 0,
}
