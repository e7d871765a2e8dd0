import { isIPv6 } from 'node:net'
import { join, resolve } from 'node:path'
import { type LoadedSettings, type LoadOptions, loadSettings, type SettingValues } from '@hagg/lib/config'
import { UserError } from '@hagg/lib/errors'
import { type AppInfo, featureSettings } from '@hagg/lib/features'
import { features } from './features.ts'
import { root } from './root.ts'
import { settings } from './settings.ts'

export type Config = SettingValues<typeof settings>

export const migrations: string = join(root, 'migrations')

/** Reads the settings of the app and its features: flags, environment, `.env`, `hagg.toml`, defaults. */
export function loadConfig(options: Omit<LoadOptions, 'root'> = {}): LoadedSettings<typeof settings> {
  return loadSettings(featureSettings(settings, features), { root, ...options })
}

/** Like every path in the settings, a SQLite file's starts from the project's root. */
export function databaseUrl({ DB_URL, DATA_DIR }: Config): string {
  const file = DB_URL ? /^sqlite:(?!\/\/|:memory:)(.+)/.exec(DB_URL)?.[1] : join(DATA_DIR, 'app.db')
  return file ? `sqlite:${resolve(root, file)}` : (DB_URL ?? '')
}

export function appInfo(config: Config): AppInfo {
  const { SERVER_HOST: host, SERVER_PORT: port, SERVER_BASE_URL } = config
  // Passkeys need a host name, so links say localhost wherever that reaches the server.
  const name = ['127.0.0.1', '0.0.0.0', '::', '::1'].includes(host)
    ? 'localhost'
    : isIPv6(host)
      ? `[${host}]`
      : host
  const scheme = config.SERVER_TLS_CERT || config.SERVER_TLS_SELF_SIGNED ? 'https' : 'http'
  const url = new URL(SERVER_BASE_URL ?? `${scheme}://${name}:${port}`)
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
