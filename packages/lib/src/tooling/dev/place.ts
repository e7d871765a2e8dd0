import { parseArgs } from 'node:util'
import { listenOptions } from '../../app/application/listen-options.ts'
import type { RequiredSettings } from '../../app/application/settings.ts'
import { loadSettings } from '../../base/config/index.ts'
import type { ListenOptions } from '../../web/server/index.ts'

/** Where the app is found. */
export interface Place extends ListenOptions {
  basePath: string
}

const text = { type: 'string' } as const
const options = { host: text, port: { ...text, short: 'p' }, socket: text, 'base-path': text } as const

/** What the settings and the flags of `serve` say, read without the app. Nothing if they name no address. */
export function expectedPlace(root: string, settings: RequiredSettings, args: string[]): Place | undefined {
  const { host, port, socket, 'base-path': path } = parseArgs({ args, options, strict: false }).values
  const flags = { SERVER_HOST: host, SERVER_PORT: port, SERVER_SOCKET: socket, SERVER_BASE_PATH: path }
  // A few at a time, since any other may be the one that is wrong.
  const { SERVER_HOST, SERVER_PORT, SERVER_SOCKET, SERVER_PID_FILE, DATA_DIR } = settings
  const { SERVER_BASE_PATH, SERVER_BASE_URL, SERVER_TLS_CERT, SERVER_TLS_KEY, SERVER_TLS_SELF_SIGNED } =
    settings
  const load = { root, flags }
  const address = attempt(
    () => loadSettings({ SERVER_HOST, SERVER_PORT, SERVER_SOCKET, SERVER_PID_FILE, DATA_DIR }, load).values,
  )
  if (!address) return undefined
  const base = attempt(() => loadSettings({ SERVER_BASE_PATH, SERVER_BASE_URL }, load).values)
  const tls = { SERVER_TLS_CERT, SERVER_TLS_KEY, SERVER_TLS_SELF_SIGNED }
  const secure = attempt(() => listenOptions({ ...address, ...base, ...loadSettings(tls, load).values }))
  const paths = [base?.SERVER_BASE_PATH, URL.parse(base?.SERVER_BASE_URL ?? '')?.pathname]
  const basePath = paths.map((one) => one?.replace(/\/$/, '')).find(Boolean) ?? ''
  return { ...(secure ?? listenOptions(address)), basePath }
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    // The server meets the same mistake, and reports it.
    return undefined
  }
}
