import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http'

/** As many as the system lets wait to be accepted. Each takes a small part of a request's time. */
const crowd = 512
const requestsPerTurn = 2

/**
 * Keeps a busy server open to newcomers. Node accepts one connection in each turn of the event loop, and a
 * turn serves every open connection, so under load a new one could wait for many seconds. While connections
 * are being accepted, this keeps the turns short: a crowd is let in before any of it is served, and if yet
 * more come, each turn serves a few.
 */
export function takeTurns(server: Server, listener: RequestListener): RequestListener {
  const waiting: [IncomingMessage, ServerResponse][] = []
  let accepted = false
  let rationing = false
  let inARow = 0

  function turn(): void {
    inARow = accepted ? inARow + 1 : 0
    const ration = inARow > crowd ? requestsPerTurn : 0
    const batch = waiting.splice(0, accepted ? ration : waiting.length)
    rationing = accepted
    accepted = false
    if (rationing) setImmediate(turn)
    for (const [request, response] of batch) if (!request.socket.destroyed) listener(request, response)
  }

  server.on('connection', () => {
    accepted = true
    if (!rationing) setImmediate(turn)
    rationing = true
  })
  return (request, response) =>
    rationing ? void waiting.push([request, response]) : listener(request, response)
}
