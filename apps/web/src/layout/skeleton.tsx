import { Icon } from '@hagg/lib/assets'
import { type Layout, MetaTags } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { raw } from '@hagg/lib/html'
import type { HtmxConfig } from '@hagg/lib/htmx'
import { textDirection } from '@hagg/lib/i18n'
import { Toasts } from '@hagg/lib/ui'
import { t } from './messages.ts'
import { Brand, Nav } from './nav.tsx'
import { themeOf } from './theme.tsx'

const htmxConfig = JSON.stringify({ defaultTimeout: 60_000 } satisfies HtmxConfig)

/** The outermost layout. */
export const skeleton =
  (deps: Deps): Layout =>
  ({ ctx, meta, events, children }) => {
    const { features, assets } = deps
    const { locale } = ctx.scope
    const theme = themeOf(ctx)
    return (
      <>
        {raw('<!doctype html>')}
        <html
          lang={locale}
          dir={textDirection(locale)}
          data-theme={theme}
          data-bs-theme={theme === 'dark' ? 'dark' : 'light'}
        >
          <head>
            <meta charset="utf-8" />
            <meta name="viewport" content="width=device-width, initial-scale=1" />
            <meta name="htmx-config" content={htmxConfig} />
            <MetaTags meta={meta} site={ctx.site} />
            <link rel="icon" href={assets.url('logo.svg')} type="image/svg+xml" />
            {features.head(ctx)}
          </head>
          <body>
            {features.slot('bodyStart', ctx)}
            <header class="app-header">
              <a class="skip-link visually-hidden-focusable" href="#main">
                {t('Skip to the content')}
              </a>
              <Brand deps={deps} />
              <button type="button" class="btn d-lg-none fs-4 py-0" popovertarget="menu">
                <Icon name="list" label={t('Menu')} />
              </button>
              <div id="menu" class="app-menu" popover="auto">
                <Nav ctx={ctx} deps={deps} />
              </div>
            </header>
            <main id="main" class="app-main">
              <Toasts events={events} />
              {children}
            </main>
            {features.slot('bodyEnd', ctx)}
          </body>
        </html>
      </>
    )
  }
