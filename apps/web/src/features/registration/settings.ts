import { type Settings, type SettingValues, setting } from '@hagg/lib/config'
import { type Diagnosis, failure } from '@hagg/lib/doctor'
import type { Deps } from '@hagg/lib/features'
import type { Mailer } from '@hagg/lib/mail'

export const settings = {
  REGISTRATION: setting.choice(['closed', 'invite', 'open'], {
    default: 'closed',
    help: 'Who may create their own account: nobody, who is invited, or also whoever confirms an email address.',
  }),
  REGISTRATION_ROLES: setting.list({ help: 'The roles of a user who registers without an invitation.' }),
  INVITATION_LIFETIME: setting.duration({
    default: '7d',
    min: '1m',
    max: '90d',
    help: 'How long an invitation works.',
  }),
} satisfies Settings

/** The container, with this feature's settings and the service that may be missing. */
export type RegistrationDeps = Deps & { settings: SettingValues<typeof settings>; mail?: Mailer }

/** Open registration confirms addresses, so it needs mail. */
export const isOpen = ({ settings, mail }: RegistrationDeps): boolean =>
  settings.REGISTRATION === 'open' && mail?.available === true

export function openWithoutMail(deps: RegistrationDeps): Diagnosis | undefined {
  if (deps.settings.REGISTRATION !== 'open' || isOpen(deps)) return undefined
  return failure(
    'REGISTRATION is open, but without mail only invitations work.',
    'Set MAIL_URL and MAIL_FROM.',
  )
}

export function unknownRole({ settings, policy }: RegistrationDeps): Diagnosis | undefined {
  const unknown = settings.REGISTRATION_ROLES.find((role) => !policy.role(role))
  if (unknown === undefined) return undefined
  return failure(`REGISTRATION_ROLES names "${unknown}".`, `The roles are: ${policy.roles().join(', ')}.`)
}
