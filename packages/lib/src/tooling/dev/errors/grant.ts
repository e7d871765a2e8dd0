import { type Rule, reach, rulesOf, userKey } from '../../../access/authz/graph.ts'
import type { Subject } from '../../../access/authz/index.ts'
import { parseLines } from '../../../access/authz/lines.ts'
import type { Loaded } from '../../../access/authz/load.ts'

/** The changes to the policy that give someone a permission. */
export interface Grant {
  /** Deny lines that would override any other, by their numbers. */
  remove: { line: number; text: string }[]
  add: string | undefined
}

/**
 * Worked out by asking Casbin about the changed lines, so it holds for any model. A team role goes by its whole
 * name, `team:member`. Nothing if no line can be written that would do it.
 */
export function grantOf(
  loaded: Loaded,
  { username, roles }: Subject,
  permission: string,
  ofTeam: boolean,
): Grant | undefined {
  const graph = ofTeam ? loaded.teams : loaded.graph
  const user = graph.users.get(userKey(username))
  const held = roles.flatMap((role) => graph.roles.get(role) ?? [])
  let rules: Rule[] = rulesOf(reach(graph, user ? [...held, user] : held))
  const holder = ofTeam ? roles[0] : (held[0]?.key ?? user?.links[0]?.role ?? `user:${username}`)
  const grant: Grant = { remove: [], add: undefined }

  for (;;) {
    const { allowed, rule } = loaded.engine.decide(rules, permission)
    if (allowed) return grant
    if (rule?.effect === 'deny') {
      grant.remove.push({ line: rule.line, text: loaded.text.split('\n')[rule.line - 1]?.trim() ?? '' })
      rules = rules.filter((other) => other !== rule)
      continue
    }
    if (grant.add || !holder) return undefined
    grant.add = `p, ${holder}, ${permission}`
    const [read, ...more] = parseLines(grant.add, () => {})
    if (read?.type !== 'p' || read.permission !== permission || more.length > 0) return undefined
    rules = [...rules, { holder, permission, effect: 'allow', line: Infinity }]
  }
}
