import type { RouteInfo } from '../../web/routing/index.ts'
import type { Feature } from './feature.ts'

/** Every permission that these routes and features ask for: of app-wide roles, and of a team's. */
export function permissionsInUse(
  features: readonly Feature[],
  routes: readonly RouteInfo[],
): Record<'permissions' | 'teamPermissions', string[]> {
  const rules = routes.flatMap(({ access }) => access)
  const asked = (part: 'permissions' | 'teamPermissions', ofTeam: boolean) => [
    ...new Set([
      ...rules.flatMap(({ permission, team = false }) => (team === ofTeam && permission) || []),
      ...features.flatMap((feature) => feature[part] ?? []),
    ]),
  ]
  return { permissions: asked('permissions', false), teamPermissions: asked('teamPermissions', true) }
}
