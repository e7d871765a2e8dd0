import { setImmediate } from 'node:timers/promises'
import type { Database } from '@hagg/lib/db'
import type { Activity } from '@hagg/lib/features'
import { currentScope } from '@hagg/lib/scope'
import { inArray, lt } from 'drizzle-orm'
import { detailsText, shortened } from './details.ts'
import { auditLog } from './schema.ts'

const batch = 1000

/** Joins the transaction of the change, so there is never one without the other. */
export async function writeEntry(db: Database, activity: Activity): Promise<void> {
  const { action, subject, details, row, title, names } = activity
  const { actor, team } = currentScope()
  const text = (value: string | undefined) => (value ? shortened(value) : null)
  await db.insert(auditLog).values({
    at: new Date(),
    actor: text(actor?.username),
    source: text(actor?.from),
    action: shortened(action),
    subject: text(subject),
    details: detailsText({
      team: team?.slug,
      teamName: team?.name,
      ...details,
      ...((title || names) && { _shown: { title, names } }),
    }),
    rowName: text(row),
  })
}

/** Deletes in batches, so that other writers get their turn. */
export async function deleteEntries(db: Database, before: Date, stopping: AbortSignal): Promise<void> {
  const old = db.select({ id: auditLog.id }).from(auditLog).where(lt(auditLog.at, before)).limit(batch)
  while (!stopping.aborted) {
    const { changes } = await db.delete(auditLog).where(inArray(auditLog.id, old))
    if (changes < batch) return
    await setImmediate()
  }
}
