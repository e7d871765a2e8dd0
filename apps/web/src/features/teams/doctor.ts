import { teamRoles } from '@hagg/lib/authz'
import { allOwners } from '@hagg/lib/db'
import { type Diagnosis, passed, warning } from '@hagg/lib/doctor'
import type { Deps } from '@hagg/lib/features'
import { members } from './schema.ts'

/** The roles that the feature gives by name, and those that members hold, must be in the policy. */
export async function checkRoles({ db, policy }: Deps): Promise<Diagnosis[]> {
  const held = await db.selectDistinct({ role: members.role }).from(members).where(allOwners)
  const needed = new Set(['owner', 'admin', 'member', ...held.map(({ role }) => role)])
  const missing = [...needed.difference(new Set(teamRoles(policy).all()))].map((role) => `team:${role}`)
  if (missing.length === 0) return [passed('The policy has every team role.')]
  return [warning(`The policy lacks ${missing.join(', ')}.`, 'Add their lines, as docs/teams.md shows them.')]
}
