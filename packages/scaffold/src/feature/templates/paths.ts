import type { Plan } from '../plan.ts'
import { code, onlyIf } from './code.ts'

export function paths({ names: { folder }, base, parent, references, files }: Plan): string {
  const [list, byParent] = parent ? [`${parent.pattern}/${folder}`, ', byId'] : [base, '']
  return code`
import { param, path } from '@hagg/lib/routing'

const byId = { params: { id: param.id } }

export const paths = {
  list: path('${list}'${byParent}),
  create: path('${list}/new'${byParent}),
  export: path('${list}/export'${byParent}),
  deleteMany: path('${list}/delete'), ${onlyIf(!parent)}
  choices: path('${base}/choices/:name'), ${onlyIf(references.length)}
  show: path('${base}/:id', byId),
  edit: path('${base}/:id/edit', byId),
  delete: path('${base}/:id/delete', byId),
  file: path('${base}/:id/file/:name', { params: { id: param.id, name: param.choice([${files.map(({ key }) => `'${key}'`)}]) } }),
}
`
}
