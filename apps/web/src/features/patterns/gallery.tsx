import { Icon, type IconName } from '@hagg/lib/assets'
import type { User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import type { Child, Html } from '@hagg/lib/html'
import { type AnyPath, type Handler, path, type Router } from '@hagg/lib/routing'
import { Page } from '../../layout/index.ts'
import { t } from './messages.ts'

export const galleryPath = path('/patterns')

export interface Pattern {
  title(): string
  lead(): string
  icon: IconName
  /** It ends in the name of the pattern's file. */
  path: AnyPath & (() => string)
  routes(route: Router<User>, deps: Deps): void
}

export const showGallery =
  (patterns: readonly Pattern[]): Handler =>
  (ctx) =>
    ctx.render(
      <Page
        title={t('Patterns')}
        lead={t('Working pages to copy. Each is one file, and works without JavaScript too.')}
      >
        <div class="card-grid">
          {patterns.map(({ title, lead, icon, path }) => (
            <section class="card card-body">
              <h2 class="d-flex align-items-center gap-2 mb-2">
                <Icon name={icon} class="text-primary-emphasis" />
                <a class="stretched-link text-reset text-decoration-none" href={path()}>
                  {title()}
                </a>
              </h2>
              <p class="text-body-secondary mb-0">{lead()}</p>
            </section>
          ))}
        </div>
      </Page>,
    )

/** A pattern's page. In your own, use `<Page>`. */
export function Demo({ of, children }: { of: Pattern; children: Child }): Html {
  return (
    <Page title={of.title()} lead={of.lead()} parents={[{ label: t('Patterns'), url: galleryPath() }]}>
      <div class="page-form">
        {children}
        <p class="small text-body-secondary">
          {t('Source:')} <code class="text-reset">apps/web/src/features{of.path.pattern}.tsx</code>
        </p>
      </div>
    </Page>
  )
}
