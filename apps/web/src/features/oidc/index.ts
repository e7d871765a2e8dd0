import { UserError } from '@hagg/lib/errors'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { createLimiter } from '@hagg/lib/limits'
import { rateLimit } from '@hagg/lib/middleware'
import { anyone, signedIn } from '@hagg/lib/routing'
import { InvitedButtons, SignInButtons } from './buttons.tsx'
import { checkProviders, mistakes } from './doctor.ts'
import { type Identities, identityService } from './identities.ts'
import { link, Section, unlink } from './manage.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { identities, loginLinkUsers } from './schema.ts'
import { settings } from './settings.ts'
import { begin, finish } from './sign-in.ts'
import { addCommands, useLoginLink } from './way-back.tsx'

declare module '@hagg/lib/features' {
  interface Services {
    oidc: Identities
  }
}

/** Single sign-on through OpenID Connect. It is off until there is a provider. */
export const oidc: Feature = defineFeature({
  name: 'oidc',
  needs: { users: '*', auth: '*', account: '*' },
  settings,
  tables: [identities, loginLinkUsers],
  service: identityService,
  singleSignOn: ({ oidc }) => oidc.singleSignOn(),
  signIn: { button: SignInButtons, invitedButton: InvitedButtons },
  account: { section: Section },
  activities: {
    'identity.link': (one) => t('Single sign-on was linked for {subject}.', one),
    'identity.unlink': (one) => t('{actor} unlinked single sign-on for {subject}.', one),
    'sign-in.link': (one) => t('{actor} made a sign-in link for {subject}.', one),
  },
  routes(route, deps) {
    // Each request writes a row and asks the provider. One sign-in is two, and an office shares one address.
    const perAddress = createLimiter(deps.limits, { name: 'oidc', limit: 300, window: 60_000 })
    route.group({ access: anyone, middleware: [rateLimit(perAddress)] }, (route) => {
      route.get(paths.begin, begin(deps))
      route.get(paths.callback, finish(deps))
      route.get(paths.callbackOf, finish(deps))
    })
    route.get(paths.loginLink, anyone, useLoginLink(deps))
    route.post(paths.loginLink, anyone, useLoginLink(deps))
    route.group({ access: signedIn, middleware: [deps.account.recentSignIn] }, (route) => {
      route.get(paths.link, link(deps))
      route.post(paths.link, link(deps))
      route.post(paths.unlink, unlink(deps))
    })
  },
  commands: addCommands,
  doctor: checkProviders,
  start(deps) {
    const [first] = mistakes(deps)
    if (first) throw new UserError(`${first.message} ${first.fix}`)
  },
  async onActivity({ action, subject = '', details = {} }, { oidc }) {
    if (action === 'user.grant' || (action === 'user.update' && 'roles' in details))
      await oidc.disown(subject, details.role)
  },
})
