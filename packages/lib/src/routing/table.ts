import { UserError } from '../errors/index.ts'
import type { Route } from './router.ts'

/** Literal segments sort before parameters, and those before wildcards. */
function specificity({ pattern }: Route): string {
  return pattern
    .split('/')
    .map((segment) => (segment === '*' ? '2' : segment.startsWith(':') ? '1' : '0'))
    .join('')
}

/**
 * The routes in the order in which they are tried, so that `/users/new` wins over `/users/:id` whoever
 * added which first. Two routes for the same requests stop the start.
 */
export function orderRoutes(routes: readonly Route[]): Route[] {
  const seen = new Map<string, Route>()
  for (const route of routes) {
    const key = `${route.method} ${route.pattern.replace(/\/:\w+/g, '/:')}`
    const other = seen.get(key)
    if (other) {
      throw new UserError(
        `${route.method} ${route.pattern} of the feature "${route.owner}" clashes with ` +
          `${other.method} ${other.pattern} of the feature "${other.owner}". Move one of them.`,
      )
    }
    seen.set(key, route)
  }
  return routes.toSorted((a, b) => specificity(a).localeCompare(specificity(b)))
}
