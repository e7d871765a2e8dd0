import { setting } from '@hagg/lib/config'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { can, signedIn } from '@hagg/lib/routing'
import { menuSections } from '../../layout/index.ts'
import { actAsUser, permission, stop } from './acting.ts'
import { t } from './messages.ts'
import { Banner, StartButton, startActing } from './pages.tsx'
import { paths } from './paths.ts'

/** Lets support staff see and do what a user can, for a while and on the record. */
export const impersonation: Feature = defineFeature({
  name: 'impersonation',
  needs: { users: '*', auth: '*', account: '*', dashboard: '*' },
  settings: {
    IMPERSONATION_LIMIT: setting.duration({
      default: '30m',
      min: '1m',
      max: '8h',
      help: 'How long someone may act as another user at a time.',
    }),
  },
  // Before every other feature's, so that all of them see the same user.
  middleware: (deps) => [{ handler: actAsUser(deps), priority: -100, afterSession: true }],
  nav: [
    {
      label: () => t('Act as a user'),
      to: paths.start,
      icon: 'incognito',
      section: menuSections.user,
      order: 10,
    },
  ],
  slots: { bodyStart: Banner },
  userAction: StartButton,
  assets: { 'impersonation.css': new URL('./impersonation.css', import.meta.url) },
  styles: [{ src: 'impersonation.css' }],
  activities: {
    'impersonation.start': (one) => t('{actor} began to act as {subject}.', one),
    'impersonation.stop': (one) => t('{actor} stopped acting as {subject}.', one),
    'impersonation.request': (one) =>
      t('{actor} sent a form to {path} as {subject}.', { ...one, path: one.detail('path') }),
  },
  routes(route, deps) {
    route.group({ access: can(permission), middleware: [deps.account.recentSignIn] }, (route) => {
      route.get(paths.start, startActing(deps, deps.settings.IMPERSONATION_LIMIT))
      route.post(paths.start, startActing(deps, deps.settings.IMPERSONATION_LIMIT))
    })
    route.post(paths.stop, signedIn, (ctx) => stop(deps, ctx, t('You are yourself again.')))
  },
})
