import { resolve } from 'node:path'
import { UserError } from '../errors/index.ts'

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
  const parsed = /^postgres(ql)?:\/\//.test(url) ? URL.parse(url) : null
  // An @ after the host means that part of an unescaped password was taken for something else.
  if (!parsed || parsed.hash || parsed.pathname.includes('@') || /^\?[^=]*@/.test(parsed.search)) {
    throw new UserError(
      'A database URL is sqlite:<path> or postgres://user:password@host:5432/name. ' +
        'Percent-encode any of / ? # @ in the password.',
    )
  }
  return { dialect: 'postgres', name: `postgres://${parsed.host}${parsed.pathname}` }
}
