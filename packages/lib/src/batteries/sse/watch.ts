import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Client } from 'pg'
import type { Logger } from '../../base/log/index.ts'
import type { Database } from '../../data/db/index.ts'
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
  async function poll(): Promise<void> {
    for (await pause(pollEvery); !signal.aborted; await pause(pollEvery)) wake()
  }
  if (db.dialect === 'sqlite') return poll()

  const { connectAlone, isPooled } = await import('../../data/db/drivers/postgres-session.ts')
  let warned = false
  while (!signal.aborted) {
    let client: Client | undefined
    try {
      client = await connectAlone(db.url, { application_name: 'hagg live' })
      // A pooler would give the listening session to its other clients.
      if (isPooled(client)) break
      await client.on('notification', wake).query(`listen ${notifyChannel}`)
      warned = false
      // For what was written while nobody listened.
      wake()
      await once(client, 'end', { signal })
    } catch (error) {
      if (!signal.aborted && !warned) log.warn({ reason: String(error) }, 'live updates lost their listener')
      warned = true
    } finally {
      await client?.end().catch(() => {})
    }
    await pause(retryAfter)
  }
  await poll()
}
