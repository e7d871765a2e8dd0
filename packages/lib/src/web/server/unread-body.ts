import type { IncomingMessage, ServerResponse } from 'node:http'
import { HttpError } from '../../base/errors.ts'
import { spend } from './spent-chunks.ts'

const patience = 30_000

/**
 * Sends an early answer at once, but ends it only when the rest of the request has arrived and been thrown
 * away. A browser reads the answer only after it has sent everything, and an ended answer soon closes the
 * connection, so it would show a reset in place of a 413.
 */
export function endAfterBody(request: IncomingMessage, response: ServerResponse): void {
  const end = response.end.bind(response)
  response.end = (last?: unknown) => {
    if (request.complete || request.destroyed) return end(last)
    if (last) response.write(last)
    else response.flushHeaders()
    const impatient = setTimeout(end, patience)
    response.once('close', () => clearTimeout(impatient))
    // A handler that is still reading, as after a timeout, must not take a part of the body for the whole.
    if (request.listenerCount('error') > 0) request.emit('error', new HttpError(408))
    request.removeAllListeners('data').on('data', spend).once('end', end).resume()
    return response
  }
}
