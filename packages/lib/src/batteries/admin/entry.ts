import type { Deps, NavItem, Tellings } from '../../app/features/index.ts'
import type { Text } from '../../base/scope.ts'
import type { User } from '../../web/context/index.ts'
import type { Router } from '../../web/routing/index.ts'
import type { AdminLook } from './options.ts'

declare module '../../app/features/feature.ts' {
  interface FeatureParts<D> {
    /** Tables, pages and links for the admin panel. In an app without the panel, nothing reads it. */
    admin?: readonly AdminEntry<D>[]
  }
}

/** One item of the panel's navigation, with the routes behind it. */
export interface AdminEntry<D = Deps> extends NavItem {
  /** A sentence for the panel's index. */
  description?: Text
  /** How the actions that its pages record read. */
  activities?: Tellings
  /** These begin with `/admin`, need `admin:view` on top of their own rule, and get the panel's frame. */
  routes?(route: Router<User>, deps: D, look: AdminLook): void
}

/**
 * A page of your own in the panel or, without `routes`, a link to one outside it.
 *
 * @example
 * admin: [adminPage({ label: 'Jobs', to: jobsPath, routes(route, deps) {
 *   route.get(jobsPath, can('job:list'), listJobs(deps))
 * } })]
 */
export function adminPage<D = Deps>(entry: AdminEntry<D>): AdminEntry<D> {
  return entry
}
