import { type Holder, type Rule, reach, rulesOf, userKey } from './graph.ts'
import type { Loaded } from './load.ts'

/** A user as the policy sees them. `roles` are the grants from the database. */
export interface Subject {
  username: string
  roles: readonly string[]
}

/** What the policy says of one role itself, without what it inherits. */
export interface Role {
  name: string
  inherits: string[]
  /** As written. A deny line has `!` before its permission. */
  permissions: { permission: string; line: number }[]
}

/** The line that settles a question: its role, and its permission as written. */
export interface Explanation {
  /** False when it is a deny line. */
  allowed: boolean
  role: string
  permission: string
  line: number
}

/** The questions that a policy answers. */
export interface Rights {
  /** @example policy.can(user, 'user:list') */
  can(subject: Subject, permission: string): boolean
  /** Roles that are granted, given by the file, or inherited. One that the file does not define is left out. */
  rolesOf(subject: Subject): string[]
  /** As written, such as `user:*`, with `!` before a denied one. For display: ask `can` to decide. */
  permissionsOf(subject: Subject): string[]
  /** Whether `subject` may do everything that `other` may, permissions that do not exist yet included. */
  covers(subject: Subject, other: Subject): boolean
  /** Every role, in the order of the file. */
  roles(): string[]
  role(name: string): Role | undefined
  /** The line that grants or denies a role the permission, or `undefined` when none speaks of it. */
  explain(role: string, permission: string): Explanation | undefined
  /** The usernames that the file names, as first written. */
  users(): string[]
  /** Whether the file names this user, ignoring case and Unicode normalisation. */
  mentionsUser(username: string): boolean
}

/** What all subjects with the same grants share. */
interface Profile {
  key: string
  roles: string[]
  rules: Rule[]
  decisions: Map<string, boolean>
  covers: Map<string, boolean>
}

const MAX_CACHED = 100_000
const MAX_CACHED_PERMISSION_LENGTH = 200

/** Answers from one version of the files. The cache lives and dies with it, so it cannot go stale. */
export function createRights({ engine, graph }: Pick<Loaded, 'engine' | 'graph'>): Rights {
  const profiles = new Map<string, Profile>()
  // A matcher may name permissions that no line does, as when editing implies viewing.
  const namedByModel = [...engine.definition('m').matchAll(/(["'])(.*?)\1/g)].map((match) => match[2] ?? '')
  let cached = 0

  function remember<T>(cache: Map<string, T>, key: string, value: T, weight = 1): T {
    cached += weight
    cache.set(key, value)
    if (cached > MAX_CACHED) {
      profiles.clear()
      cached = 0
    }
    return value
  }

  function profileOf({ username, roles }: Subject): Profile {
    const user = graph.users.size > 0 ? graph.users.get(userKey(username)) : undefined
    let key = user?.key ?? ''
    for (const role of roles) if (graph.roles.has(role)) key += `,${role}`
    return profiles.get(key) ?? createProfile(key, [...roles.map((role) => graph.roles.get(role)), user])
  }

  function createProfile(key: string, holders: (Holder | undefined)[]): Profile {
    const reached = [
      ...reach(
        graph,
        holders.filter((holder) => holder !== undefined),
      ),
    ]
    const roles = reached.map((holder) => holder.key).filter((name) => graph.roles.has(name))
    const rules = rulesOf(reached)
    const profile = { key, roles, rules, decisions: new Map(), covers: new Map() }
    // A profile weighs as much as a few decisions, and more when it holds many lines.
    return remember(profiles, key, profile, 10 + (roles.length + rules.length) / 8)
  }

  function allows({ decisions, rules }: Profile, permission: string): boolean {
    const known = decisions.get(permission)
    if (known !== undefined) return known
    const { allowed } = engine.decide(rules, permission)
    return permission.length > MAX_CACHED_PERMISSION_LENGTH
      ? allowed
      : remember(decisions, permission, allowed)
  }

  /**
   * Two sets of lines can differ only on a permission that one of them names, where a wildcard, asked as it
   * is written, stands for all that it alone matches. Without deny lines, a line that both hold is settled.
   */
  function covers(mine: Profile, theirs: Profile): boolean {
    const both = [...theirs.rules, ...mine.rules]
    const held = new Set(mine.rules.map((rule) => rule.permission))
    const denies = both.some((rule) => rule.effect === 'deny')
    const open = denies ? both : theirs.rules.filter((rule) => !held.has(rule.permission))
    return [...open.map((rule) => rule.permission), ...namedByModel].every(
      (permission) => allows(mine, permission) || !allows(theirs, permission),
    )
  }

  return {
    can: (subject, permission) => allows(profileOf(subject), permission),
    rolesOf: (subject) => [...profileOf(subject).roles],
    permissionsOf: (subject) => [...new Set(profileOf(subject).rules.map(written))],
    covers(subject, other) {
      const mine = profileOf(subject)
      const theirs = profileOf(other)
      if (mine === theirs) return true
      return mine.covers.get(theirs.key) ?? remember(mine.covers, theirs.key, covers(mine, theirs))
    },
    roles: () => [...graph.roles.keys()],
    role(name) {
      const role = graph.roles.get(name)
      if (!role) return undefined
      const inherits = [...new Set(role.links.map((link) => link.role))]
      const permissions = role.rules.map((rule) => ({ permission: written(rule), line: rule.line }))
      return { name, inherits, permissions }
    },
    explain(role, permission) {
      const { allowed, rule } = engine.decide(profileOf({ username: '', roles: [role] }).rules, permission)
      return rule && { allowed, role: rule.holder, permission: rule.permission, line: rule.line }
    },
    users: () => [...graph.users.values()].map((user) => user.name),
    mentionsUser: (username) => graph.users.has(userKey(username)),
  }
}

function written(rule: Rule): string {
  return rule.effect === 'deny' ? `!${rule.permission}` : rule.permission
}
