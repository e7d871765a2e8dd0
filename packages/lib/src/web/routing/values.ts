import { HttpError } from '../../base/errors.ts'
import type { Context } from '../context/index.ts'
import { t } from './messages.ts'
import type { Param } from './param.ts'
import type { AnyPath } from './path.ts'

/** No database takes a NUL in text, so it is refused before any parser sees it. */
function parse(kind: Param<unknown> | undefined, text: string | undefined): unknown {
  return text === undefined || text.includes('\0') ? undefined : kind?.parse(text)
}

/** Sets `ctx.params` and `ctx.query` as the path declares them. */
export function readValues(ctx: Context, path: AnyPath): void {
  const params: Record<string, unknown> = {}
  for (const name in path.params) {
    params[name] = parse(path.params[name], ctx.hono.req.param(name))
    if (params[name] === undefined) throw new HttpError(404)
  }
  ctx.params = params
  ctx.query = readQuery(ctx, path.query)
}

/** The values of the request's query. A bad one is a 400. */
export function readQuery(ctx: Context, kinds: AnyPath['query']): Record<string, unknown> {
  const query: Record<string, unknown> = {}
  for (const name in kinds) {
    const kind = kinds[name]
    const text = ctx.hono.req.query(name)
    if (!text && kind && 'fallback' in kind) {
      query[name] = kind.fallback
      continue
    }
    query[name] = parse(kind, text)
    if (query[name] === undefined) {
      throw new HttpError(400, t('The address has no valid value for “{name}”.', { name }))
    }
  }
  return query
}
