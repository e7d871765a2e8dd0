import { serialize } from 'hono/utils/cookie'

export interface CookieOptions {
  /** Seconds, of which browsers keep at most 400 days. Without it the cookie ends with the browser. */
  maxAge?: number
  /** `false` lets scripts read and write it. */
  httpOnly?: boolean
  sameSite?: 'Lax' | 'Strict'
}

const longestAge = 400 * 24 * 3600

/** The value of `Set-Cookie`, for an app under `basePath` that the browser reaches by HTTPS or not. */
export function cookieHeader(
  { basePath, secure }: { basePath: string; secure: boolean },
  name: string,
  value: string | undefined,
  { maxAge, httpOnly = true, sameSite = 'Lax' }: CookieOptions = {},
): string {
  return serialize(name, value ?? '', {
    // Browsers take a `__Host-` cookie only for the whole host.
    path: /^__Host-/i.test(name) ? '/' : basePath || '/',
    secure: secure || /^__(Host|Secure)-/i.test(name),
    httpOnly,
    sameSite,
    // Hono leaves a negative age out, which would keep the cookie until the browser closes.
    maxAge: value === undefined ? 0 : maxAge && Math.max(0, Math.min(maxAge, longestAge)),
  })
}
