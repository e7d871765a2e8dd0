import { path } from '@hagg/lib/routing'

export const paths = { index: path('/admin'), roles: path('/admin/roles') }
