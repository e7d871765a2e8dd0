import { param, path } from '@hagg/lib/routing'

export const paths = {
  index: path('/account'),
  confirm: path('/account/confirm', { query: { next: param.text({ maxLength: 8000 }).or(undefined) } }),
  password: path('/account/password'),
  email: path('/account/email'),
  confirmEmail: path('/account/email/confirm', { query: { token: param.text().or('') } }),
  signOutDevice: path('/account/devices/sign-out', { query: { id: param.text().or(undefined) } }),
  delete: path('/account/delete'),
}
