import type { Plan } from '../plan.ts'
import { code, onlyIf } from './code.ts'

export const listPattern = ({ names, base, parent }: Plan): string =>
  parent ? `${parent.pattern}/${names.folder}` : base

export function paths(plan: Plan): string {
  const { base, api, parent, references, files, names, existing } = plan
  const [list, byParent] = [listPattern(plan), parent ? ', byId' : '']
  return code`
import { keyParam } from '@hagg/lib/records'
import { param, path } from '@hagg/lib/routing'
import { ${names.store} } from './store.ts'

export const ${names.stem}Key = keyParam(${names.store}) ${onlyIf(existing)}
const byId = { params: { id: ${existing ? `${names.stem}Key` : 'param.id'} } }
const byFile = { params: { id: param.id, name: param.choice([${files.map(({ key }) => `'${key}'`)}]) } }

export const paths = {
  list: path('${list}'${byParent}),
  create: path('${list}/new'${byParent}), ${onlyIf(!existing?.lacking)}
  export: path('${list}/export'${byParent}),
  deleteMany: path('${list}/delete'), ${onlyIf(!parent)}
  choices: path('${base}/choices/:name'), ${onlyIf(references.length)}
  show: path('${base}/:id', byId),
  edit: path('${base}/:id/edit', byId),
  delete: path('${base}/:id/delete', byId),
  file: path('${base}/:id/file/:name', byFile), ${onlyIf(files.length)}
  apiList: path('${api}${list}'${byParent}),
  apiOne: path('${api}${base}/:id', byId),
  apiFile: path('${api}${base}/:id/file/:name', byFile), ${onlyIf(files.length)}
}
`
}
