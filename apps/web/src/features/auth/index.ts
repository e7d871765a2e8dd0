import { type AuthService, authService } from '@hagg/lib/accounts'
import { setting } from '@hagg/lib/config'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { anyone, guests } from '@hagg/lib/routing'
import { homePath } from '../../layout/index.ts'
import { dashboardPath } from '../dashboard/index.ts'
import { checkCookie, checkSetup } from './doctor.ts'
import { logIn, logOut, SignInOrOut, showLogin } from './login.tsx'
import { t } from './messages.ts'
import { withPasswords } from './parts.tsx'
import { paths } from './paths.ts'
import { completeSetup, setupLink, showSetup } from './setup.tsx'

export { deadLink, InvitedChoices, SignInChoices, withPasswords } from './parts.tsx'
export { chooseSessionEnd, sessionCookie } from './session.ts'
export { paths as authPaths }

declare module '@hagg/lib/features' {
  interface Services {
    auth: AuthService
  }
}

export const auth: Feature = defineFeature({
  name: 'auth',
  needs: { users: '*', dashboard: '*' },
  settings: {
    LOGIN_ACCOUNT_LIMIT: setting.integer({
      default: 10,
      min: 1,
      help: 'Failed sign-ins for one name within LOGIN_WINDOW.',
    }),
    LOGIN_ADDRESS_LIMIT: setting.integer({
      default: 50,
      min: 1,
      help: 'Failed sign-ins from one address within LOGIN_WINDOW.',
    }),
    LOGIN_WINDOW: setting.duration({ default: '15m', min: '1s', help: 'How long failed sign-ins count.' }),
  },
  service: (deps) =>
    authService(deps, {
      limits: {
        perAccount: deps.settings.LOGIN_ACCOUNT_LIMIT,
        perAddress: deps.settings.LOGIN_ADDRESS_LIMIT,
        window: deps.settings.LOGIN_WINDOW,
      },
      // Without the dashboard it is the first page of their menu, such as their teams.
      home: (ctx) =>
        ctx.mayVisit(dashboardPath)
          ? dashboardPath()
          : (deps.features.nav(ctx).find(({ section }) => !section)?.url ?? homePath()),
    }),
  assets: { 'until-closed.js': new URL('./until-closed.js', import.meta.url) },
  menuEnd: ({ user }) => SignInOrOut({ signedIn: user !== null }),
  activities: {
    'sign-in': (one) => t('{subject} signed in.', one),
    'sign-in.fail': (one) =>
      one.subject ? t('A sign-in as {subject} failed.', one) : t('A sign-in failed.'),
    'sign-out': (one) =>
      one.actor === one.subject
        ? t('{subject} signed out.', one)
        : one.subject
          ? t('{actor} signed {subject} out.', one)
          : t('{actor} signed everybody out.', one),
  },
  routes(route, deps) {
    route.get(paths.login, guests, showLogin(deps))
    route.post(paths.login, guests, logIn(deps), { middleware: [withPasswords(deps)] })
    route.post(paths.logout, anyone, logOut(deps))
    route.get(paths.setup, anyone, showSetup(deps))
    route.post(paths.setup, anyone, completeSetup(deps))
  },
  doctor: async (deps) => [...checkCookie(deps), ...(await checkSetup(deps))],
  async greeting(deps) {
    const link = await setupLink(deps)
    return link && `Create the first account at ${link}`
  },
  async onActivity({ action, subject = '', details = {} }, { auth, users, tokens }) {
    if (action === 'user.update' && 'disabled' in details) await auth.unlock(subject)
    if (!['user.create', 'user.password', 'identity.link'].includes(action)) return
    // A set-up link must not come back to life if the users are deleted again.
    if (await users.anyCanSignIn()) await tokens.revoke({ purpose: 'setup' })
    if (action === 'user.password') await auth.unlock(subject)
  },
})
