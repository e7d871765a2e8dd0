import { adminTable } from '@hagg/lib/admin'
import { setting } from '@hagg/lib/config'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { deleteEntries, writeEntry } from './log.ts'
import { t } from './messages.ts'
import { auditLog } from './schema.ts'

const sweepEvery = 60 * 60_000

/** Keeps what the features pass to `deps.record`. */
export const audit: Feature = defineFeature({
  name: 'audit',
  tables: [auditLog],
  settings: {
    AUDIT_RETENTION: setting.duration({
      default: '365d',
      // So that `6m`, meant as months, cannot empty the log.
      min: '1d',
      help: 'How long the audit log keeps an entry.',
    }),
  },
  onActivity: (activity, { db }) => writeEntry(db, activity),
  async start({ db, log, settings, stopping }) {
    const sweep = () =>
      deleteEntries(db, new Date(Math.max(0, Date.now() - settings.AUDIT_RETENTION)), stopping).catch((err) =>
        log.warn({ err }, 'old audit entries could not be removed'),
      )
    await sweep()
    const timer = setInterval(sweep, sweepEvery).unref()
    stopping.addEventListener('abort', () => clearInterval(timer))
  },
  admin: [
    adminTable(auditLog, {
      name: 'audit',
      permission: 'audit',
      label: () => t('Audit log'),
      description: () => t('Sign-ins and changes: who, what, when and from where.'),
      icon: 'clock-history',
      order: 100,
      list: ['action', 'subject', 'actor', 'source', 'at'],
      details: ['details'],
      search: ['action', 'subject', 'actor', 'source', 'details'],
      filters: ['actor', 'action', 'at'],
      sort: ['at', 'desc'],
      labels: {
        at: () => t('When'),
        actor: () => t('Who'),
        action: () => t('Action'),
        subject: () => t('Subject'),
        source: () => t('Source'),
        details: () => t('Details'),
      },
      format: { details: (json) => JSON.stringify(JSON.parse(json), null, 2) },
    }),
  ],
})
