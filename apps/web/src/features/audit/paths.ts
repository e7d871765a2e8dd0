import { param, path } from '@hagg/lib/routing'

export const paths = {
  list: path('/admin/audit'),
  export: path('/admin/audit/export.csv'),
  show: path('/admin/audit/:id', { params: { id: param.id } }),
}
