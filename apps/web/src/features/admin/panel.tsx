import type { AdminEntry } from '@hagg/lib/admin'
import { Icon } from '@hagg/lib/assets'
import type { Layout } from '@hagg/lib/context'
import type { UserHandler } from '@hagg/lib/routing'
import { textOf } from '@hagg/lib/scope'
import { EmptyState, Page } from '../../layout/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

type Entries = readonly Omit<AdminEntry, 'routes'>[]

/** Goes around every page of the panel, with links to those that the user may open. */
export const frame =
  (entries: Entries): Layout =>
  ({ ctx, children }) => {
    const links = [{ label: t('Overview'), to: paths.index }, ...entries.filter(({ to }) => ctx.mayVisit(to))]
    const here = `${ctx.url.split('?')[0]}/`
    const current = links.findLast(({ to }) => here.startsWith(`${to()}/`))
    return (
      <>
        <nav class="admin-nav" aria-label={t('Admin')}>
          {links.map((link) => (
            <a href={link.to()} aria-current={link === current ? 'page' : undefined}>
              {textOf(link.label)}
            </a>
          ))}
        </nav>
        {children}
      </>
    )
  }

export const showIndex =
  (entries: Entries): UserHandler =>
  (ctx) => {
    const open = entries.filter(({ to }) => ctx.mayVisit(to))
    return ctx.render(
      <Page title={t('Admin')}>
        {open.length === 0 && (
          <EmptyState icon="lock">{t('Your roles open none of the pages here.')}</EmptyState>
        )}
        <div class="card-grid">
          {open.map(({ label, to, icon, description }) => (
            <section class="card card-body admin-entry">
              <h2>
                {icon && <Icon name={icon} />}
                <a class="stretched-link" href={to()}>
                  {textOf(label)}
                </a>
              </h2>
              {description && <p>{textOf(description)}</p>}
            </section>
          ))}
        </div>
      </Page>,
    )
  }
