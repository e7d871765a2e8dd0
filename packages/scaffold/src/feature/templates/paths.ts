import type { Plan } from '../plan.ts'
import { code, onlyIf } from './code.ts'

export function paths({ names: { folder }, parent, references, files }: Plan): string {
  const [list, byParent] = parent ? [`${parent.pattern}/${folder}`, ', byId'] : [`/${folder}`, '']
  return code`
import { param, path } from '@hagg/lib/routing'

const byId = { params: { id: param.id } }

export const paths = {
  list: path('${list}'${byParent}),
  create: path('${list}/new'${byParent}),
  export: path('${list}/export'${byParent}),
  deleteMany: path('${list}/delete'), ${onlyIf(!parent)}
  choices: path('/${folder}/choices/:name'), ${onlyIf(references.length)}
  show: path('/${folder}/:id', byId),
  edit: path('/${folder}/:id/edit', byId),
  delete: path('/${folder}/:id/delete', byId),
  file: path('/${folder}/:id/file/:name', { params: { id: param.id, name: param.choice([${files.map(({ key }) => `'${key}'`)}]) } }),
}
`
}
