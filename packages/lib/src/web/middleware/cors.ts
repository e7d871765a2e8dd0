import type { MiddlewareHandler } from 'hono'
import { cors as honoCors } from 'hono/cors'

/** Lets scripts on these origins call the app with its cookies. Give `csrf()` the same origins. */
export function cors(origins: readonly string[]): MiddlewareHandler {
  const allow = honoCors({ origin: [...origins], credentials: true, maxAge: 600 })
  return (c, next) => {
    // The API has origins of its own, whose requests must reach it.
    const isForApi = c.req.path.includes('/api/') && !origins.includes(c.req.header('origin') ?? '')
    if (!isForApi) return allow(c, next)
    c.header('Vary', 'Origin', { append: true })
    return next()
  }
}
