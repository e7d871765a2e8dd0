import { Icon } from '@hagg/lib/assets'
import type { Context } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { type Child, drawnOnce, type Html } from '@hagg/lib/html'
import type { Handler } from '@hagg/lib/routing'
import { linksFor, type MenuLink, menuSections, trailOf } from './links.ts'
import { t } from './messages.ts'
import { navPath } from './paths.ts'
import { ThemeSwitch, themeOf } from './theme.tsx'

declare module '@hagg/lib/features' {
  interface AppParts {
    /** Stands in the menu, above its links. */
    menuStart?(ctx: Context, deps: Deps): Child
    /** Ends a user's own menu, and stands beside a guest's. */
    menuEnd?(ctx: Context, deps: Deps): Child
  }
}

/** A longer section is folded, and in a longer menu all but the first. That of the open page never is. */
const longest = { section: 8, menu: 16 }

/** Links of the menu under their headings, with the one for the open page marked. */
export function NavLinks({ ctx, links }: { ctx: Context; links: readonly MenuLink[] }): Html {
  const current = trailOf(ctx, links).at(-1)
  return <Links links={links} open={current ? links.indexOf(current) : -1} />
}

const Links = drawnOnce(({ links, open }: { links: readonly MenuLink[]; open: number }) => {
  const current = links[open]
  const list = (links: MenuLink[]) => (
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
  const sections = Map.groupBy(links, ({ section = '' }) => (section === menuSections.user ? '' : section))
  const top = sections.get('')
  sections.delete('')
  return (
    <>
      {top && list(top)}
      {[...sections].map(([heading, own], at) => (
        <details
          class="nav-section"
          open={
            current?.section === heading ||
            (own.length <= longest.section && (at === 0 || links.length <= longest.menu))
          }
        >
          <summary>{heading}</summary>
          {list(own)}
        </details>
      ))}
    </>
  )
})

/** The theme, and what features add, such as the language. */
export const Preferences = ({ ctx, deps }: { ctx: Context; deps: Deps }): Html => (
  <div class="app-preferences">
    <ThemeSwitch current={themeOf(ctx)} />
    {deps.features.slot('menu', ctx)}
  </div>
)

/** The links that the user may follow, and their own menu. */
export function Nav({ ctx, deps, links }: { ctx: Context; deps: Deps; links: readonly MenuLink[] }): Html {
  const { list, depsOf } = deps.features
  const { own = [], main = [] } = Object.groupBy(links, ({ section }) =>
    section === menuSections.user ? 'own' : 'main',
  )
  const { user } = ctx
  const name = user && (user.name ?? user.username)
  const end = list.map((feature) => feature.menuEnd?.(ctx, depsOf(feature)))
  return (
    <nav
      id="nav"
      aria-label={t('Main')}
      hx-get={navPath()}
      hx-trigger="auth-changed from:body"
      hx-swap="outerMorph"
    >
      {(user || main.length > 0) && [
        <button type="button" class="app-menu-button" popovertarget="menu">
          <Icon name="list" label={t('Menu')} />
        </button>,
        <div id="menu" class="app-menu" popover="auto">
          {list.map((feature) => feature.menuStart?.(ctx, depsOf(feature)))}
          <NavLinks ctx={ctx} links={main} />
        </div>,
      ]}
      <button type="button" class="user-button" popovertarget="user-menu">
        {name ? (
          <>
            <span class="avatar" aria-hidden="true">
              {[...name][0]?.toUpperCase()}
            </span>
            <span class="user-name">{name}</span>
            <Icon name="chevron-expand" label={t('Your menu')} />
          </>
        ) : (
          <Icon name="sliders" label={t('Preferences')} />
        )}
      </button>
      <div id="user-menu" class="user-menu" popover="auto">
        {user && <p>{user.email ?? user.username}</p>}
        {own.length > 0 && <NavLinks ctx={ctx} links={own} />}
        <Preferences ctx={ctx} deps={deps} />
        {user && end}
      </div>
      {!user && end}
    </nav>
  )
}

export const refreshNav =
  (deps: Deps): Handler =>
  (ctx) =>
    ctx.render(<Nav ctx={ctx} deps={deps} links={linksFor(ctx, deps)} />)
