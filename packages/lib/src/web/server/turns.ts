import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http'

const requestsPerTurn = 2

/**
 * Keeps a busy server open to newcomers. Node accepts one connection in each turn of the event loop, and a
 * turn serves every open connection, so under load a new one could wait for many seconds. While connections
 * are being accepted, this keeps the turns short.
 */
export function takeTurns(server: Server, listener: RequestListener): RequestListener {
  const waiting: [IncomingMessage, ServerResponse][] = []
  let accepted = false
  let rationing = false

  function turn(): void {
    const batch = waiting.splice(0, accepted ? requestsPerTurn : waiting.length)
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
