import type { MiddlewareHandler } from 'hono'
import { cors as honoCors } from 'hono/cors'

/** Lets scripts on these origins call the app with its cookies. Give `csrf()` the same origins. */
export function cors(origins: readonly string[]): MiddlewareHandler {
  return honoCors({
    origin: [...origins],
    credentials: true,
    maxAge: 600,
    exposeHeaders: ['ETag', 'Location', 'Retry-After'],
  })
}
