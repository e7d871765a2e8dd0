import { defineFeature, type Feature } from '@hagg/lib/features'
import { can } from '@hagg/lib/routing'
import { Access, showDashboard } from './dashboard.tsx'
import { FirstSteps, hideFirstSteps } from './first-steps.tsx'
import { t } from './messages.ts'
import { dashboardPath, firstStepsPath } from './paths.ts'

export { Cards, type DashboardCard, Recent } from './cards.tsx'
export { dashboardPath }

/** Shows what the features list under `cards`. */
export const dashboard: Feature = defineFeature({
  name: 'dashboard',
  nav: [{ label: () => t('Dashboard'), to: dashboardPath, icon: 'grid-1x2', order: -10 }],
  assets: { 'dashboard.css': new URL('./dashboard.css', import.meta.url) },
  styles: [{ src: 'dashboard.css' }],
  cards: [
    { title: () => t('First steps'), to: dashboardPath, order: -100, draw: FirstSteps },
    { title: () => t('Your access'), to: dashboardPath, order: 100, draw: Access },
  ],
  routes(route, deps) {
    route.get(dashboardPath, can('dashboard:view'), showDashboard(deps))
    route.post(firstStepsPath, can('dashboard:view'), hideFirstSteps)
  },
})
