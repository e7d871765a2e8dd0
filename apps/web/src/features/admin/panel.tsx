import type { AdminEntry } from '@hagg/lib/admin'
import { Icon } from '@hagg/lib/assets'
import type { Context } from '@hagg/lib/context'
import { Cards } from '@hagg/lib/dashboard'
import type { Deps } from '@hagg/lib/features'
import type { UserHandler } from '@hagg/lib/routing'
import { textOf } from '@hagg/lib/scope'
import { EmptyState, type MenuLink, Page } from '../../layout/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

/** What the features list under `admin`, each with its feature. */
export const entriesOf = ({ features }: Deps) =>
  features.list.flatMap((feature) => (feature.admin ?? []).map((entry) => ({ entry, feature })))

/** By their `order`, and then by name. */
const openEntries = (ctx: Context, deps: Deps): AdminEntry[] =>
  entriesOf(deps)
    .flatMap(({ entry }) => (ctx.mayVisit(entry.to) ? entry : []))
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0) || textOf(a.label).localeCompare(textOf(b.label)))

/** Those before all others, such as the users, stand with the overview. */
const sectionOf = ({ section, order = 0 }: AdminEntry): string =>
  textOf(section ?? (order < 0 ? t('Admin') : t('Data')))

/** The panel's part of the menu, on every page of those who may enter it. */
export function adminLinks(ctx: Context, deps: Deps): MenuLink[] | false {
  if (!ctx.mayVisit(paths.index)) return false
  const links = openEntries(ctx, deps).map((entry) => ({
    label: textOf(entry.label),
    url: entry.to(),
    icon: entry.icon,
    section: sectionOf(entry),
  }))
  return [
    {
      label: t('Overview'),
      crumb: t('Admin'),
      url: paths.index(),
      icon: 'speedometer2',
      section: t('Admin'),
    },
    ...links,
  ]
}

export const showIndex =
  (deps: Deps): UserHandler =>
  (ctx) => {
    const open = openEntries(ctx, deps)
    return ctx.render(
      <Page title={t('Admin')}>
        {open.length === 0 && (
          <EmptyState icon="lock">{t('Your roles open none of the pages here.')}</EmptyState>
        )}
        <Cards ctx={ctx} deps={deps} on="admin" />
        {[...Map.groupBy(open, sectionOf)].map(([section, entries]) => [
          <h2 class="mt-4">{section}</h2>,
          <div class="admin-entries">
            {entries.map(({ label, to, icon, description }) => (
              <a class="card" href={to()}>
                {icon && <Icon name={icon} />}
                <span>
                  {textOf(label)} {description && <small>{textOf(description)}</small>}
                </span>
              </a>
            ))}
          </div>,
        ])}
      </Page>,
    )
  }
