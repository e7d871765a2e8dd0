import { readFileSync } from 'node:fs'
import tls, { type ConnectionOptions } from 'node:tls'
import type { ClientConfig } from 'pg'
import { UserError } from '../../../base/errors.ts'
import { forDriver, parsePostgresUrl } from './url.ts'

/** What is asked of the server: no TLS, any certificate, one from a trusted CA, or that with the host's name. */
type Tls = 'disable' | 'no-verify' | 'verify-ca' | 'verify-full'

/** What a URL means, to every connection that the lib makes. */
export interface PostgresUrl {
  /** Undefined where neither the URL nor the environment speaks of it. */
  tls: Tls | undefined
  /** The server must prove, within TLS, that it knows the password. */
  requiresBinding: boolean
  poolSize: number
  prepare: boolean | undefined
  /** The names of parameters that nothing reads. */
  ignored: string[]
  /** Reads the certificates anew. */
  clientConfig(): ClientConfig
}

const tlsParameter =
  /^(ssl(mode|rootcert|cert|key|crl|password|negotiation|_min_protocol_version)?|uselibpqcompat|channel_binding)$/
const otherParameter =
  /^(host|port|user|password|options|(fallback_)?application_name|(statement|lock|query|idle_in_transaction_session)_timeout|pool_size|prepare)$/

export function readPostgresUrl(url: string, env: NodeJS.ProcessEnv = process.env): PostgresUrl {
  const { hostname, searchParams } = parsePostgresUrl(url)
  const given: Record<string, string | undefined> = Object.fromEntries(searchParams)
  const { port, prepare, pool_size: poolSize } = given
  if (port && !(Number(port) > 0 && Number(port) < 65_536)) throw invalid('port', 'a number up to 65535')
  if (prepare !== undefined && !/^(true|false)$/.test(prepare)) throw invalid('prepare', 'true or false')
  // A socket never leaves the machine, and PostgreSQL offers no TLS on it.
  const mode = /^(\/|%2f)/i.test(given.host || hostname || env.PGHOST || '') ? 'disable' : tlsOf(given, env)
  const binding = given.channel_binding ?? env.PGCHANNELBINDING
  return {
    tls: mode,
    requiresBinding: binding === 'require',
    poolSize: Number(poolSize) >= 1 ? Number(poolSize) : 10,
    prepare: prepare === undefined ? undefined : prepare === 'true',
    ignored: Object.keys(given).filter((name) => !tlsParameter.test(name) && !otherParameter.test(name)),
    clientConfig: () => ({
      connectionString: forDriver(url, (name) => !tlsParameter.test(name)),
      ssl: mode !== undefined && mode !== 'disable' && tlsOptions(mode, given, env),
      enableChannelBinding: binding === 'require' || binding === 'prefer',
      ...(given.sslnegotiation === 'direct' && mode !== 'disable' && { sslnegotiation: 'direct' }),
    }),
  }
}

const invalid = (name: string, expected: string): UserError =>
  new UserError(`In a database URL, ${name} must be ${expected}.`)

/** Whatever asks for TLS gets the strictest kind, unless it asks for less in so many words. */
function tlsOf(given: NodeJS.Dict<string>, env: NodeJS.ProcessEnv): Tls | undefined {
  const { ssl, sslmode, sslrootcert } = given
  if (sslmode && sslmode !== 'disable' && given.uselibpqcompat === 'true') {
    if (sslmode === 'prefer' || (sslmode === 'require' && !sslrootcert)) return 'no-verify'
    if (sslmode !== 'require' && sslmode !== 'verify-ca') return 'verify-full'
    if (!sslrootcert) throw invalid('sslrootcert', "the CA's file, for verify-ca to prove anything")
    // Anyone can get a certificate from a public CA, for some name.
    return sslrootcert === 'system' ? 'verify-full' : 'verify-ca'
  }
  const named = (mode: string): Tls => (mode === 'disable' || mode === 'no-verify' ? mode : 'verify-full')
  if (sslmode) return named(sslmode)
  if (sslrootcert || given.sslcert || given.sslkey) return 'verify-full'
  if (ssl !== undefined) return /^(0|false|)$/.test(ssl) ? 'disable' : named(ssl)
  if (given.sslnegotiation === 'direct') return 'verify-full'
  return env.PGSSLMODE && env.PGSSLMODE !== 'allow' ? named(env.PGSSLMODE) : undefined
}

function tlsOptions(mode: Tls, given: NodeJS.Dict<string>, env: NodeJS.ProcessEnv): ConnectionOptions {
  const pathOf = (name: string) => given[name] || env[`PG${name.toUpperCase()}`]
  function file(name: string): string | undefined {
    const path = pathOf(name)
    try {
      return path ? readFileSync(path, 'utf8') : undefined
    } catch (error) {
      throw new UserError(`Cannot read the database's ${name}: ${Object(error).message}. Check DB_URL.`)
    }
  }
  const ca = pathOf('sslrootcert') === 'system' ? systemAuthorities() : file('sslrootcert')
  // Node would take an empty file for "trust the usual ones".
  if (ca === '') throw invalid('sslrootcert', 'a file that is not empty')
  return {
    ca,
    cert: file('sslcert'),
    key: file('sslkey'),
    crl: file('sslcrl'),
    passphrase: given.sslpassword,
    ...(given.ssl_min_protocol_version === 'TLSv1.3' && { minVersion: 'TLSv1.3' }),
    ...(mode === 'no-verify' && { rejectUnauthorized: false }),
    ...(mode === 'verify-ca' && { checkServerIdentity: () => undefined }),
  }
}

/** Before Node 22.15 there is only Node's own list, which is the default. */
const systemAuthorities = (): string[] | undefined =>
  tls.getCACertificates && [...tls.getCACertificates('default'), ...tls.getCACertificates('system')]
