import { param, path } from '@hagg/lib/routing'

export const dashboardPath = path('/dashboard')
export const toastPath = path('/dashboard/toast/:level', {
  params: { level: param.choice(['success', 'info', 'warning', 'error']) },
})
