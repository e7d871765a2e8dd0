import { parse, serialize } from 'hono/utils/cookie'
import type { Context } from './context.ts'

export interface CookieOptions {
  /** Seconds, of which browsers keep at most 400 days. Without it the cookie ends with the browser. */
  maxAge?: number
  /** `false` lets scripts read and write it. */
  httpOnly?: boolean
  sameSite?: 'Lax' | 'Strict'
}

const longestAge = 400 * 24 * 3600

export function readCookie(ctx: Context, name: string): string | undefined {
  const header = ctx.header('cookie')
  return header?.includes(name) ? parse(header, name)[name] : undefined
}

export function cookieHeader(
  ctx: Context,
  name: string,
  value: string | undefined,
  { maxAge, httpOnly = true, sameSite = 'Lax' }: CookieOptions = {},
): string {
  return serialize(name, value ?? '', {
    path: ctx.site.basePath || '/',
    secure: ctx.secure || /^__(Host|Secure)-/i.test(name),
    httpOnly,
    sameSite,
    maxAge: value === undefined ? 0 : maxAge && Math.min(maxAge, longestAge),
  })
}
