import type { Line, Name } from './lines.ts'

/** A `p` line. `holder` is the key of its role or user. */
export interface Rule {
  holder: string
  permission: string
  effect: 'allow' | 'deny'
  line: number
}

/** A role or a user that the policy names. */
export interface Holder {
  /** A role's name, or `user:` and a folded username. The two never meet, as no name holds a colon. */
  key: string
  name: string
  /** Where it is first named. */
  line: number
  /** Whether a line leaves no doubt of its kind: by `role:` or `user:`, or as the last field of a `g` line. */
  prefixed: boolean
  rules: Rule[]
  links: { role: string; line: number }[]
}

export interface Graph {
  roles: Map<string, Holder>
  users: Map<string, Holder>
}

export function userKey(username: string): string {
  return `user:${username.normalize('NFKC').toLowerCase().normalize('NFKC')}`
}

/** Sorts names into roles and users: a bare name on the left of a `g` line is a role only if it is one elsewhere. */
export function buildGraph(lines: Line[]): Graph {
  const roleNames = new Set<string>()
  for (const line of lines) {
    const { name, kind = line.type === 'p' ? 'role' : undefined } = line.holder
    if (kind === 'role' || kind === 'team') roleNames.add(name)
    if (line.type === 'g') roleNames.add(line.role)
  }

  const graph: Graph = { roles: new Map(), users: new Map() }
  function holderOf({ name, kind }: Name, line: number): Holder {
    const isRole = kind !== 'user' && roleNames.has(name)
    const [holders, key] = isRole ? [graph.roles, name] : [graph.users, userKey(name)]
    const holder = holders.get(key) ?? { key, name, line, prefixed: false, rules: [], links: [] }
    holder.prefixed ||= kind !== undefined
    holders.set(key, holder)
    return holder
  }

  for (const entry of lines) {
    const { line } = entry
    const holder = holderOf(entry.holder, line)
    if (entry.type === 'p') {
      holder.rules.push({ holder: holder.key, permission: entry.permission, effect: entry.effect, line })
    } else {
      holder.links.push({ role: holderOf({ name: entry.role, kind: 'role' }, line).key, line })
    }
  }
  return graph
}

/** The holders and all that they inherit, nearest first, to any depth and through cycles. */
export function reach(graph: Graph, start: Iterable<Holder>): Set<Holder> {
  const reached = new Set(start)
  for (const holder of reached) {
    for (const link of holder.links) {
      const role = graph.roles.get(link.role)
      if (role) reached.add(role)
    }
  }
  return reached
}

export function allRules(graph: Graph): Rule[] {
  return rulesOf([...graph.roles.values(), ...graph.users.values()])
}

/** In the order of the file, which is the order of precedence under Casbin's priority effect. */
export function rulesOf(holders: Iterable<Holder>): Rule[] {
  return [...holders].flatMap((holder) => holder.rules).sort((a, b) => a.line - b.line)
}
