import type { Rights, Subject } from './rights.ts'

/** What the policy says of the roles within a team. A role goes by its name without `team:`. */
interface TeamRoles {
  /** In the order of the file. */
  all(): string[]
  can(role: string, permission: string): boolean
  /** Whether `role` may do everything that `other` may. */
  covers(role: string, other: string): boolean
}

export const teamPrefix = 'team:'

const holding = (role: string): Subject => ({ username: '', roles: [teamPrefix + role] })

/**
 * The team roles of a policy, as it is at each call.
 *
 * @example teamRoles(policy).can('member', 'ticket:list')
 */
export function teamRoles(policy: { readonly teams?: Rights }): TeamRoles {
  return {
    all: () => policy.teams?.roles().map((role) => role.slice(teamPrefix.length)) ?? [],
    can: (role, permission) => policy.teams?.can(holding(role), permission) === true,
    covers: (role, other) => policy.teams?.covers(holding(role), holding(other)) === true,
  }
}
