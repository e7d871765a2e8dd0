import { adminPage } from '@hagg/lib/admin'
import { UserError } from '@hagg/lib/errors'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { anyone, can, guests } from '@hagg/lib/routing'
import { withPasswords } from '../auth/index.ts'
import { createInvitation, listInvitations, revokeInvitation } from './admin-page.tsx'
import { addInviteCommand } from './commands.ts'
import { finish, showFinish } from './finish.tsx'
import { takeInvitation, takeRoles } from './invitations.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { register, showRegister, showSent } from './register.tsx'
import { invitations } from './schema.ts'
import { isOpen, openWithoutMail, type RegistrationDeps, settings, unknownRole } from './settings.ts'

declare module '@hagg/lib/features' {
  interface Services {
    /** For the invitations of other features. */
    registration: {
      /** Whether they may make an account. */
      takesInvited: boolean
      takeRoles(email: string): Promise<readonly string[]>
    }
  }
}

/** Lets people create their own account: from an invitation, or after confirming an address. */
export const registration: Feature = defineFeature({
  name: 'registration',
  needs: { users: '*', auth: '*' },
  wants: { mail: '*' },
  settings,
  tables: [invitations],
  service: (deps) => ({
    takesInvited: deps.settings.REGISTRATION !== 'closed',
    takeRoles: (email: string) => takeRoles(email, deps),
  }),
  signIn: {
    link: (ctx, deps: RegistrationDeps) =>
      !ctx.user && isOpen(deps) && <a href={paths.register()}>{t('Create an account')}</a>,
    takeInvitation,
  },
  activities: {
    'invitation.create': (one) => t('{actor} invited {subject}.', one),
    'invitation.revoke': (one) => t('{actor} revoked the invitation of {subject}.', one),
  },
  routes(route, deps) {
    route.group({ middleware: [withPasswords(deps)] }, (route) => {
      route.get(paths.register, guests, showRegister(deps))
      route.post(paths.register, guests, register(deps))
      route.get(paths.sent, guests, showSent)
      route.get(paths.finish, anyone, showFinish(deps))
      route.post(paths.finish, anyone, finish(deps))
    })
  },
  admin: [
    adminPage<RegistrationDeps>({
      label: () => t('Invitations'),
      description: () => t('Links with which people create their own account.'),
      to: paths.invitations,
      icon: 'envelope-plus',
      order: -15,
      routes(route, deps) {
        route.get(paths.invitations, can('invitation:list'), listInvitations(deps))
        route.post(paths.invitations, can('invitation:create'), createInvitation(deps))
        route.post(paths.revoke, can('invitation:delete'), revokeInvitation(deps))
      },
    }),
  ],
  commands: addInviteCommand,
  doctor: (deps) => [unknownRole(deps), openWithoutMail(deps)].filter((found) => found !== undefined),
  start(deps) {
    const [role, mail] = [unknownRole(deps), openWithoutMail(deps)]
    if (role) throw new UserError(`${role.message} ${role.fix}`)
    if (mail) deps.log.warn(`${mail.message} ${mail.fix}`)
  },
})
