import { param, path } from '@hagg/lib/routing'

const byId = { params: { id: param.id } }

export const paths = {
  list: path('/users'),
  create: path('/users/new'),
  disableMany: path('/users/disable'),
  enableMany: path('/users/enable'),
  deleteMany: path('/users/delete'),
  edit: path('/users/:id', byId),
  disable: path('/users/:id/disable', byId),
  enable: path('/users/:id/enable', byId),
  delete: path('/users/:id/delete', byId),
}
