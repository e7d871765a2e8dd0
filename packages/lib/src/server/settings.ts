import { join } from 'node:path'
import { UserError } from '../errors/index.ts'
import type { ListenOptions } from './listen.ts'

/** The settings that say where and how a server listens. */
export interface ListenSettings {
  SERVER_HOST: string
  SERVER_PORT: number
  SERVER_SOCKET?: string | undefined
  SERVER_BASE_URL?: string | undefined
  SERVER_TLS_CERT?: string | undefined
  SERVER_TLS_KEY?: string | undefined
  SERVER_TLS_SELF_SIGNED?: boolean
  SERVER_PID_FILE?: string | undefined
  DATA_DIR: string
}

/** @example const server = await listen({ ...listenOptions(config), log }) */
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
