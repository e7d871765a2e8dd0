// Under `pnpm dev` the port belongs to the supervisor, so that it stays open from one run of the server to the next.
import { UserError } from '../../base/errors.ts'
import type { Logger } from '../../base/log/index.ts'
import { fromParent } from '../../web/server/hand-out.ts'
import { stopSignal } from '../../web/server/index.ts'
import { receive } from '../../web/server/listen.ts'
import type { Application } from '../application/application.ts'
import { listenOptions } from '../application/listen-options.ts'
import { runApplication } from '../application/run.ts'
import type { StandardConfig } from '../application/settings.ts'
import { say } from '../cli/index.ts'
import { heard, tell } from './dev-channel.ts'

/** Serves the connections that the supervisor sends, until that says stop or has gone. */
export async function runForDev(
  application: Application,
  config: StandardConfig,
  log: Logger,
): Promise<void> {
  // The word comes the same way as the connections, so none arrives after it.
  const stopRequested = Promise.race([stopSignal(), heard(process, 'stop')])
  // The channel stands in for the port, which would keep the process alive.
  process.channel?.ref()
  try {
    const options = listenOptions(config)
    const { tls: _, ...address } = options
    tell(process, 'listen', address)
    const place = await Promise.race([heard(process, 'place'), stopRequested])
    if (!place) return
    if (place.refusal) throw new UserError(place.refusal)
    // A connection that was kept would have to be cut at the restart, perhaps with a request on its way.
    const server = await receive(
      { ...options, log },
      { port: place.port, from: fromParent, keepAlive: false },
    )
    await runApplication(application, server, config, log, async (greet) => {
      for (const line of await greet()) say(line)
      tell(process, 'serving', null)
      await stopRequested
      log.info('stopping')
    })
  } catch (error) {
    // Requests wait until it has ended, whatever the app has left open.
    setTimeout(() => process.exit(1), 1000).unref()
    throw error
  } finally {
    process.channel?.unref()
  }
}
