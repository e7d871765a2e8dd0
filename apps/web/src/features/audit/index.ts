import { adminPage } from '@hagg/lib/admin'
import { setting } from '@hagg/lib/config'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { can } from '@hagg/lib/routing'
import { cards } from './cards.tsx'
import { History } from './history.tsx'
import { deleteEntries, writeEntry } from './log.ts'
import { t } from './messages.ts'
import { exportEntries, listEntries, showEntry } from './pages.tsx'
import { paths } from './paths.ts'
import { auditLog } from './schema.ts'
import { type AuditService, auditService } from './service.ts'

declare module '@hagg/lib/features' {
  interface Services {
    audit: AuditService
  }
}

const sweepEvery = 60 * 60_000

/** Keeps what the features pass to `deps.record`. */
export const audit: Feature = defineFeature({
  name: 'audit',
  needs: { dashboard: '*' },
  tables: [auditLog],
  settings: {
    AUDIT_RETENTION: setting.duration({
      default: '365d',
      // So that `6m`, meant as months, cannot empty the log.
      min: '1d',
      help: 'How long the audit log keeps an entry.',
    }),
  },
  service: auditService,
  assets: { 'audit.css': new URL('./audit.css', import.meta.url) },
  styles: [{ src: 'audit.css' }],
  cards,
  rowHistory: History,
  activities: { 'admin.audit.export': (one) => t('{actor} exported the audit log.', one) },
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
    adminPage({
      label: () => t('Audit log'),
      description: () => t('Sign-ins and changes: who, what, when and from where.'),
      icon: 'clock-history',
      section: () => t('System'),
      order: 100,
      to: paths.list,
      routes(route, deps) {
        route.get(paths.list, can('audit:list'), listEntries(deps))
        route.get(paths.export, can('audit:export'), exportEntries(deps))
        route.get(paths.show, can('audit:show'), showEntry(deps))
      },
    }),
  ],
})
