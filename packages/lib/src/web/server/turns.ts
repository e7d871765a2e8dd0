import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http'
import { atEndOfTurn } from '../../base/turn.ts'

/** As many as the system lets wait to be accepted. Each takes a small part of a request's time. */
const crowd = 512
const perTurn = { usual: 32, inCrowd: 2 }

/**
 * Starts the requests that have arrived together at the end of the event loop's turn. They take each step side by side,
 * while its code and data are in the processor's cache, which costs far less than one request after another.
 *
 * Node accepts one connection in each turn, so under load a new one could wait for many seconds. While connections are
 * being accepted, turns are short: a crowd is let in before any of it is served, and if yet more come, each serves a few.
 * Where the next of a crowd can take some turns to arrive, they stay short for `gap` milliseconds after each connection.
 */
export function takeTurns(server: Server, listener: RequestListener, gap = 0): RequestListener {
  const waiting: [IncomingMessage, ServerResponse][] = []
  let accepted = false
  let inARow = 0
  let shortUntil = 0
  let planned = false

  function plan(): void {
    if (!planned) atEndOfTurn(turn)
    planned = true
  }

  function turn(): void {
    planned = false
    inARow = accepted ? inARow + 1 : 0
    const ration = accepted || performance.now() < shortUntil ? perTurn.inCrowd : perTurn.usual
    const batch = waiting.splice(0, accepted && inARow <= crowd ? 0 : ration)
    if (accepted || waiting.length > 0) plan()
    accepted = false
    for (const [request, response] of batch) if (!request.socket.destroyed) listener(request, response)
  }

  server.on('connection', () => {
    accepted = true
    shortUntil = performance.now() + gap
    plan()
  })
  return (request, response) => {
    waiting.push([request, response])
    plan()
  }
}
