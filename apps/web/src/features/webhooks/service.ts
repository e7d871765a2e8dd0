import { randomUUID } from 'node:crypto'
import type { Deps } from '@hagg/lib/features'
import type { WebhookMessage } from '@hagg/lib/webhooks'
import { schedule } from './deliver.ts'
import { type Endpoint, wants } from './endpoints.ts'
import { deliveries } from './schema.ts'

export interface WebhookService {
  endpoints: readonly Endpoint[]
  /** Milliseconds. */
  timeout: number
  /** Queues an event for each endpoint that wants it. Await it inside the transaction of the change. */
  send(type: string, data: object): Promise<void>
}

export function messageOf(type: string, data: object): WebhookMessage {
  const spell = (_: string, value: unknown) => (typeof value === 'bigint' ? String(value) : value)
  return { id: `msg_${randomUUID()}`, body: JSON.stringify({ type, timestamp: new Date(), data }, spell) }
}

export function webhookService(deps: Deps, endpoints: Endpoint[], timeout: number): WebhookService {
  return {
    endpoints,
    timeout,
    async send(event, data) {
      const wanting = endpoints.filter((endpoint) => wants(endpoint, event))
      if (wanting.length === 0) return
      const { id: messageId, body } = messageOf(event, data)
      const message = { messageId, event, body, state: 'waiting', createdAt: new Date() } as const
      await deps.db.transaction(async () => {
        const rows = wanting.map(({ name }) => ({ ...message, endpoint: name }))
        for (const row of await deps.db.insert(deliveries).values(rows).returning()) await schedule(deps, row)
      })
    },
  }
}
