import { setting } from '@hagg/lib/config'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { signedIn } from '@hagg/lib/routing'
import { menuSections } from '../../layout/index.ts'
import { withPasswords } from '../auth/index.ts'
import { addAccountCommands } from './commands.ts'
import { confirmAt, confirmIdentity, recentSignIn, showConfirm } from './confirm.tsx'
import { deleteAccount, showDelete } from './delete.tsx'
import { signOutDevices } from './devices.tsx'
import { askForEmail, confirmEmail, showConfirmEmail, showEmail } from './email.tsx'
import { t } from './messages.ts'
import { notify, notifyOfActivity } from './notices.tsx'
import { saveProfile, showAccount } from './page.tsx'
import type { AccountService } from './parts.tsx'
import { editPassword } from './password.tsx'
import { paths } from './paths.ts'

export { AccountRow } from './parts.tsx'
export { paths as accountPaths }

declare module '@hagg/lib/features' {
  interface Services {
    account: AccountService
  }
}

/** Each user's page for their own account, to which other features add sections. */
export const account: Feature = defineFeature({
  name: 'account',
  needs: { users: '*', auth: '*' },
  wants: { mail: '*', language: '*' },
  settings: {
    ACCOUNT_RECENT_SIGN_IN: setting.duration({
      default: '10m',
      min: '1m',
      help: 'How long after signing in a user may make sensitive changes without signing in again.',
    }),
  },
  service: (deps) => ({
    recentSignIn: recentSignIn(deps.settings.ACCOUNT_RECENT_SIGN_IN),
    confirmAt: (ctx) => confirmAt(ctx, deps.settings.ACCOUNT_RECENT_SIGN_IN),
    notify: (user, news) => notify(deps, user, news),
  }),
  confirmAt: (ctx, { account }) => account.confirmAt(ctx),
  nav: [{ label: () => t('Account'), to: paths.index, icon: 'person-circle', section: menuSections.user }],
  activities: {
    'email.request': (one) => t('{subject} asked for a new email address.', one),
    'user.reset-factors': (one) => t('{actor} removed the second factors of {subject}.', one),
  },
  assets: { 'account.css': new URL('./account.css', import.meta.url) },
  styles: [{ src: 'account.css' }],
  routes(route, deps) {
    route.group({ access: signedIn }, (route) => {
      route.get(paths.index, showAccount(deps))
      route.post(paths.index, saveProfile(deps))
      route.get(paths.confirm, showConfirm(deps))
      route.post(paths.confirm, confirmIdentity(deps))
      route.get(paths.confirmEmail, showConfirmEmail(deps))
      route.post(paths.confirmEmail, confirmEmail(deps))
    })
    route.group({ access: signedIn, middleware: [deps.account.recentSignIn] }, (route) => {
      route.get(paths.password, editPassword(deps), { middleware: [withPasswords(deps)] })
      route.post(paths.password, editPassword(deps), { middleware: [withPasswords(deps)] })
      route.get(paths.email, showEmail(deps))
      route.post(paths.email, askForEmail(deps))
      route.post(paths.signOutDevice, signOutDevices(deps))
      route.get(paths.delete, showDelete)
      route.post(paths.delete, deleteAccount(deps))
    })
  },
  commands: addAccountCommands,
  onActivity: notifyOfActivity,
})
