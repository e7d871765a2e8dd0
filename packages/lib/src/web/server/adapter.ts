import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { getRequestListener, RequestError } from '@hono/node-server'
import type { Logger } from '../../base/log/index.ts'
import { sendLive } from './live-body.ts'

/** Hands Node's requests to `fetch` as a test would make them, and logs those that never get there. */
export function adapt(
  log: Pick<Logger, 'info' | 'warn'> | undefined,
  fetch: (request: Request, bindings: object) => Response | Promise<Response>,
): RequestListener {
  const listener = getRequestListener(
    (request, bindings) => {
      // Hono's adapter would give it an empty stream.
      if (lacksBody(request.method, bindings.incoming))
        Object.defineProperty(request, 'body', { value: null })
      // It is an HTTP/1 server. The adapter waits for ever for a response that has been sent here, and is collected.
      return Promise.resolve(fetch(request, bindings)).then((response) =>
        sendLive(response, bindings.outgoing as ServerResponse) ? new Promise(() => {}) : response,
      )
    },
    {
      errorHandler(error) {
        if (error instanceof RequestError) {
          log?.info({ status: 400, reason: error.message }, 'request refused')
          return new Response(`Bad Request: ${error.message}`, { status: 400 })
        }
        log?.warn({ err: error }, 'request failed')
        return new Response('Internal Server Error', { status: 500 })
      },
    },
  )
  return (request, response) => {
    // HTTP/1.0 has no Host, and load balancers check health with it.
    if (request.httpVersion === '1.0') request.headers.host ||= 'localhost'
    return listener(request, response)
  }
}

function lacksBody(method: string, { headers }: Pick<IncomingMessage, 'headers'>): boolean {
  if (method === 'GET' || method === 'HEAD') return false
  return !headers['transfer-encoding'] && !Number(headers['content-length'])
}
