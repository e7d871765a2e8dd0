import { type Server, type ServerResponse, STATUS_CODES } from 'node:http'
import type { Socket } from 'node:net'
import type { Logger } from '../../base/log/index.ts'

/** How long a client may go on sending headers that have been refused. */
const linger = 2000
const statuses: Record<string, number> = {
  HPE_HEADER_OVERFLOW: 431,
  HPE_CHUNK_EXTENSIONS_OVERFLOW: 413,
  ERR_HTTP_REQUEST_TIMEOUT: 408,
}

/** Node keeps the answer that is under way here, and offers no other way to it. */
type HttpSocket = Socket & { _httpMessage?: ServerResponse | null }

/**
 * Answers what Node cannot parse. Its own answer to oversized headers is followed by a reset, so a browser
 * with too many cookies would never show it.
 */
export function answerClientErrors(server: Server, log: Pick<Logger, 'info'> | undefined): void {
  const refused = new WeakSet<Socket>()
  server.on('clientError', ({ code = '' }: NodeJS.ErrnoException, socket: HttpSocket) => {
    // Each further piece of the request fails again.
    if (refused.has(socket)) return
    refused.add(socket)
    const status = statuses[code] ?? 400
    // The other codes are those of a client that has hung up or fallen silent.
    if (code.startsWith('HPE_') && code !== 'HPE_INVALID_EOF_STATE') {
      log?.info({ status, reason: code, ip: socket.remoteAddress }, 'request refused')
    }
    const earlier = socket._httpMessage
    if (status === 431) {
      setTimeout(() => socket.destroy(), linger).unref()
      if (earlier) earlier.once('close', () => refuse(socket, status))
      else refuse(socket, status)
      return
    }
    if (!earlier?.headersSent) refuse(socket, status)
    socket.destroy()
  })
}

function refuse(socket: Socket, status: number): void {
  const text = STATUS_CODES[status] ?? ''
  const head = `HTTP/1.1 ${status} ${text}\r\nConnection: close\r\nContent-Type: text/plain`
  if (socket.writable) socket.end(`${head}\r\nContent-Length: ${text.length}\r\n\r\n${text}`)
}
