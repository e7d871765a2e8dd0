import { path } from '@hagg/lib/routing'

export const dashboardPath = path('/dashboard')
export const firstStepsPath = path('/dashboard/hide-first-steps')
