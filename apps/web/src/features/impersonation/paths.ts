import { param, path } from '@hagg/lib/routing'

export const paths = {
  start: path('/impersonation', { query: { username: param.text().or('') } }),
  stop: path('/impersonation/stop'),
}
