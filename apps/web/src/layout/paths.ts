import { path } from '@hagg/lib/routing'

export const homePath = path('/')
export const navPath = path('/nav')
export const themePath = path('/theme')
