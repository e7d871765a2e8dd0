import { UserError } from '../../base/errors.ts'
import type { Logger } from '../../base/log/index.ts'

interface Member {
  name: string
  start(): unknown
  stop(): unknown
}

/** Starts in order and stops in reverse. A failed start stops those before it; a failed stop skips none. */
export function lifecycle(
  members: readonly Member[],
  log: Logger,
): Record<'start' | 'stop', () => Promise<void>> {
  const started: Member[] = []

  async function stop(): Promise<void> {
    for (const member of started.splice(0).reverse()) {
      try {
        await member.stop()
      } catch (err) {
        log.error({ err, feature: member.name }, 'a feature failed to stop')
      }
    }
  }

  async function start(): Promise<void> {
    for (const member of members) {
      try {
        await member.start()
        started.push(member)
      } catch (error) {
        await stop()
        const Failure = error instanceof UserError ? UserError : Error
        const reason = error instanceof Error ? error.message : String(error)
        throw new Failure(`The feature "${member.name}" did not start: ${reason}`, { cause: error })
      }
    }
  }

  return { start, stop }
}
