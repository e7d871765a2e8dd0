import { UserError } from '../../base/errors.ts'
import type { Logger } from '../../base/log/index.ts'
import { inPrimary } from '../../base/primary.ts'
import { fromParent } from '../../web/server/hand-out.ts'
import { stopSignal } from '../../web/server/index.ts'
import { receive } from '../../web/server/listen.ts'
import type { Application } from '../application/application.ts'
import { listenOptions } from '../application/listen-options.ts'
import { runApplication } from '../application/run.ts'
import type { StandardConfig } from '../application/settings.ts'

/** What a worker tells the primary of its life. */
export interface Supervisor {
  join(): Promise<{ port: number | undefined; first: boolean }>
  /** It cannot start, for a reason that the operator can mend. */
  fail(message: string): Promise<void>
  /** It takes connections from now on. Resolves when it has been sent its last. */
  serve(greetings: string[]): Promise<void>
  /** It has got a signal, and wants no more. */
  leave(): Promise<void>
}

/** Serves the connections that the primary sends, until that says stop or has gone. */
export async function runWorker(
  application: Application,
  config: StandardConfig,
  log: Logger,
): Promise<void> {
  const primary = inPrimary<Supervisor>('supervisor', ['join', 'fail', 'serve', 'leave'])
  const gone = (): undefined => undefined
  void stopSignal().then(primary.leave).catch(gone)
  // The channel stands in for the port, which would keep the process alive.
  process.channel?.ref()
  let serving = false
  try {
    const place = await primary.join().catch(gone)
    if (!place) return
    const server = await receive({ ...listenOptions(config), log }, { port: place.port, from: fromParent })
    await runApplication(application, server, config, log, async (greet) => {
      const greetings = place.first ? await greet() : []
      serving = true
      await primary.serve(greetings).catch(gone)
    })
  } catch (error) {
    // It is replaced only when it has ended, whatever the app has left open.
    setTimeout(() => process.exit(1), 2000).unref()
    if (serving || !(error instanceof UserError)) throw error
    await primary.fail(error.message).catch(gone)
    process.exitCode = 1
  } finally {
    process.channel?.unref()
  }
}
