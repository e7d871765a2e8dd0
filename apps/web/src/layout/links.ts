import type { Context } from '@hagg/lib/context'
import type { Deps, NavLink } from '@hagg/lib/features'
import { t } from './messages.ts'
import { navPath } from './paths.ts'

/** `crumb` is its name in the breadcrumbs, where no heading stands above it. */
export type MenuLink = NavLink & { crumb?: string }

declare module '@hagg/lib/features' {
  interface AppParts {
    /** Items that `nav` cannot list, since they depend on the request. One takes the place of another with its URL. */
    menuLinks?(ctx: Context, deps: Deps): MenuLink[] | false
  }
}

/** For the `section` of an item. Any other text is a heading too. Those of `user` are in the user's menu. */
export const menuSections = { user: 'user', development: () => t('Development') }

/** All that this user may follow, but for a team's links. */
export function linksFor(ctx: Context, { features }: Deps): MenuLink[] {
  const more = features.list.flatMap((feature) => feature.menuLinks?.(ctx, features.depsOf(feature)) || [])
  const all = [...features.nav(ctx).filter(({ url }) => !more.some((link) => link.url === url)), ...more]
  const last = menuSections.development()
  return all.sort((a, b) => Number(a.section === last) - Number(b.section === last))
}

/** The path of the open page, also while only its menu is fetched again. */
export function openPath(ctx: Context): string {
  const url = ctx.url === navPath() ? URL.parse(ctx.htmx?.currentUrl ?? '')?.pathname : ctx.url
  return url?.split('?')[0] ?? ''
}

/** The links to the open page and to those above it, from the top down. */
export function trailOf(ctx: Context, links: readonly MenuLink[]): MenuLink[] {
  const here = `${openPath(ctx)}/`
  return links
    .filter(({ url }) => here.startsWith(`${url}/`) || here === url)
    .sort((a, b) => a.url.length - b.url.length)
}
