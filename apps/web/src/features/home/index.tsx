import { Icon, type IconName } from '@hagg/lib/assets'
import { type Context, Meta } from '@hagg/lib/context'
import { defineFeature, type Feature } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import { anyone } from '@hagg/lib/routing'
import { homePath } from '../../layout/index.ts'
import { authPaths } from '../auth/index.ts'
import { dashboardPath } from '../dashboard/index.ts'
import { t } from './messages.ts'

export const home: Feature = defineFeature({
  name: 'home',
  needs: { auth: '*', dashboard: '*' },
  routes(route) {
    route.get(homePath, anyone, (ctx) => ctx.render(<Home ctx={ctx} />))
  },
})

function Home({ ctx }: { ctx: Context }): Html {
  const pitch = t('Sign-in, roles, forms and a database are in place. The rest is yours to build.')
  return (
    <>
      <Meta description={pitch} canonical={homePath()} />
      <div class="hero">
        <h1>{t('Welcome to {name}', { name: ctx.site.name })}</h1>
        <p class="lead text-body-secondary">{pitch}</p>
        {!ctx.user && (
          <a class="btn btn-primary btn-lg" href={authPaths.login()}>
            {t('Sign in')}
          </a>
        )}
        {ctx.mayVisit(dashboardPath) && (
          <a class="btn btn-primary btn-lg" href={dashboardPath()}>
            {t('Open the dashboard')}
          </a>
        )}
      </div>
      <div class="card-grid">
        <Point icon="shield-lock" title={t('Safe by default')}>
          {t('Every route says who may reach it, and one file says what each role may do.')}
        </Point>
        <Point icon="lightning-charge" title={t('Rendered on the server')}>
          {t('Typed HTML that works without JavaScript, and feels instant with it.')}
        </Point>
        <Point icon="database" title={t('One schema')}>
          {t('Start on SQLite, and move to PostgreSQL with one setting.')}
        </Point>
      </div>
    </>
  )
}

function Point({ icon, title, children }: { icon: IconName; title: string; children: string }): Html {
  return (
    <section class="card card-body">
      <Icon name={icon} class="fs-3 mb-3 text-primary-emphasis" />
      <h2 class="mb-1">{title}</h2>
      <p class="mb-0 text-body-secondary">{children}</p>
    </section>
  )
}
