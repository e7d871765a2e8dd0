import { path } from '@hagg/lib/routing'

export const paths = {
  code: path('/login/code'),
  setup: path('/account/totp'),
  recoveryCodes: path('/account/totp/recovery-codes'),
  disable: path('/account/totp/disable'),
}
