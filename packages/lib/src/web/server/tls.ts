import type { ServerOptions } from 'node:http'
import { createServer, type Server } from 'node:https'
import { onRenewal, readCertificate } from './certificate.ts'
import type { ListenOptions } from './listen.ts'
import { selfSignedFiles } from './self-signed.ts'

/** An HTTPS server that takes up a renewed certificate for new connections. */
export function createTlsServer(
  tls: NonNullable<ListenOptions['tls']>,
  log: ListenOptions['log'],
  options: ServerOptions,
): Server {
  const files = 'selfSignedIn' in tls ? selfSignedFiles(tls.selfSignedIn, tls.hosts) : tls
  const first = readCertificate(files)
  const { cert, key, leaf } = first
  if (leaf.validToDate < new Date()) log?.warn(`The certificate in ${files.cert} has expired. Renew it.`)
  const server = createServer({ ...options, cert, key, handshakeTimeout: options.headersTimeout })
  return server.once('listening', () => {
    const stop = onRenewal(files, first, ({ cert, key }) => server.setSecureContext({ cert, key }), log)
    server.once('close', stop)
  })
}
