import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Database } from '../db/index.ts'
import type { Logger } from '../log/index.ts'
import { notifyChannel } from './journal.ts'

const pollEvery = 250
const retryAfter = 1000

/** Calls `wake` whenever another process may have written to the journal, until `signal` aborts. */
export async function watchJournal(
  { db, log }: { db: Database; log: Logger },
  wake: () => void,
  signal: AbortSignal,
): Promise<void> {
  const pause = (time: number) => sleep(time, undefined, { signal, ref: false }).catch(() => {})
  if (db.dialect === 'sqlite') {
    const timer = setInterval(wake, pollEvery).unref()
    return signal.addEventListener('abort', () => clearInterval(timer))
  }

  const { default: pg } = await import('pg')
  let warned = false
  while (!signal.aborted) {
    const client = new pg.Client({
      connectionString: db.url,
      application_name: 'hagg live',
      connectionTimeoutMillis: 5000,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    })
    client.on('error', () => {}).on('notification', wake)
    try {
      await client.connect()
      await client.query(`listen ${notifyChannel}`)
      warned = false
      // For what was written while nobody listened.
      wake()
      await once(client, 'end', { signal })
    } catch (error) {
      if (!signal.aborted && !warned) log.warn({ reason: String(error) }, 'live updates lost their listener')
      warned = true
    }
    await client.end().catch(() => {})
    await pause(retryAfter)
  }
}
