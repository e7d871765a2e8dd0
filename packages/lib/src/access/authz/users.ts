import { quote } from '../../base/text/index.ts'
import type { Report } from './finding.ts'
import { type Holder, reach, rulesOf, userKey } from './graph.ts'
import type { Loaded } from './load.ts'
import { createRights, type Rights, type Subject } from './rights.ts'

/** What the database knows of those whom a policy is about. */
export interface PolicyUsers {
  /** The user who signs in with this name or address. */
  find(login: string): Promise<Subject | undefined>
  /** Every role that some user has been granted. */
  grantedRoles(): Promise<readonly string[]>
}

/** Reports lines that are meant for a user and miss them. The file alone cannot show it: `p, mira, …` is a role's line. */
export async function checkAgainstUsers(loaded: Loaded, users: PolicyUsers, report: Report): Promise<void> {
  const { graph } = loaded
  const rights = createRights(loaded)
  const granted = new Set(await users.grantedRoles())

  for (const role of graph.roles.values()) {
    const user = role.prefixed || granted.has(role.name) ? undefined : await users.find(role.name)
    if (!user) continue
    const denies = rulesOf(reach(graph, [role])).some(({ effect }) => effect === 'deny')
    // A superuser who is called admin misses nothing.
    if (denies || !hasAll(rights, user, role)) reportRole(role, user, report)
  }

  for (const holder of graph.users.values()) {
    const denial = holder.rules.find(({ effect }) => effect === 'deny')
    // A grant may wait for its user. An address never matches, and a denial that misses leaves a right.
    if (!denial && !holder.name.includes('@')) continue
    const user = await users.find(holder.name)
    if (user && userKey(user.username) !== holder.key) {
      const cure = `Write ${quote(`user:${user.username}`)}.`
      report(
        'warning',
        `${quote(holder.name)} is not a username, so this applies to nobody. ${cure}`,
        holder.line,
      )
    } else if (!user && denial) {
      report(
        'warning',
        `no user is called ${quote(holder.name)}, so this denies nobody. Check the name.`,
        denial.line,
      )
    }
  }

  for (const role of granted) {
    if (graph.roles.has(role)) continue
    report(
      'warning',
      `users hold the role ${quote(role)}, which no line defines. Add its lines, or revoke it.`,
    )
  }
}

const hasAll = (rights: Rights, user: Subject, { name }: Holder): boolean =>
  rights.covers(user, { username: '', roles: [name] })

function reportRole({ name, rules, links }: Holder, { username }: Subject, report: Report): void {
  const cure = `Write ${quote(`user:${username}`)} for the user, or ${quote(`role:${name}`)} if a role is meant.`
  const message = `${quote(name)} is read as a role, which nobody holds, so this does not apply to the user ${quote(username)}. ${cure}`
  for (const { line } of [...rules, ...links].sort((a, b) => a.line - b.line))
    report('warning', message, line)
}
