import { resolve } from 'node:path'
import { UserError } from '../../../base/errors.ts'

export type Dialect = 'sqlite' | 'postgres'

export interface Location {
  dialect: Dialect
  /** The SQLite file, or the PostgreSQL URL without its secrets: safe to print. */
  name: string
}

export const fullSync = /\?synchronous=full$/i

/** What a database URL points at. */
export function locate(url: string): Location {
  const path = /^sqlite:(?:\/\/)?(.+)$/.exec(url.replace(fullSync, ''))?.[1]
  if (path) return { dialect: 'sqlite', name: path === ':memory:' ? path : resolve(path) }
  const { host, pathname, searchParams } = parsePostgresUrl(url)
  const place = ['host', 'port'].flatMap((key) => searchParams.getAll(key).map((value) => `${key}=${value}`))
  const query = place.length > 0 ? `?${place.join('&')}` : ''
  return { dialect: 'postgres', name: `postgres://${host}${pathname}${query}` }
}

/** A URL for a socket may have a user or a port but no host, which the URL standard does not allow. */
const hostless = /^(postgres(?:ql)?:\/\/)([^/?#]*@)?(?::(\d+))?(?=[/?]|$)/

/** Without a host, the result has no credentials and its port is a parameter. */
export function parsePostgresUrl(url: string): URL {
  const parsed = /^postgres(ql)?:\/\//.test(url) ? URL.parse(url.replace(hostless, '$1')) : null
  // An @ after the host means that part of an unescaped password was taken for something else.
  if (!parsed || parsed.hash || parsed.pathname.includes('@') || /^\?[^=]*@/.test(parsed.search)) {
    throw new UserError(
      'A database URL is sqlite:<path> or postgres://user:password@host:5432/name, with one host. ' +
        'Percent-encode any of / ? # @ in the password.',
    )
  }
  const port = hostless.exec(url)?.[3]
  if (port && !parsed.searchParams.has('port')) parsed.searchParams.set('port', port)
  return parsed
}

/** The URL as the driver takes it, with only some of its parameters. Those stay as they were spelled. */
export function forDriver(url: string, keeps: (name: string) => boolean): string {
  const [, address = '', query = ''] = /^([^?]*)\??(.*)$/s.exec(url) ?? []
  const port = hostless.exec(address)?.[3]
  const kept = query.split('&').filter((pair) => [...new URLSearchParams(pair).keys()].some(keeps))
  const withPath = address.replace(new RegExp(`${hostless.source}/?`), '$1$2/')
  return `${withPath}?${[...(port ? [`port=${port}`] : []), ...kept].join('&')}`
}
