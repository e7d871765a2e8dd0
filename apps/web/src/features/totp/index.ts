import { createTotp, shortestKey, type Totp, totpTable } from '@hagg/lib/auth'
import { setting } from '@hagg/lib/config'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { anyone, signedIn } from '@hagg/lib/routing'
import { usersTable } from '../users/index.ts'
import { checkKeys, vaultOf } from './keys.ts'
import { disable, renewRecoveryCodes, Section, showDisable, showRenew } from './manage.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { requireTotp } from './required.ts'
import { checkCode, showCode } from './second-step.tsx'
import { enable, showSetup } from './setup.tsx'

declare module '@hagg/lib/features' {
  interface Services {
    totp: Totp & { required: boolean }
  }
}

const table = totpTable(() => usersTable.id)

/** A second step after the password: a code from an authenticator app, or a recovery code. */
export const totp: Feature = defineFeature({
  name: 'totp',
  needs: { users: '*', auth: '*', account: '*' },
  settings: {
    TOTP_REQUIRED: setting.boolean({
      default: false,
      help: 'Keeps a user out of every page until they have set up an authenticator app.',
    }),
    TOTP_DRIFT: setting.integer({
      default: 1,
      min: 0,
      max: 1,
      help: 'With 1, the codes of the 30 seconds before and after count too, for slow typing and clocks.',
    }),
    ENCRYPTION_KEY: setting.custom({
      help: 'Encrypts the secrets of authenticator apps. Without it, a key is generated in DATA_DIR.',
      allowed: `random text of at least ${shortestKey} characters, with any older keys after commas`,
      parse(text) {
        const keys = text.split(',').map((key) => key.trim())
        return keys.every((key) => key.length >= shortestKey) ? keys : undefined
      },
      secret: true,
    }),
  },
  tables: [table],
  service({ app, db, limits, settings }) {
    const vault = vaultOf(app, settings.ENCRYPTION_KEY)
    return {
      ...createTotp({ db, table, vault, limits, drift: settings.TOTP_DRIFT }),
      required: settings.TOTP_REQUIRED,
    }
  },
  doctor: (deps) => checkKeys(deps, table, vaultOf(deps.app, deps.settings.ENCRYPTION_KEY)),
  signIn: {
    secondStep: async (user, { totp }) => (await totp.status(user.id)) && paths.code(),
    holdsBack: async (user, { totp }) => totp.required && !(await totp.status(user.id)),
  },
  account: {
    section: (ctx, { totp }) => Section(ctx.user, totp),
    removeFactors: async (user, { totp }) =>
      (await totp.disable(user.id)) ? 'the authenticator' : undefined,
  },
  middleware: ({ totp }) => (totp.required ? [{ handler: requireTotp(totp) }] : []),
  activities: {
    'totp.enable': (one) => t('{subject} set up an authenticator app.', one),
    'totp.disable': (one) => t('{subject} turned their authenticator app off.', one),
    'totp.renew': (one) => t('{subject} got new recovery codes.', one),
    'totp.recover': (one) => t('{subject} used a recovery code.', one),
  },
  firstStep: async (user, { totp }) => ({
    label: t('Protect your account with an authenticator app'),
    url: paths.setup(),
    done: Boolean(await totp.status(user.id)),
  }),
  routes(route, deps) {
    route.get(paths.code, anyone, showCode(deps))
    route.post(paths.code, anyone, checkCode(deps))
    route.group({ access: signedIn, middleware: [deps.account.recentSignIn] }, (route) => {
      route.get(paths.setup, showSetup(deps, deps.totp.required))
      route.post(paths.setup, enable(deps, deps.totp.required))
      route.get(paths.recoveryCodes, showRenew)
      route.post(paths.recoveryCodes, renewRecoveryCodes(deps))
      route.get(paths.disable, showDisable)
      route.post(paths.disable, disable(deps))
    })
  },
})
