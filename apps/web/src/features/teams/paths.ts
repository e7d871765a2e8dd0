import { param, path } from '@hagg/lib/routing'

const byId = { params: { id: param.id } }

export const paths = {
  list: path('/teams'),
  create: path('/teams/new'),
  join: path('/teams/join', { query: { token: param.text().or('') } }),
  home: path('/t/:team'),
  rename: path('/t/:team/rename'),
  delete: path('/t/:team/delete'),
  leave: path('/t/:team/leave'),
  members: path('/t/:team/members'),
  role: path('/t/:team/members/:id/role', byId),
  remove: path('/t/:team/members/:id/remove', byId),
  handOver: path('/t/:team/members/:id/hand-over', byId),
  invitations: path('/t/:team/members/invitations'),
  revoke: path('/t/:team/members/invitations/:id/revoke', byId),
}
