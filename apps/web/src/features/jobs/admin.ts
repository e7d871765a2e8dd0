import { type AdminEntry, adminTable } from '@hagg/lib/admin'
import { format } from '@hagg/lib/i18n'
import { cancellableStates, jobsTable, retryableStates } from '@hagg/lib/jobs'
import { t } from './messages.ts'

/** Payloads and results are not among its columns: a mail's holds the link that resets a password. */
export const jobsPage: AdminEntry = adminTable(jobsTable, {
  name: 'jobs',
  permission: 'job',
  label: () => t('Jobs'),
  description: () => t('Work in the background: what waits, what runs and what has failed.'),
  icon: 'hourglass-split',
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
      dead: () => t('Dead'),
      cancelled: () => t('Cancelled'),
    },
  },
  format: { progress: (fraction) => format.number(fraction, { style: 'percent' }) },
  actions: {
    retry: {
      label: () => t('Retry'),
      confirm: () => t('Each runs now, and has all its retries again.'),
      when: ({ state }) => retryableStates.includes(state),
      run: ({ id }, { jobs }) => jobs.retry(id),
    },
    cancel: {
      label: () => t('Cancel job'),
      confirm: () => t('A running job is told to stop. What it has done so far stays.'),
      danger: true,
      when: ({ state }) => cancellableStates.includes(state),
      run: ({ id }, { jobs }) => jobs.cancel(id),
    },
  },
})
