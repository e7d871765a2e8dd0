import pg from 'pg'
import type { Log } from './driver.ts'
import { DatabaseUnavailableError } from './errors.ts'
import { neededSettings } from './postgres-faults.ts'
import { readPostgresUrl } from './postgres-url.ts'
import { locate } from './url.ts'

/** Milliseconds between the statements by which an idle process behind a pooler shows that it runs. */
export const pulse = 1000

const patience = 5000
const common = {
  fallback_application_name: 'hagg',
  connectionTimeoutMillis: patience,
  keepAlive: true,
  keepAliveInitialDelayMillis: 10_000,
}

const pooled = new WeakSet<pg.ClientBase>()

/** Whether this client's next transaction may land in another session of the server. */
export const isPooled = (client: pg.ClientBase): boolean => pooled.has(client)

/** Finds out whether a pooler is in between, and corrects the settings that would change what is read. */
async function settle(client: pg.ClientBase): Promise<void> {
  const settings = neededSettings.map(({ name }) => `current_setting('${name}') as "${name}"`)
  // A pooler lets a client in while the server is away, and keeps its first statement waiting.
  const asking = { text: `select pg_backend_pid() as pid, ${settings}`, query_timeout: patience }
  const [found] = (await client.query(asking)).rows
  // A pooler greets with a process id of its own making, since it has no one session to name.
  if (found.pid !== Reflect.get(client, 'processID')) pooled.add(client)
  for (const { name, value, fits, carried } of neededSettings) {
    if (!fits.test(found[name]) && (carried || !isPooled(client)))
      await client.query(`set ${name} = '${value}'`)
  }
}

/** The driver binds where it can. This hangs up where it cannot, before any form of the password is sent. */
function requireBinding({ connection, ssl }: pg.Client): void {
  let proved = false
  const refuse = () => connection.stream.destroy(new Error('the server offers no channel binding'))
  connection
    .on('authenticationCleartextPassword', refuse)
    .on('authenticationMD5Password', refuse)
    .on(
      'authenticationSASL',
      ({ mechanisms }) => (ssl && mechanisms.includes('SCRAM-SHA-256-PLUS')) || refuse(),
    )
    .on('authenticationSASLFinal', () => (proved = true))
    .on('readyForQuery', () => proved || refuse())
}

export function openPool(url: string, options: pg.PoolConfig, log: Log | undefined): pg.Pool {
  const { clientConfig, requiresBinding } = readPostgresUrl(url)
  let config = clientConfig()
  class Client extends pg.Client {
    constructor() {
      try {
        config = clientConfig()
      } catch {
        // A certificate is being renewed, and the last one may still do.
      }
      super({ ...common, ...options, ...config })
      // Without this listener and the pool's, a restart of PostgreSQL would end the process.
      this.on('error', () => {})
      if (requiresBinding) requireBinding(this)
    }
  }
  const pool = new pg.Pool({ ...common, ...options, Client, onConnect: settle })
  return pool.on('error', (error) => log?.warn({ reason: error.message }, 'Lost an idle database connection'))
}

/** A pooler's sessions outlast their clients, so there a restore looks for activity. Gives the way to stop. */
export function keepPulse(pool: pg.Pool): () => void {
  let timer: NodeJS.Timeout | undefined
  const beat = { text: 'select 1', query_timeout: patience }
  pool.on('connect', (client) => {
    if (!isPooled(client) || pool.ending) return
    timer ??= setInterval(() => {
      if (pool.idleCount === pool.totalCount) pool.query(beat).catch(() => {})
    }, pulse).unref()
  })
  return () => clearInterval(timer)
}

/** A connection outside any pool. `watch` gets the client before it connects. */
export async function connectAlone(
  url: string,
  options: pg.ClientConfig = {},
  watch?: (client: pg.Client) => void,
): Promise<pg.Client> {
  const { clientConfig, requiresBinding } = readPostgresUrl(url)
  const client = new pg.Client({ ...common, ...clientConfig(), ...options }).on('error', () => {})
  if (requiresBinding) requireBinding(client)
  watch?.(client)
  try {
    await client.connect()
    // A server that asks for no password has let it in before `requireBinding` could hang up.
    if (client.connection.stream.errored) throw client.connection.stream.errored
    await settle(client)
    return client
  } catch (error) {
    client.connection.stream.destroy()
    throw unavailable(url, error)
  }
}

/** By an error's code and message. */
const cures: [RegExp, string][] = [
  [
    /^(26000|42P05) /,
    'A pooler in transaction mode does not keep prepared statements: put ?prepare=false in DB_URL.',
  ],
  [
    /unsupported startup parameter/,
    'The pooler does not pass that on: take it out of DB_URL, and set it with ALTER ROLE … SET.',
  ],
  [
    /does not support SSL/,
    'DB_URL or PGSSLMODE asks for TLS, and even sslmode=prefer never goes without. Turn TLS on in the server, or say sslmode=disable.',
  ],
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID /,
    'Use a name from the certificate as the host, or check its CA alone with uselibpqcompat=true&sslmode=verify-ca.',
  ],
  [
    /^(\w*SELF_SIGNED\w*|UNABLE_TO_\w+) /,
    "Name the file of the server's CA in DB_URL with sslrootcert=, or encrypt without a check with sslmode=no-verify.",
  ],
  [
    /no channel binding/,
    'channel_binding=require needs TLS and a SCRAM password, and no pooler that ends the TLS.',
  ],
  [/^28000 .*(no encryption|SSL off)/, 'If the server takes only TLS, put ?sslmode=verify-full in DB_URL.'],
]

export function unavailable(url: string, error: unknown): DatabaseUnavailableError {
  const { code, message } = Object(error instanceof AggregateError ? error.errors[0] : error)
  const cure = cures.find(([sign]) => sign.test(`${code} ${message}`))?.[1]
  return new DatabaseUnavailableError(
    `Cannot use PostgreSQL at ${locate(url).name}: ${message}. ${cure ?? 'Check that it runs and that DB_URL is right.'}`,
  )
}
