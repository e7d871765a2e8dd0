import type { MiddlewareHandler } from 'hono'
import { middleware } from '../context/index.ts'

/** Sources to add to the Content Security Policy, by directive. */
export type CspSources = Readonly<Record<string, readonly string[]>>

const strict: CspSources = {
  'default-src': ["'self'"],
  'script-src': ["'self'"],
  'style-src': ["'self'"],
  // A style attribute cannot load or select anything that the other directives forbid.
  'style-src-attr': ["'unsafe-inline'"],
  // Bootstrap draws its ticks and close buttons with `data:` images.
  'img-src': ["'self'", 'data:'],
  'object-src': ["'none'"],
  'base-uri': ["'none'"],
  'form-action': ["'self'"],
  'frame-ancestors': ["'none'"],
}

/**
 * The enforced CSP and the other headers that protect a page.
 *
 * @example securityHeaders([{ 'img-src': ['https://tiles.example.com'] }])
 */
export function securityHeaders(additions: readonly CspSources[] = []): MiddlewareHandler {
  const policy = new Map(Object.entries(strict))
  for (const [directive, sources] of additions.flatMap((addition) => Object.entries(addition))) {
    // A directive that is not listed falls back to `default-src`, which an addition must not lose.
    const before = policy.get(directive) ?? (directive.endsWith('-src') ? ["'self'"] : [])
    policy.set(directive, [...new Set([...before.filter((source) => source !== "'none'"), ...sources])])
  }
  const headers: [string, string][] = [
    [
      'content-security-policy',
      [...policy].map(([name, sources]) => [name, ...sources].join(' ')).join('; '),
    ],
    ['x-content-type-options', 'nosniff'],
    // With `no-referrer`, browsers post forms with `Origin: null`, which the CSRF check refuses.
    ['referrer-policy', 'same-origin'],
    ['cross-origin-opener-policy', 'same-origin'],
    ['cross-origin-resource-policy', 'same-origin'],
  ]
  if (policy.get('frame-ancestors')?.[0] === "'none'") headers.push(['x-frame-options', 'DENY'])

  return middleware((ctx, next) => {
    for (const [name, value] of headers) ctx.outgoing.set(name, value)
    if (ctx.secure) ctx.outgoing.set('strict-transport-security', 'max-age=31536000')
    return next()
  })
}
