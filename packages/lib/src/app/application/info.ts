import { isIPv6 } from 'node:net'
import { join, resolve } from 'node:path'
import { homeOf } from '../../base/config/home.ts'
import { UserError } from '../../base/errors.ts'
import type { AppInfo } from '../features/index.ts'
import { asciiDomain } from './domains.ts'
import type { StandardConfig } from './settings.ts'

/** Like every path in the settings, a SQLite file's starts from the project's root. */
export function databaseUrl({ DB_URL, DATA_DIR }: StandardConfig, root: string): string {
  const file = DB_URL ? /^sqlite:(?!\/\/|:memory:)(.+)/.exec(DB_URL)?.[1] : join(DATA_DIR, 'app.db')
  return file ? `sqlite:${resolve(homeOf(root), file)}` : (DB_URL ?? '')
}

/** The address that users open, if a setting gives one. Without it, the app knows only where it listens. */
export function publicUrl(config: StandardConfig): string | undefined {
  const [domain] = config.SERVER_TLS_ACME_DOMAINS ?? []
  return (
    config.SERVER_BASE_URL ??
    (domain && new URL(`https://${asciiDomain(domain)}:${config.SERVER_PORT}`).origin)
  )
}

/** What follows from the settings: where users find the app, and how it runs. */
export function appInfo(config: StandardConfig): AppInfo {
  const { SERVER_HOST: host, SERVER_PORT: port } = config
  // Passkeys need a host name, so links say localhost wherever that reaches the server.
  const name = ['127.0.0.1', '0.0.0.0', '::', '::1'].includes(host)
    ? 'localhost'
    : isIPv6(host)
      ? `[${host}]`
      : host
  const scheme = config.SERVER_TLS_CERT || config.SERVER_TLS_SELF_SIGNED ? 'https' : 'http'
  const url = new URL(publicUrl(config) ?? `${scheme}://${name}:${port}`)
  const [inUrl, given] = [url.pathname.replace(/\/$/, ''), config.SERVER_BASE_PATH.replace(/\/$/, '')]
  if (inUrl && given && inUrl !== given) {
    throw new UserError(
      `SERVER_BASE_URL ends in ${inUrl}, but SERVER_BASE_PATH is ${given}. Make them agree.`,
    )
  }
  return {
    name: config.APP_NAME,
    origin: url.origin,
    basePath: given || inUrl,
    dataDir: config.DATA_DIR,
    development: !import.meta.built && config.NODE_ENV === 'development',
    shutdownTimeout: config.SERVER_SHUTDOWN_TIMEOUT,
  }
}
