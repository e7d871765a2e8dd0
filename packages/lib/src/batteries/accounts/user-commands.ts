import { type Command, Option } from 'commander'
import { hashPassword } from '../../access/auth/index.ts'
import {
  askNewPassword,
  askText,
  confirm,
  printValues,
  readPasswordFromStdin,
  say,
  streamRows,
  subcommand,
} from '../../app/cli/index.ts'
import type { WithDeps } from '../../app/features/index.ts'
import { UserError } from '../../base/errors.ts'
import type { Account, Names } from './account.ts'
import { findUser, type UserDeps } from './find-user.ts'
import { takesPasswords } from './parts.ts'
import { addRoleCommands } from './role-commands.ts'

type PasswordFlag = { passwordStdin?: boolean }
type CreateFlags = PasswordFlag & { email?: string; name?: string; role?: string[]; password: boolean }

const stdinHelp = 'read the password from standard input instead of asking'

/** The commands under `hagg user`, for the `commands` of the feature whose service is `userService`. */
export function userCommands(cli: Command, withDeps: WithDeps<UserDeps>): void {
  const group = subcommand(cli, 'user').description(
    'manage users and their roles; a running server sees changes at once',
  )

  /** A command whose first argument names a user. */
  const onUser = <Flags>(
    name: string,
    action: (deps: UserDeps, user: Account, flags: Flags) => Promise<void>,
  ): Command =>
    group
      .command(name)
      .argument('<username>', 'the username or email address')
      .action((login: string, flags: Flags) =>
        withDeps(async (deps) => action(deps, await findUser(deps, login), flags)),
      )

  group
    .command('create')
    .description('add a user')
    .argument('[username]', 'asked for when it is left out')
    .option('--email <address>', 'the email address, which also signs in')
    .option('--name <name>', 'the name to show')
    .option('--role <role>', 'a role from policy.csv; repeat it for more', (role, roles: string[] = []) => [
      ...roles,
      role,
    ])
    .option('--password-stdin', stdinHelp)
    .addOption(new Option('--no-password', 'for single sign-on, or a reset link').conflicts('passwordStdin'))
    .addHelpText('after', '\nExample:\n  hagg user create alice --role admin --password-stdin < password.txt')
    .action((username: string | undefined, flags: CreateFlags) =>
      withDeps((deps) => create(deps, username, flags)),
    )

  group
    .command('list')
    .description('list the users')
    .argument('[search]', 'text in the username, name or email address')
    .option('--json', 'print JSON')
    .action((search: string | undefined, { json }) =>
      withDeps(({ users }) =>
        streamRows(users.each(search), summary, { json, empty: 'There are no such users.' }),
      ),
    )

  onUser('show', async ({ policy, sessions }, user, { json }: { json?: boolean }) => {
    const permissions = policy.permissionsOf(user)
    printValues(
      { ...summary(user), permissions, sessions: (await sessions.listFor(user.id)).length },
      { json },
    )
  })
    .description('show one user')
    .option('--json', 'print JSON')

  onUser('passwd', async (deps, user, flags: PasswordFlag) => {
    const passwordHash = await readNewPassword(deps, user, flags)
    await deps.users.update(user.id, { passwordHash }, 'cli')
    say(`Changed the password of ${user.username}, and signed them out everywhere.`)
  })
    .description('set a new password, and sign the user out everywhere')
    .option('--password-stdin', stdinHelp)

  onUser('disable', async ({ users }, user) => {
    await users.update(user.id, { disabled: true }, 'cli')
    say(`Disabled ${user.username}.`)
  }).description('sign a user out and keep them from signing in')

  onUser('enable', async ({ users }, user) => {
    await users.update(user.id, { disabled: false }, 'cli')
    say(`Enabled ${user.username}.`)
  }).description('let a disabled user sign in again')

  onUser('delete', async ({ users }, user, { yes }: { yes?: boolean }) => {
    if (!yes)
      await confirm(
        `Delete ${user.username} and all that belongs to them?`,
        'Add --yes to delete without being asked.',
      )
    await users.delete(user.id, 'cli')
    say(`Deleted ${user.username}.`)
  })
    .description('delete a user for good')
    .option('-y, --yes', 'do not ask')

  onUser('logout', async ({ sessions, record }, { id, username }) => {
    const count = await sessions.endFor(id)
    await record({ action: 'sign-out', subject: username, details: { sessions: count } })
    say(`Ended ${count} ${count === 1 ? 'session' : 'sessions'} of ${username}.`)
  }).description('sign a user out everywhere')

  addRoleCommands(group, withDeps)
}

async function create(deps: UserDeps, given: string | undefined, flags: CreateFlags): Promise<void> {
  const { users } = deps
  const username = given ?? (await askText('Username', 'Name the user: hagg user create <username>'))
  const values = { username, email: flags.email, name: flags.name, roles: flags.role }
  // A taken name or a wrong role should not wait until a password has been typed twice.
  await users.checkNew(values, 'cli')
  const hasPassword = flags.passwordStdin || (flags.password && takesPasswords(deps))
  const passwordHash = hasPassword ? await readNewPassword(deps, values, flags) : null
  const user = await users.create({ ...values, passwordHash }, 'cli')
  const hint = `with no app-wide role. To give one: hagg user grant ${user.username} <role>`
  say(`Created ${user.username}, ${user.roles.length > 0 ? `as ${user.roles.join(' and ')}.` : hint}`)
}

async function readNewPassword(
  { users }: UserDeps,
  names: Names,
  { passwordStdin }: PasswordFlag,
): Promise<string> {
  const problemOf = (password: string) => users.passwordProblem(password, names)
  const password = passwordStdin
    ? await readPasswordFromStdin()
    : await askNewPassword(
        problemOf,
        'There is no terminal to ask for a password on. Pipe it in, with --password-stdin.',
      )
  const problem = await problemOf(password)
  if (problem) throw new UserError(problem)
  return hashPassword(password)
}

function summary({ id, username, name, email, roles, disabled, createdAt }: Account) {
  return { id, username, name, email, roles, disabled, createdAt }
}
