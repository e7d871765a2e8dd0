import { param, path } from '@hagg/lib/routing'

export const paths = {
  request: path('/password-reset'),
  sent: path('/password-reset/sent'),
  choose: path('/password-reset/choose', { query: { token: param.text().or('') } }),
}
