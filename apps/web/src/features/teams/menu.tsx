import { Icon } from '@hagg/lib/assets'
import type { Context, Membership } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import { NavLinks } from '../../layout/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

const mostInSwitcher = 8

/** The switcher, and the links of the team in the address. Other pages keep those of the team that was last open. */
export async function TeamMenu(ctx: Context, { teams, features }: Deps): Promise<Html | undefined> {
  const all = ctx.user ? await teams.teamsOf(ctx.user) : []
  // The cookie decides nothing but this menu.
  const [open, last] = [ctx.scope.team?.slug, ctx.cookie('team')]
  if (open && open !== last) ctx.setCookie('team', open, { maxAge: 365 * 24 * 3600 })
  const team = all.find(({ slug }) => slug === (open ?? last)) ?? all[0]
  if (!team) return undefined

  const link = ({ slug, name }: Membership) => (
    <a class="nav-link" href={paths.home({ team: slug })}>
      <span class="text-truncate">{name}</span>
    </a>
  )
  return (
    <section class="team-menu" aria-label={team.name}>
      <details>
        <summary title={t('Switch team')}>
          <span class="text-truncate">{team.name}</span>
          <Icon name="chevron-expand" label={t('Switch team')} />
        </summary>
        {all
          .filter((other) => other !== team)
          .slice(0, mostInSwitcher)
          .map(link)}
        <a class="nav-link" href={paths.list()}>
          {t('All teams…')}
        </a>
      </details>
      <NavLinks ctx={ctx} links={features.nav(ctx, team)} />
    </section>
  )
}
