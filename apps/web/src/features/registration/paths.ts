import { param, path } from '@hagg/lib/routing'

export const paths = {
  register: path('/register'),
  sent: path('/register/sent'),
  finish: path('/register/finish', { query: { token: param.text().or('') } }),
  invitations: path('/admin/invitations', { query: { page: param.page } }),
  revoke: path('/admin/invitations/:id/revoke', { params: { id: param.id } }),
}
