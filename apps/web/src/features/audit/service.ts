import type { Database } from '@hagg/lib/db'
import type { FeatureSet } from '@hagg/lib/features'
import { defineStore } from '@hagg/lib/store'
import { sql } from 'drizzle-orm'
import { t } from './messages.ts'
import { auditLog } from './schema.ts'
import { teller } from './words.ts'

export type AuditService = ReturnType<typeof auditService>

/** The log with the words for it, which come from all features. */
export function auditService({ db, features }: { db: Database; features: FeatureSet }) {
  const { tell, kindOf, actions } = teller(features)
  const definition = defineStore(auditLog, {
    // An action is searched by the words of its sentence, and by this.
    with: { code: sql<string>`${auditLog.action}` },
    sortBy: { action: auditLog.action },
    labels: { at: () => t('When'), actor: () => t('Who'), action: () => t('What'), source: () => t('From') },
    valueLabels: { action: Object.fromEntries(actions.map((action) => [action, () => kindOf(action)])) },
  })
  return { definition, rows: definition(db), tell, actions }
}
