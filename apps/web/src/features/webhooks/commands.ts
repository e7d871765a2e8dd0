import { say, subcommand } from '@hagg/lib/cli'
import { UserError } from '@hagg/lib/errors'
import type { WithDeps } from '@hagg/lib/features'
import { quote } from '@hagg/lib/text'
import { sendWebhook } from '@hagg/lib/webhooks'
import type { Command } from 'commander'
import { messageOf } from './service.ts'

export function addWebhookCommands(cli: Command, withDeps: WithDeps): void {
  subcommand(cli, 'webhook')
    .description('work with the endpoints that get webhooks')
    .command('ping <endpoint>')
    .description('send the event "ping" to one endpoint now, and say what it answers')
    .action((name: string) =>
      withDeps(async ({ webhooks: { endpoints, timeout } }) => {
        const endpoint = endpoints.find((one) => one.name === name)
        const known = endpoints.map((one) => one.name).join(', ') || 'none'
        if (!endpoint)
          throw new UserError(`There is no endpoint ${quote(name)}. WEBHOOK_ENDPOINTS has: ${known}.`)
        const { status, error } = await sendWebhook(endpoint, messageOf('ping', {}), { timeout })
        if (error) throw new UserError(`${name} did not take the ping. ${error}`)
        say(`${name} answered ${status}.`)
      }),
    )
}
