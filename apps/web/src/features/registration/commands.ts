import { say, subcommand } from '@hagg/lib/cli'
import type { WithDeps } from '@hagg/lib/features'
import { format } from '@hagg/lib/i18n'
import type { Command } from 'commander'
import { invite } from './invitations.tsx'
import type { RegistrationDeps } from './settings.ts'

export function addInviteCommand(cli: Command, withDeps: WithDeps<RegistrationDeps>): void {
  subcommand(cli, 'user')
    .command('invite')
    .description('print a link with which someone creates an account, and mail it if mail is set up')
    .argument('<email>', 'the address of the new account')
    .option('--role <role>', 'a role from policy.csv; repeat it for more', (role, roles: string[] = []) => [
      ...roles,
      role,
    ])
    .option('--no-mail', 'only print the link')
    .action((email: string, flags: { role?: string[]; mail: boolean }) =>
      withDeps(async (deps) => {
        const send = flags.mail && deps.mail?.available === true
        process.stdout.write(`${await invite(deps, { email, roles: flags.role ?? [], send }, 'cli')}\n`)
        const when = format.relative(Date.now() + deps.settings.INVITATION_LIFETIME)
        say(
          `${send ? `Queued a mail to ${email}.` : `Give this to ${email}.`} The link works once, and expires ${when}.`,
        )
      }),
    )
}
