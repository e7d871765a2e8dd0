import { Icon } from '@hagg/lib/assets'
import type { Context } from '@hagg/lib/context'
import type { Deps, PageParts } from '@hagg/lib/features'
import type { Child, Html } from '@hagg/lib/html'
import type { Handler } from '@hagg/lib/routing'
import { t } from './messages.ts'
import { homePath, navPath } from './paths.ts'
import { ThemeSwitch } from './theme.tsx'

declare module '@hagg/lib/features' {
  interface AppParts {
    /** Stands in the menu, above its links. */
    menuStart?(ctx: Context, deps: Deps): Child
  }
}

export function Brand({ deps }: { deps: Deps }): Html {
  return (
    <a class="app-brand" href={homePath()}>
      <img src={deps.assets.url('logo.svg')} alt="" width="28" height="28" />
      {deps.app.name}
    </a>
  )
}

/** Links of the menu, with the one for the open page marked. */
export function NavLinks({ ctx, links }: { ctx: Context; links: ReturnType<PageParts['nav']> }): Html {
  const url = ctx.url === navPath() ? (URL.parse(ctx.htmx?.currentUrl ?? '')?.pathname ?? '') : ctx.url
  const here = `${url.split('?')[0]}/`
  const current = links.findLast(
    (link) => here.startsWith(`${link.url}/`) || here === link.url || url === link.url,
  )
  return (
    <ul class="nav flex-column">
      {links.map((link) => (
        <li>
          <a class="nav-link" href={link.url} aria-current={link === current ? 'page' : undefined}>
            {link.icon && <Icon name={link.icon} />}
            {link.label}
          </a>
        </li>
      ))}
    </ul>
  )
}

/** The links that the user may follow, between the features' menu items. */
export function Nav({ ctx, deps }: { ctx: Context; deps: Deps }): Html {
  const { list, depsOf } = deps.features
  return (
    <nav
      id="nav"
      aria-label={t('Main')}
      hx-get={navPath()}
      hx-trigger="auth-changed from:body"
      hx-swap="outerMorph"
    >
      {list.map((feature) => feature.menuStart?.(ctx, depsOf(feature)))}
      <NavLinks ctx={ctx} links={deps.features.nav(ctx)} />
      <div class="app-menu-foot">
        <ThemeSwitch ctx={ctx} />
        {deps.features.slot('menu', ctx)}
      </div>
    </nav>
  )
}

export const refreshNav =
  (deps: Deps): Handler =>
  (ctx) =>
    ctx.render(<Nav ctx={ctx} deps={deps} />)
