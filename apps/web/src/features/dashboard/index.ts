import { cardsStyle, firstSteps } from '@hagg/lib/dashboard'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { can } from '@hagg/lib/routing'
import { Access, showDashboard } from './dashboard.tsx'
import { t } from './messages.ts'
import { dashboardPath, firstStepsPath } from './paths.ts'

export { dashboardPath }

const steps = firstSteps(dashboardPath, firstStepsPath)

/** Shows what the features list under `cards`. */
export const dashboard: Feature = defineFeature({
  name: 'dashboard',
  nav: [{ label: () => t('Dashboard'), to: dashboardPath, icon: 'grid-1x2', order: -10 }],
  assets: { 'cards.css': cardsStyle },
  styles: [{ src: 'cards.css' }],
  cards: [steps.card, { title: () => t('Your access'), to: dashboardPath, order: 100, draw: Access }],
  routes(route, deps) {
    route.get(dashboardPath, can('dashboard:view'), showDashboard(deps))
    route.post(firstStepsPath, can('dashboard:view'), steps.hide)
  },
})
