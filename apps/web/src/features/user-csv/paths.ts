import { path } from '@hagg/lib/routing'

export const paths = {
  export: path('/users/export'),
  import: path('/users/import'),
  preview: path('/users/import/preview'),
}
