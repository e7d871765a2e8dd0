// The app's GET /api/v1/users: the token, its user, its scope and rate, Casbin, a keyset page and an ETag.
import { hash } from 'node:crypto'
import etag from '@fastify/etag'
import rateLimit from '@fastify/rate-limit'
import { sqlite } from '../shared/database.js'
import { findUser } from '../shared/queries.js'
import { can } from '../shared/rights.js'

const findToken = sqlite.prepare(
  'select id, user_id, scopes, expires_at, used_at from api_tokens where hash = ?',
)
const noteUse = sqlite.prepare('update api_tokens set used_at = ? where id = ?')
const usersAfter = sqlite.prepare(
  `select id, username, name, email, disabled, created_at as createdAt, search_key as key,
    (select group_concat(role) from user_roles where user_id = users.id) as roles
  from users where (search_key, id) > (?, ?) order by search_key, id limit cast(? as integer)`,
)

const [text, maybe] = [{ type: 'string' }, { type: ['string', 'null'] }]
const user = {
  type: 'object',
  properties: {
    ...{ id: { type: 'integer' }, username: text, name: maybe, email: maybe },
    ...{ roles: { type: 'array', items: text }, disabled: { type: 'boolean' }, createdAt: text },
  },
}
const schema = {
  querystring: {
    type: 'object',
    properties: { after: text, limit: { type: 'integer', minimum: 1, maximum: 100, default: 25 } },
  },
  response: {
    200: {
      type: 'object',
      properties: { items: { type: 'array', items: user }, next: maybe, previous: maybe },
    },
  },
}

export async function api(app) {
  app.decorateRequest('token', null)
  app.addHook('onRequest', async (request, reply) => {
    const token = findToken.get(hash('sha256', request.headers.authorization?.slice(7) ?? '', 'base64url'))
    const user = token?.expires_at > Date.now() && findUser(token.user_id)
    if (!user) return reply.code(401).send()
    if (Date.now() - token.used_at > 60_000) noteUse.run(Date.now(), token.id)
    request.token = { id: token.id, scopes: JSON.parse(token.scopes), user }
  })
  await app.register(rateLimit, {
    max: Number(process.env.API_RATE_LIMIT),
    keyGenerator: ({ token }) => token.id,
  })
  await app.register(etag)

  app.get('/api/v1/users', { schema }, async ({ token, query: { after, limit } }, reply) => {
    if (!token.scopes.includes('user:list') || !can(token.user, 'user:list')) return reply.code(403).send()
    const [, key = '', id = 0] = after ? JSON.parse(Buffer.from(after, 'base64url').toString()) : []
    const items = usersAfter.all(key, id, limit + 1)
    const last = items.length > limit && items.pop() && items.at(-1)
    for (const one of items) {
      one.roles = one.roles?.split(',') ?? []
      one.createdAt = new Date(one.createdAt).toISOString()
    }
    reply.header('cache-control', 'no-store')
    const next = last
      ? Buffer.from(JSON.stringify(['username asc', last.key, last.id])).toString('base64url')
      : null
    return { items, next, previous: null }
  })
}
