import type { Deps } from '@hagg/lib/features'
import { defineJob } from '@hagg/lib/jobs'
import { sendWebhook, type WebhookOutcome } from '@hagg/lib/webhooks'
import { and, eq } from 'drizzle-orm'
import { deliveries } from './schema.ts'

const hour = 3_600_000
/** Before each further attempt: ten in all, over three days. */
const delays = [5000, hour / 12, ...[0.5, 2, 5, 10, 14, 20, 24].map((hours) => hours * hour)]

type Turn = { id: number; attempts: number }

/** A job whose delivery has had another attempt meanwhile finds no row. */
const atTurn = ({ id, attempts }: Turn) => and(eq(deliveries.id, id), eq(deliveries.attempts, attempts))

/** Queues the next attempt, behind other jobs: a slow endpoint must not hold up mail. */
export async function schedule({ db, jobs }: Deps, { id, attempts }: Turn, delay = 0): Promise<void> {
  const runAt = new Date(Date.now() + delay)
  await db.update(deliveries).set({ state: 'waiting', dueAt: runAt }).where(eq(deliveries.id, id))
  await jobs.enqueue(deliver, { id, attempts }, { runAt, priority: -10 })
}

export const deliver = defineJob({
  name: 'webhooks.deliver',
  async payload() {
    const { z } = await import('zod')
    return z.object({ id: z.number(), attempts: z.number() })
  },
  async run(turn, { signal }, deps): Promise<void> {
    const { db, log, webhooks } = deps
    const [row] = await db.select().from(deliveries).where(atTurn(turn))
    if (!row) return
    const endpoint = webhooks.endpoints.find(({ name }) => name === row.endpoint)
    const {
      status,
      error,
      retryAfter = 0,
    }: WebhookOutcome = endpoint
      ? await sendWebhook(
          endpoint,
          { id: row.messageId, body: row.body },
          { timeout: webhooks.timeout, signal },
        )
      : { error: 'It is not among WEBHOOK_ENDPOINTS.' }
    if (error) log.warn({ delivery: row.id, endpoint: row.endpoint, error }, 'a webhook was not delivered')

    const attempts = row.attempts + 1
    // With 410 Gone, the receiver says that it wants no more.
    const delay = error && status !== 410 ? delays[row.attempts] : undefined
    await db.transaction(async () => {
      const outcome = {
        state: error ? 'failed' : 'delivered',
        status: status ?? null,
        error: error ?? null,
        dueAt: null,
      } as const
      const { changes } = await db
        .update(deliveries)
        .set({ ...outcome, attempts, triedAt: new Date() })
        .where(atTurn(turn))
      if (delay === undefined || changes === 0) return
      // The jitter keeps those that failed together from coming back together.
      const wait = Math.max(delay * (1 + Math.random() / 10), Math.min(retryAfter, 24 * hour))
      await schedule(deps, { id: row.id, attempts }, wait)
    })
  },
})
