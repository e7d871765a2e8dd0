import { join } from 'node:path'
import { UserError } from '../../base/errors.ts'
import type { ListenOptions } from '../../web/server/listen.ts'
import type { StandardConfig } from './settings.ts'

type Optional = `SERVER_${'SOCKET' | 'BASE_URL' | 'TLS_CERT' | 'TLS_KEY' | 'TLS_SELF_SIGNED' | 'PID_FILE'}`
type ListenSettings = Pick<StandardConfig, 'SERVER_HOST' | 'SERVER_PORT' | 'DATA_DIR'> &
  Partial<Pick<StandardConfig, Optional>>

/** Where and how the settings say that a server listens. */
export function listenOptions(config: ListenSettings): ListenOptions {
  const { SERVER_HOST: host, SERVER_PORT: port, SERVER_SOCKET: socket, SERVER_PID_FILE: pidFile } = config
  return { host, port, socket, pidFile, tls: tlsOf(config) }
}

function tlsOf(config: ListenSettings): ListenOptions['tls'] {
  const { SERVER_TLS_CERT: cert, SERVER_TLS_KEY: key } = config
  if (config.SERVER_TLS_SELF_SIGNED) {
    if (cert || key)
      throw new UserError('Set either SERVER_TLS_SELF_SIGNED or SERVER_TLS_CERT and SERVER_TLS_KEY.')
    const named = URL.parse(config.SERVER_BASE_URL ?? '')?.hostname.replace(/^\[|\]$/g, '') ?? []
    const hosts = new Set(['localhost', '127.0.0.1', '::1', config.SERVER_HOST, named].flat())
    return { selfSignedIn: join(config.DATA_DIR, 'tls'), hosts: [...hosts] }
  }
  if (cert && key) return { cert, key }
  if (cert || key)
    throw new UserError('TLS needs both SERVER_TLS_CERT and SERVER_TLS_KEY. Set the other too.')
  return undefined
}
