import { say, subcommand } from '@hagg/lib/cli'
import { UserError } from '@hagg/lib/errors'
import type { WithDeps } from '@hagg/lib/features'
import { MailButton } from '@hagg/lib/mail'
import type { Command } from 'commander'
import { homePath } from '../../layout/index.ts'
import { t } from './messages.ts'

export function addMailCommands(cli: Command, withDeps: WithDeps): void {
  subcommand(cli, 'mail')
    .description('check the mail settings')
    .command('test')
    .description('send a test mail now, past the queue, and show any refusal')
    .argument('<address>', 'where to send it')
    .action((to: string) =>
      withDeps(async ({ mail }) => {
        const body = (
          <>
            <p>{t('Mail works. The button should lead to the app.')}</p>
            <MailButton href={homePath()}>{t('Open the app')}</MailButton>
          </>
        )
        const rendered = await mail.render({ to, subject: t('Test mail'), body })
        await mail.deliver(rendered, AbortSignal.timeout(60_000)).catch((error) => {
          throw new UserError(error.message)
        })
        say(`The mail to ${to} was accepted.`)
      }),
    )
}
