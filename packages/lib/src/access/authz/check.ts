import { closest, quote } from '../../base/text/index.ts'
import { type Finding, type Report, reporter } from './finding.ts'
import { allRules, type Graph, type Holder, reach } from './graph.ts'
import { type Loaded, loadFiles, type PolicyFiles } from './load.ts'
import { matches } from './model.ts'
import { createRights } from './rights.ts'
import { checkAgainstUsers, type PolicyUsers } from './users.ts'

export interface CheckOptions extends PolicyFiles {
  /** The permissions that the app asks for. With them, the check finds those misspelt on either side. */
  permissions?: readonly string[]
  /** Those that it asks of a team's members. Default: none. */
  teamPermissions?: readonly string[]
  /** @internal With them, the check finds lines that miss the user whom they are meant for. */
  users?: PolicyUsers | undefined
}

/**
 * Finds what would stop the policy from loading (errors) and, once nothing does, what is probably not
 * meant (warnings).
 */
export async function checkPolicy(options: CheckOptions): Promise<Finding[]> {
  const { permissions, teamPermissions = [], users, ...files } = options
  const { findings, loaded } = loadFiles(await import('casbin'), files)
  if (loaded) {
    const report = reporter(findings, files.policy)
    for (const graph of [loaded.graph, loaded.teams]) {
      for (const holder of [...graph.roles.values(), ...graph.users.values()]) checkRepeats(holder, report)
      checkRoles(graph, report)
      checkCycles(graph, report)
    }
    checkUsers(loaded.graph, report)
    if (permissions) {
      checkUse(loaded, new Set(permissions), { asked: teamPermissions, ...forApp }, report)
      checkUse(
        { ...loaded, graph: loaded.teams },
        new Set(teamPermissions),
        { asked: permissions, ...forTeams },
        report,
      )
    }
    if (users) await checkAgainstUsers(loaded, users, report)
  }
  const place = (finding: Finding) => (finding.file === files.model ? 0 : (finding.line ?? Number.MAX_VALUE))
  return findings.sort((a, b) => place(a) - place(b))
}

function checkRepeats({ rules, links }: Holder, report: Report): void {
  const first = new Map<string, number>()
  for (const entry of [...rules, ...links]) {
    const key = 'role' in entry ? entry.role : `${entry.effect} ${entry.permission}`
    if (first.has(key)) report('warning', `this repeats line ${first.get(key)}. Remove one.`, entry.line)
    else first.set(key, entry.line)
  }
}

function checkRoles(graph: Graph, report: Report): void {
  const isEmpty = (role: Holder) => role.rules.length + role.links.length === 0
  const defined = [...graph.roles.values()].filter((role) => !isEmpty(role)).map((role) => role.name)
  const lowered = new Map<string, string>()
  for (const role of graph.roles.values()) {
    const twin = lowered.get(role.name.toLowerCase())
    lowered.set(role.name.toLowerCase(), role.name)
    if (isEmpty(role)) {
      report(
        'warning',
        `the role ${quote(role.name)} has no permissions.${hint(role.name, defined)}`,
        role.line,
      )
    } else if (twin) {
      report('warning', `${quote(role.name)} and ${quote(twin)} are two roles, as case matters.`, role.line)
    }
  }
}

/** Reports each cycle once, at its last line. */
function checkCycles(graph: Graph, report: Report): void {
  const reported = new Set<Holder>()
  for (const role of graph.roles.values()) {
    if (reported.has(role)) continue
    const inherited = [...reach(graph, [role])]
    if (!inherited.some((holder) => holder.links.some((link) => link.role === role.key))) continue
    const cycle = inherited.filter((holder) => reach(graph, [holder]).has(role))
    const names = cycle.map((holder) => holder.name)
    const links = cycle.flatMap((holder) => holder.links).filter((link) => names.includes(link.role))
    for (const holder of cycle) reported.add(holder)
    const message = `roles inherit in a cycle, so each has the rights of all: ${quote(names.join(', '))}.`
    report('warning', message, Math.max(...links.map((link) => link.line)))
  }
}

/** A misspelt role on the left of a `g` line turns into a user, and gives its rights to whoever has that name. */
function checkUsers(graph: Graph, report: Report): void {
  for (const { name, line, prefixed } of graph.users.values()) {
    const role = prefixed ? undefined : closest(name, graph.roles.keys())
    if (!role) continue
    const fix = `Write ${quote(role)} for the role, or ${quote(`user:${name}`)} for the user.`
    report('warning', `${quote(name)} is read as a username. ${fix}`, line)
  }
}

const forApp = {
  misplaced:
    "is asked for only on a team's routes, which no app-wide role opens. Give it to team:member or its like.",
  nobody: 'nobody',
}
const forTeams = {
  misplaced:
    "is asked for only outside a team's routes, where no team role counts. Give it to an app-wide role.",
  nobody: 'no team role',
}

/** `other` has what is asked of the other kind of role. */
function checkUse(
  loaded: Loaded,
  used: Set<string>,
  other: typeof forApp & { asked: readonly string[] },
  report: Report,
): void {
  const rules = allRules(loaded.graph)
  const asked = [...used]
  for (const { permission, line } of rules) {
    if (permission === '*' || used.has(permission)) continue
    const gives = (name: string) =>
      name === permission || (permission.endsWith('*') && matches(loaded.engine, permission, name))
    if (asked.some(gives)) continue
    if (other.asked.some(gives)) report('warning', `${quote(permission)} ${other.misplaced}`, line)
    else report('warning', `no route asks for ${quote(permission)}.${hint(permission, used)}`, line)
  }

  const rights = createRights(loaded)
  const subjects = [
    ...rights.roles().map((role) => ({ username: '', roles: [role] })),
    ...rights.users().map((username) => ({ username, roles: [] })),
  ]
  const written = rules.map((rule) => rule.permission).filter((permission) => !used.has(permission))
  for (const permission of used) {
    if (subjects.some((subject) => rights.can(subject, permission))) continue
    report(
      'warning',
      `a route asks for ${quote(permission)}, which ${other.nobody} has.${hint(permission, written)}`,
    )
  }
}

function hint(word: string, candidates: Iterable<string>): string {
  const meant = closest(word, candidates)
  return meant ? ` Did you mean ${quote(meant)}?` : ''
}
