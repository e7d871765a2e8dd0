import { type Context, keepingPlace, type PageMeta } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import type { Child } from '@hagg/lib/html'
import { type MenuLink, openPath, trailOf } from './links.ts'
import { t } from './messages.ts'

interface Props {
  ctx: Context
  deps: Deps
  links: readonly MenuLink[]
  meta: PageMeta
}

/** For a page below an item of the menu: the items above it, its own `parents`, and its title. */
export function Breadcrumbs({ ctx, deps, links, meta: { title, parents = [] } }: Props): Child {
  const ofTeam = ctx.scope.team ? trailOf(ctx, deps.features.nav(ctx, ctx.team)) : []
  const trail =
    ofTeam.length > 0
      ? ofTeam.map((link, at) => (at ? link : { ...link, label: ctx.team.name }))
      : trailOf(ctx, links).map((link) => ({ ...link, label: link.crumb ?? link.label }))
  const above = [...trail.filter(({ url }) => url !== openPath(ctx) && url !== parents[0]?.url), ...parents]
  if (!title || above.length === 0) return undefined
  return (
    <nav aria-label={t('You are here')}>
      <ol class="breadcrumb">
        {above.map(({ label, url }) => (
          <li class="breadcrumb-item">
            <a href={keepingPlace(ctx, url)}>{label}</a>
          </li>
        ))}
        <li class="breadcrumb-item active" aria-current="page">
          {title}
        </li>
      </ol>
    </nav>
  )
}
