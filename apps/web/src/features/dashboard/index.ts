import { defineFeature, type Feature } from '@hagg/lib/features'
import { can } from '@hagg/lib/routing'
import { sendToast, showDashboard } from './dashboard.tsx'
import { t } from './messages.ts'
import { dashboardPath, toastPath } from './paths.ts'

export { dashboardPath }

export const dashboard: Feature = defineFeature({
  name: 'dashboard',
  nav: [{ label: () => t('Dashboard'), to: dashboardPath, icon: 'grid-1x2', order: -10 }],
  routes(route, deps) {
    route.get(dashboardPath, can('dashboard:view'), showDashboard(deps))
    route.post(toastPath, can('dashboard:view'), sendToast)
  },
})
