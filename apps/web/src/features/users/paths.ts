import { param, path } from '@hagg/lib/routing'

const byId = { params: { id: param.id } }

export const paths = {
  list: path('/users', {
    query: {
      q: param.text({ maxLength: 200 }).or(''),
      sort: param.choice(['username', 'name', 'email', 'created']).or('username'),
      dir: param.choice(['asc', 'desc']).or('asc'),
      page: param.page,
    },
  }),
  create: path('/users/new'),
  edit: path('/users/:id', byId),
  disable: path('/users/:id/disable', byId),
  enable: path('/users/:id/enable', byId),
  delete: path('/users/:id/delete', byId),
}
