import type { Deps, NavItem } from '../../app/features/index.ts'
import type { Text } from '../../base/scope.ts'
import type { IconName } from '../../view/assets/index.ts'
import type { Child } from '../../view/html/index.ts'
import type { User } from '../../web/context/index.ts'
import type { Router } from '../../web/routing/index.ts'

declare module '../../app/features/feature.ts' {
  interface FeatureParts<D> {
    /** Tables, pages and links for the admin panel. In an app without the panel, nothing reads it. */
    admin?: readonly AdminEntry<D>[]
  }
}

/** The app's components that the pages of a table are drawn with. */
export interface AdminLook {
  Page(props: { title: string; lead?: Child; actions?: Child; children?: Child }): Child
  EmptyState(props: { icon: IconName; children: Child }): Child
}

/** One item of the panel's navigation, with the routes behind it. */
export interface AdminEntry<D = Deps> extends NavItem {
  /** A sentence for the panel's index. */
  description?: Text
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
