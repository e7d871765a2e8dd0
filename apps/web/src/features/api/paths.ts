import { param, path } from '@hagg/lib/routing'

const byId = { params: { id: param.id } }

export const paths = {
  create: path('/account/tokens/new'),
  revoke: path('/account/tokens/:id/revoke', byId),
  reference: path('/api-reference'),
  document: path('/api/v1/openapi.json'),
  me: path('/api/v1/me'),
  users: path('/api/v1/users'),
  user: path('/api/v1/users/:id', byId),
}
