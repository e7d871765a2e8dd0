import { type AdminEntry, adminTable } from '@hagg/lib/admin'
import { schedule } from './deliver.ts'
import { t } from './messages.ts'
import { deliveries } from './schema.ts'

/** The body is not among its columns: it may hold a user's or a team's rows. */
export const deliveriesPage: AdminEntry = adminTable(deliveries, {
  name: 'webhooks',
  permission: 'webhook',
  label: () => t('Webhooks'),
  description: () => t('What was sent to other services, and what they answered.'),
  icon: 'send',
  section: () => t('System'),
  order: 95,
  list: ['event', 'endpoint', 'state', 'createdAt', 'error'],
  details: ['messageId', 'attempts', 'status', 'triedAt', 'dueAt'],
  search: ['event', 'endpoint', 'error', 'messageId'],
  filters: ['state', 'endpoint'],
  labels: {
    event: () => t('Event'),
    endpoint: () => t('Endpoint'),
    state: () => t('State'),
    createdAt: () => t('Created'),
    error: () => t('Last error'),
    messageId: () => t('Message'),
    attempts: () => t('Attempts'),
    status: () => t('HTTP status'),
    triedAt: () => t('Last attempt'),
    dueAt: () => t('Next attempt'),
  },
  valueLabels: {
    state: { waiting: () => t('Waiting'), delivered: () => t('Delivered'), failed: () => t('Failed') },
  },
  actions: {
    resend: {
      label: () => t('Send again'),
      confirm: () => t('Each is sent now, with the id that it had.'),
      done: (what) =>
        t('{count, plural, one {The message is} other {# messages are}} on the way again.', what),
      run: (row, deps) => schedule(deps, row),
    },
  },
})
