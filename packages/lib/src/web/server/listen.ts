import { createServer, type Server as HttpServer, type RequestListener } from 'node:http'
import type { Logger } from '../../base/log/index.ts'
import type { App } from '../routing/index.ts'
import { adapt } from './adapter.ts'
import { type Address, bind } from './bind.ts'
import type { CertificateFiles } from './certificate.ts'
import { answerClientErrors } from './client-errors.ts'
import { trackConnections } from './connections.ts'
import { takeTurns } from './turns.ts'
import { endAfterBody } from './unread-body.ts'

export interface ListenOptions extends Address {
  /** Serves HTTPS: from files, whose renewal needs no restart, or with a certificate that it makes itself. */
  tls?: CertificateFiles | { selfSignedIn: string; hosts: readonly string[] } | undefined
  log?: Pick<Logger, 'info' | 'warn'>
}

// Idle connections must outlast a proxy's (60 s), or it sends requests into ones that are closing.
const timeouts = { headersTimeout: 20_000, keepAliveTimeout: 75_000, connectionsCheckingInterval: 5000 }
// The adapter refuses a missing Host too, and logs it.
const serverOptions = { ...timeouts, requireHostHeader: false }
const stalledAfter = 30_000
/** The primary sends a connection only once it has heard that the last was taken, which may take this long. */
const handOverTime = 10

export interface Server {
  /** The port that it got, which matters when it asked for 0. */
  port: number | undefined
  /** Answers requests with this app, those that came before it too. */
  serve(app: Pick<App, 'fetch'>): void
  /** Takes no new connections and lets the others finish, but for `deadline` milliseconds at most. */
  close(deadline?: number): Promise<void>
}

/** Takes the port or socket first, so that a start which cannot have it fails before it changes anything. */
export function listen(options: ListenOptions): Promise<Server> {
  return open(options, 0, (server) => bind(server, options))
}

/** For a worker: serves the connections that `sharePort` sends from this port. */
export function receive(options: ListenOptions, port: number | undefined): Promise<Server> {
  return open(options, handOverTime, async (server) => {
    process.on('message', (message, socket) => message === 'connection' && server.emit('connection', socket))
    // It starts the checks for slow requests and for a renewed certificate.
    server.emit('listening')
    return port
  })
}

async function open(
  options: ListenOptions,
  gap: number,
  connect: (server: HttpServer) => Promise<number | undefined>,
): Promise<Server> {
  const ready = Promise.withResolvers<Pick<App, 'fetch'>>()
  let app: Pick<App, 'fetch'> | undefined
  const unixSocket = options.socket !== undefined
  const listener = adapt(options.log, (request, bindings) => {
    const env = unixSocket ? { ...bindings, unixSocket } : bindings
    return app ? app.fetch(request, env) : ready.promise.then((late) => late.fetch(request, env))
  })
  const server = options.tls
    ? (await import('./tls.ts')).createTlsServer(options.tls, options.log, serverOptions)
    : createServer(serverOptions)
  answerClientErrors(server, options.log)
  const connections = trackConnections(server, stalledAfter)
  const onRequest: RequestListener = (request, response) => {
    connections.admit(response)
    if (request.method !== 'GET') endAfterBody(request, response)
    return listener(request, response)
  }
  server.on('request', takeTurns(server, onRequest, gap))

  return {
    port: await connect(server),
    serve(given) {
      app = given
      ready.resolve(given)
    },
    close: (deadline = 0) => connections.close(deadline),
  }
}
