import { parse, serialize } from 'hono/utils/cookie'
import type { Context } from '../context.ts'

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
    // Browsers take a `__Host-` cookie only for the whole host.
    path: /^__Host-/i.test(name) ? '/' : ctx.site.basePath || '/',
    secure: ctx.secure || /^__(Host|Secure)-/i.test(name),
    httpOnly,
    sameSite,
    // Hono leaves a negative age out, which would keep the cookie until the browser closes.
    maxAge: value === undefined ? 0 : maxAge && Math.max(0, Math.min(maxAge, longestAge)),
  })
}
