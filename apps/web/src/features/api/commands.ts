import { findUser } from '@hagg/lib/accounts'
import { say, streamRows, subcommand, UsageError } from '@hagg/lib/cli'
import { setting } from '@hagg/lib/config'
import { UserError } from '@hagg/lib/errors'
import type { WithDeps } from '@hagg/lib/features'
import { param } from '@hagg/lib/routing'
import { quote } from '@hagg/lib/text'
import type { Command } from 'commander'

const lifetimes = setting.duration({ help: '', default: '90d', min: '1s', max: '3650d' })

function lifetimeOf(text: string): number {
  const read = lifetimes.read(text, '')
  if ('value' in read) return read.value
  throw new UsageError(`--expires cannot be ${quote(text)}. It must be ${lifetimes.allowed}.`)
}

export function addTokenCommands(cli: Command, withDeps: WithDeps): void {
  const group = subcommand(cli, 'token').description(
    'manage the tokens of the API; a running server sees changes at once',
  )

  group
    .command('create <username>')
    .description('make a token, and print it this once')
    .requiredOption('--name <name>', 'what it is for')
    .option(
      '--scope <permission>',
      'a permission, which may end in *; give it again for more; without it, all that the user may do',
      (scope: string, earlier: string[] = []) => [...earlier, scope],
    )
    .option('--expires <duration>', 'how long it works', '90d')
    .action((login: string, flags: { name: string; scope?: string[]; expires: string }) => {
      const values = { name: flags.name, scopes: flags.scope ?? ['*'], lifetime: lifetimeOf(flags.expires) }
      return withDeps(async (deps) => {
        const user = await findUser(deps, login)
        const { id, secret, expiresAt } = await deps.api.issue(user, values)
        process.stdout.write(`${secret}\n`)
        say(
          `That is token ${id} of ${user.username}. It is shown only now, and expires on ${expiresAt.toJSON().slice(0, 10)}.`,
        )
        if (!(await deps.auth.findAdmitted(user.id)))
          say(
            `warning: It does not work while ${user.username} is disabled, or lacks a required second factor.`,
          )
      })
    })

  group
    .command('list [username]')
    .description('list the tokens of one user, or of all')
    .option('--json', 'print JSON')
    .action((login: string | undefined, { json }: { json?: boolean }) =>
      withDeps(async (deps) => {
        const user = login === undefined ? undefined : await findUser(deps, login)
        await streamRows(
          deps.api.tokens.each(user?.id),
          async ({ id, userId, ...rest }) => ({
            id,
            username: (await deps.users.byId(userId))?.username,
            ...rest,
          }),
          { json, empty: 'There are no tokens.' },
        )
      }),
    )

  group
    .command('revoke <id>')
    .description('make a token stop working')
    .action((given: string) =>
      withDeps(async ({ api }) => {
        const id = param.id.parse(given)
        // Someone may give the token itself, which must not be repeated.
        if (!id) throw new UsageError('Give the number that "hagg token list" shows.')
        const token = await api.revoke(id)
        if (!token) throw new UserError(`There is no token ${id}. "hagg token list" shows them all.`)
        say(`Revoked token ${id}, ${quote(token.name)}.`)
      }),
    )
}
