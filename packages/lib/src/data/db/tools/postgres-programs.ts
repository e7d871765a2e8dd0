import { execFile } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { type AddressInfo, createServer, type Socket } from 'node:net'
import { promisify } from 'node:util'
import type { Client } from 'pg'
import { UserError } from '../../../base/errors.ts'
import { connectAlone } from '../drivers/postgres-session.ts'
import { readPostgresUrl } from '../drivers/postgres-url.ts'

/** Up to this version, what `pg_dump` writes of an older server is known to load into that server. */
const newestKnown = 18

/** Unlike a select, this does not fix a transaction's snapshot, which must be no older than `pg_dump` makes it. */
export async function show(client: Client, setting: string): Promise<string> {
  return (await client.query(`show ${setting}`)).rows[0][setting]
}

export async function requirePrograms(client: Client, programs: string[]): Promise<void> {
  const server = Math.floor(Number(await show(client, 'server_version_num')) / 10_000)
  const advice = `Install the client tools of PostgreSQL ${server} (on Debian: postgresql-client-${server}).`
  for (const program of programs) {
    const version = Number(/\d+/.exec(await run(program, ['--version']).catch(() => ''))?.[0])
    if (!version) throw new UserError(`${program} is not on the PATH. ${advice}`)
    if (version < server) throw new UserError(`${program} ${version} is too old. ${advice}`)
    if (program === 'pg_dump' && version > Math.max(server, newestKnown))
      throw new UserError(`pg_dump ${version} may write what this server cannot restore. ${advice}`)
  }
}

export async function run(program: string, args: string[], extra: NodeJS.ProcessEnv = {}): Promise<string> {
  // PGCLUSTER picks the version on Debian. The other variables would steer the connection.
  const inherited = Object.entries(process.env).filter(([name]) => !/^PG(?!CLUSTER$)/.test(name))
  const env = { ...Object.fromEntries(inherited), ...extra }
  try {
    return (await promisify(execFile)(program, args, { env, maxBuffer: 2 ** 26 })).stdout
  } catch (error) {
    throw new UserError(String(Object(error).stderr ?? '').trim() || `${program} failed without a message.`)
  }
}

export interface Transaction {
  client: Client
  /** Runs a program on this connection, within the transaction. After it, `client` is of no more use. */
  handTo(program: string, args: string[]): Promise<void>
}

/**
 * A transaction that one of PostgreSQL's programs can take over; what that does not commit is undone.
 *
 * The programs never connect by themselves. They would read the URL by other rules than the app, and they
 * change settings before they begin a transaction: behind a pooler, in sessions that the app gets next.
 */
export async function inTransaction<T>(
  url: string,
  mode: string,
  work: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  const parameters = new Map<string, string>()
  const watch = ({ connection }: Client) =>
    connection.on('parameterStatus', (one) => parameters.set(one.parameterName, one.parameterValue))
  const connect = (options = {}) => connectAlone(url, options, watch)
  // Where nothing asks for TLS, a whole database still travels encrypted if it can, as pg_dump would have it.
  const client = await (readPostgresUrl(url).tls
    ? connect()
    : connect({ ssl: { rejectUnauthorized: false } }).catch(() => connect()))
  try {
    await client.query(`begin isolation level ${mode}; set local client_min_messages = error;
      set local statement_timeout = 0; set local lock_timeout = 0;
      set local idle_in_transaction_session_timeout = 0`)
    return await work({ client, handTo: (program, args) => relay(client, parameters, program, args) })
  } finally {
    client.connection.stream.destroy()
  }
}

/** Listens on loopback for the one program that knows a secret, and joins it to the client's connection. */
async function relay(
  { connection: { stream }, database }: Client,
  parameters: Map<string, string>,
  program: string,
  args: string[],
): Promise<void> {
  const secret = randomUUID()
  const callers = new Set<Socket>()
  const listener = createServer({ noDelay: true }, (caller) => {
    callers.add(caller.on('error', () => {}))
    caller.once('data', (startup) => {
      if (!startup.includes(secret) || stream.destroyed) return void caller.destroy()
      listener.close()
      caller.write(greeting(parameters))
      stream.removeAllListeners('data').on('close', () => caller.end())
      caller.pipe(stream).pipe(caller)
    })
  }).listen(0, '127.0.0.1')
  try {
    await once(listener, 'listening')
    // A TCP server's address is an object.
    const { port } = listener.address() as AddressInfo
    const address = `--dbname=host=127.0.0.1 port=${port} sslmode=disable gssencmode=disable`
    // The secret is not among the arguments, which anyone on the machine can read.
    await run(program, ['--no-password', address, ...args], { PGUSER: secret, PGDATABASE: database })
  } finally {
    listener.close()
    for (const caller of callers) caller.destroy()
  }
}

/** A server's answer to a client that it lets in: AuthenticationOk, each ParameterStatus, ReadyForQuery. */
function greeting(parameters: Map<string, string>): Buffer {
  function message(type: string, body: string): Buffer {
    const bytes = Buffer.from(`${type}\0\0\0\0${body}`)
    bytes.writeInt32BE(bytes.length - 1, 1)
    return bytes
  }
  const statuses = [...parameters].map(([name, value]) => message('S', `${name}\0${value}\0`))
  return Buffer.concat([message('R', '\0\0\0\0'), ...statuses, message('Z', 'I')])
}
