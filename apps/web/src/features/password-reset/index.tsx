import { findUser, takesPasswords } from '@hagg/lib/accounts'
import { say, subcommand } from '@hagg/lib/cli'
import { setting } from '@hagg/lib/config'
import { UserError } from '@hagg/lib/errors'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { format } from '@hagg/lib/i18n'
import { anyone } from '@hagg/lib/routing'
import { withPasswords } from '../auth/index.ts'
import { choosePassword, showChoose } from './choose.tsx'
import { mailResetLink, type ResetDeps, type ResetLinks, resetLinks } from './links.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { requestLink, showRequest, showSent } from './request.tsx'

declare module '@hagg/lib/features' {
  interface Services {
    passwordReset: ResetLinks
  }
}

/** Links that set a password: for who has forgotten theirs, or has none yet. */
export const passwordReset: Feature = defineFeature({
  name: 'passwordReset',
  needs: { users: '*', auth: '*' },
  wants: { mail: '*', jobs: '*' },
  settings: {
    PASSWORD_RESET_LIFETIME: setting.duration({
      default: '30m',
      min: '1m',
      max: '7d',
      help: 'How long a link to set a password works.',
    }),
  },
  service: (deps) => resetLinks(deps, deps.settings.PASSWORD_RESET_LIFETIME),
  jobs: [mailResetLink],
  signIn: {
    link: (_ctx, { mail }: ResetDeps) =>
      mail?.available && <a href={paths.request()}>{t('Forgot your password?')}</a>,
  },
  activities: {
    'password-reset.request': (one) => t('A link to set a password was made for {subject}.', one),
  },
  routes(route, deps) {
    route.group({ access: anyone, middleware: [withPasswords(deps)] }, (route) => {
      route.get(paths.request, showRequest(deps))
      route.post(paths.request, requestLink(deps))
      route.get(paths.sent, showSent)
      route.get(paths.choose, showChoose(deps))
      route.post(paths.choose, choosePassword(deps))
    })
  },
  commands(cli, withDeps) {
    subcommand(cli, 'user')
      .command('reset-link')
      .description('print a link with which a user sets a password')
      .argument('<username>', 'the username or email address')
      .option('--send', 'mail it to the user instead')
      .action((login: string, { send }: { send?: boolean }) =>
        withDeps(async (deps) => {
          if (!takesPasswords(deps))
            throw new UserError(`Passwords are switched off. Run: hagg user login-link ${login}`)
          const { username, disabled } = await findUser(deps, login)
          if (disabled) throw new UserError(`${username} is disabled. Run: hagg user enable ${username}`)
          const when = format.relative(Date.now() + deps.settings.PASSWORD_RESET_LIFETIME)
          if (!send) process.stdout.write(`${await deps.passwordReset.issue(username)}\n`)
          else if (await deps.passwordReset.send(username)) say(`Queued a mail to ${username}.`)
          else throw new UserError(`Mail is not set up, or ${username} has no address. Leave out --send.`)
          say(`The link works once, and expires ${when}.`)
        }),
      )
  },
})
