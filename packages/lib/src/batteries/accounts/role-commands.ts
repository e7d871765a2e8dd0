import { type Command, Option } from 'commander'
import type { Policy } from '../../access/authz/index.ts'
import { printRows, say } from '../../app/cli/index.ts'
import type { WithDeps } from '../../app/features/index.ts'
import { UserError } from '../../base/errors.ts'
import { printable, quote } from '../../base/text/index.ts'
import type { User } from '../../web/context/index.ts'
import { findUser, type UserDeps } from './find-user.ts'

type Flags = { json?: boolean; tree?: boolean }

export function addRoleCommands(group: Command, withDeps: WithDeps<UserDeps>): void {
  const listing = (
    name: string,
    show: (policy: Policy, user: User | undefined, flags: Flags) => void,
  ): Command =>
    group
      .command(`${name} [username]`)
      .option('--json', 'print JSON')
      .action((login: string | undefined, flags: Flags) =>
        withDeps(async (deps) =>
          show(deps.policy, login === undefined ? undefined : await findUser(deps, login), flags),
        ),
      )

  group
    .command('grant <username> <role>')
    .description('give a user a role')
    .action((login: string, role: string) => withDeps((deps) => grant(deps, login, role)))
  group
    .command('revoke <username> <role>')
    .description('take a role from a user')
    .action((login: string, role: string) => withDeps((deps) => revoke(deps, login, role)))
  listing('roles', showRoles).description("list a user's roles, or all roles")
  listing('permissions', showPermissions)
    .description("list a user's permissions, or those of all roles")
    .addOption(new Option('--tree', 'show which role brings which').conflicts('json'))
}

async function grant(deps: UserDeps, login: string, role: string): Promise<void> {
  const { id, username, roles: held } = await findUser(deps, login)
  // A role that came with a provider's group is from now on one given by hand.
  if (held.includes(role)) await deps.record({ action: 'user.grant', subject: username, details: { role } })
  await deps.users.update(id, ({ roles }) => ({ roles: [...roles, role] }), 'cli')
  say(`${username} has the role ${role}.`)
}

async function revoke(deps: UserDeps, login: string, role: string): Promise<void> {
  const before = await findUser(deps, login)
  if (!before.roles.includes(role) && !deps.policy.role(role)) {
    throw new UserError(`There is no role ${quote(role)}. The roles are: ${deps.policy.roles().join(', ')}.`)
  }
  const user = await deps.users.update(
    before.id,
    ({ roles }) => ({ roles: roles.filter((held) => held !== role) }),
    'cli',
  )
  if (!deps.policy.rolesOf(user).includes(role))
    return say(`${user.username} does not have the role ${role} now.`)
  const still = `${user.username} still has ${role}, through another role or a line of policy.csv.`
  if (!before.roles.includes(role))
    throw new UserError(`${still} "hagg user roles ${user.username}" shows which.`)
  say(`The grant is gone, but ${still}`)
}

function showRoles(policy: Policy, user: User | undefined, { json }: Flags): void {
  if (!user) {
    printRows(
      policy.roles().map((role) => ({ role, inherits: policy.role(role)?.inherits })),
      { json },
    )
    return
  }
  const byGrants = policy.rolesOf({ username: '', roles: user.roles })
  const sourceOf = (role: string): string => {
    if (!policy.role(role)) return 'granted, but not in policy.csv'
    return user.roles.includes(role) ? 'granted' : byGrants.includes(role) ? 'inherited' : 'policy.csv'
  }
  const roles = [...new Set([...user.roles, ...policy.rolesOf(user)])]
  printRows(
    roles.map((role) => ({ role, source: sourceOf(role) })),
    { json, empty: `${user.username} has no role.` },
  )
}

function showPermissions(policy: Policy, user: User | undefined, { json, tree }: Flags): void {
  const roles = user ? policy.rolesOf(user) : policy.roles()
  const rows = roles.flatMap((role) =>
    (policy.role(role)?.permissions ?? []).map(({ permission }) => ({ permission, role })),
  )
  const personal = user
    ? policy.permissionsOf(user).filter((name) => !rows.some((row) => row.permission === name))
    : []
  if (!tree) {
    const all = [...rows, ...personal.map((permission) => ({ permission, role: null }))]
    printRows(all, { json, empty: 'There are no permissions.' })
    return
  }

  const branch = (label: string, children: string[][]): string[] => [
    label,
    ...children.flatMap((lines, index) => {
      const [first, rest] = index === children.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  ']
      return lines.map((line, row) => (row === 0 ? first : rest) + line)
    }),
  ]
  const roleTree = (name: string, above: string[]): string[] => {
    const { permissions = [], inherits = [] } = above.includes(name) ? {} : (policy.role(name) ?? {})
    const children = inherits.map((inherited) => roleTree(inherited, [...above, name]))
    return branch(`${name} (role)`, [...permissions.map(({ permission }) => [permission]), ...children])
  }
  const isInherited = (role: string): boolean =>
    roles.some((other) => policy.role(other)?.inherits.includes(role))
  const tops = roles
    .filter((role) => !user || user.roles.includes(role) || !isInherited(role))
    .map((role) => roleTree(role, []))
  const lines = user ? branch(user.username, [...personal.map((name) => [name]), ...tops]) : tops.flat()
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''))
}
