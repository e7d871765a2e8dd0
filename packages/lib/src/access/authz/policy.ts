import { UserError } from '../../base/errors.ts'
import { describe, type Finding, reporter } from './finding.ts'
import { type Loaded, loadFiles, type PolicyFiles } from './load.ts'
import { createRights, type Rights } from './rights.ts'
import { checkAgainstUsers, type PolicyUsers } from './users.ts'
import { fingerprint, watchFiles } from './watch.ts'

export interface PolicyOptions extends PolicyFiles {
  /** Told of each reload, and of why one was refused. A pino logger fits. */
  log?: Record<'info' | 'warn' | 'error', (message: string) => void>
}

export interface Policy extends Rights {
  /** The same questions about the team roles, each under its whole name: `team:member`. See `teamRoles`. */
  readonly teams?: Rights
  /** Reads both files again. When they are not valid it logs why, keeps the previous policy and gives `false`. */
  reload(): Promise<boolean>
  /** Reloads whenever a file changes, until the returned function is called. Never keeps the process alive. */
  watch(): () => void
  /** Changes with each reload, alike in every process on this machine. `ctx.ifChanged` reads it. */
  version?(): string
  /** @internal Logs the lines that miss these users, now and after each reload. */
  compareWith?(users: PolicyUsers): Promise<void>
  /** @internal The lines that decide now, and the file that they are from. */
  inForce?(): Loaded & { file: string }
}

const MAX_ERRORS_SHOWN = 20

/**
 * Loads a Casbin model and policy. Throws a `UserError` with the file, line and cause of each mistake.
 *
 * @example
 * const policy = await openPolicy({ model: 'model.conf', policy: 'policy.csv' })
 * policy.can({ username: 'alice', roles: ['viewer'] }, 'user:list')
 */
export async function openPolicy({ log, ...files }: PolicyOptions): Promise<Policy> {
  const casbin = await import('casbin')
  const paths = [files.model, files.policy]
  let seen = ''
  let text = ''
  let version = ''

  function read(): Loaded {
    seen = fingerprint(paths)
    const { loaded, findings } = loadFiles(casbin, files)
    if (!loaded) throw invalid(findings)
    if (isCutOff(loaded.text, text)) {
      const message = 'the file stops in the middle of this line. If that is meant, end it with a line break.'
      throw invalid([
        { file: files.policy, line: loaded.text.split('\n').length, severity: 'error', message },
      ])
    }
    for (const finding of findings) log?.warn(describe(finding))
    text = loaded.text
    version = seen
    return loaded
  }

  const rightsIn = ({ engine, graph, teams }: Loaded): [Rights, Rights] => [
    createRights({ engine, graph }),
    createRights({ engine, graph: teams }),
  ]
  let inForce = read()
  let [rights, teams] = rightsIn(inForce)
  let users: PolicyUsers | undefined

  async function compare(): Promise<void> {
    if (!users) return
    const findings: Finding[] = []
    await checkAgainstUsers(inForce, users, reporter(findings, files.policy)).catch((error) =>
      log?.warn(`The policy could not be compared with the users: ${error.message}`),
    )
    for (const finding of findings) log?.warn(describe(finding))
  }

  async function reload(): Promise<boolean> {
    try {
      inForce = read()
      ;[rights, teams] = rightsIn(inForce)
    } catch (error) {
      log?.error(`The previous policy stays in force. ${error instanceof Error ? error.message : error}`)
      return false
    }
    log?.info(`Reloaded the policy from ${files.policy}`)
    await compare()
    return true
  }

  return {
    can: (subject, permission) => rights.can(subject, permission),
    rolesOf: (subject) => rights.rolesOf(subject),
    permissionsOf: (subject) => rights.permissionsOf(subject),
    covers: (subject, other) => rights.covers(subject, other),
    roles: () => rights.roles(),
    role: (name) => rights.role(name),
    explain: (role, permission) => rights.explain(role, permission),
    users: () => rights.users(),
    mentionsUser: (username) => rights.mentionsUser(username),
    get teams() {
      return teams
    },
    reload,
    watch: () => watchFiles(paths, () => seen, reload),
    version: () => version,
    inForce: () => ({ ...inForce, file: files.policy }),
    compareWith(given) {
      users = given
      return compare()
    },
  }
}

/** A write that died part-way can leave valid lines, such as `p, admin, user:li`. */
function isCutOff(text: string, previous: string): boolean {
  const nextInLine = previous[text.length] ?? '\n'
  return previous.endsWith('\n') && previous.startsWith(text) && !text.endsWith('\n') && nextInLine !== '\n'
}

function invalid(findings: Finding[]): UserError {
  const errors = findings.filter((finding) => finding.severity === 'error')
  const lines = errors.slice(0, MAX_ERRORS_SHOWN).map(describe)
  if (errors.length > lines.length) lines.push(`and ${errors.length - lines.length} more`)
  return new UserError(['The policy is not valid:', ...lines].join('\n  '))
}
