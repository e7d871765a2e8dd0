import type { Plan } from '../plan.ts'
import { code, editRule, ofCreator, ofOwner, onlyIf } from './code.ts'

export function api(plan: Plan): string {
  const { names, fields, owner, parent, files, existing } = plan
  const { many, slug, form } = names
  const can = (verb: string) => `${owner?.kind === 'team' ? 'teamCan' : 'can'}('${slug}:${verb}')`
  const shown = fields.map(({ name, key, type }) => (type === 'file' ? `${name}Name` : key))
  const [own, withFiles] = [`${names.stem}Api`, files.length > 0 ? ', withFiles' : '']
  const listed = parent ? 'ofParent' : 'rows'
  const creator = ofCreator(plan)
  const edit = editRule(plan)
  return code`
import { type ApiRoutes, resource } from '@hagg/lib/api'
import type { Context, User } from '@hagg/lib/context'
import { rowRule } from '@hagg/lib/records'
import { can, teamCan } from '@hagg/lib/routing'
import { ${form} } from './form.tsx'
import { ${names.list} } from './list.tsx'
import { sendFile, within } from './pages.tsx'
import { paths } from './paths.ts'
import { ${names.store} } from './store.ts'

const ${own} = resource(${names.store}, {
  name: '${names.Stem}',
  fields: [${(existing ? shown : ['id', parent?.key, ...shown, 'createdAt']).map((key) => key && `'${key}'`)}],
  at: paths.apiOne,
})

export const api: ApiRoutes = (route, deps) => {
  const rows = (${owner ? 'ctx: Context<User>' : ''}) => deps.${many}${ofOwner(owner)}
  const ofParent = (ctx: Context<User, { id: number }>) => within(deps, ctx) ${onlyIf(parent)}
  const byUser = (ctx: Context<User>) => deps.${many}${ofOwner(owner)}${creator} ${onlyIf(creator && !parent)}
  const byUser = async (ctx: Context<User, { id: number }>) => (await ofParent(ctx))${creator} ${onlyIf(creator && parent)}
  const withFiles = deps.uploads.accept(${form}, 'json') ${onlyIf(withFiles)}
  ${edit.line}
  route.get(paths.apiList, ${can('list')}, ${own}.list(${names.list}, ${listed}))
  route.get(paths.apiOne, ${can('list')}, ${own}.show(rows))
  route.get(paths.apiFile, ${can('list')}, sendFile(deps)) ${onlyIf(withFiles)}
  route.post(paths.apiList, ${can('create')}, ${own}.create(${form}, ${creator ? 'byUser' : listed})${withFiles}) ${onlyIf(!existing?.lacking)}
  route.patch(paths.apiOne, ${edit.around(can('update'))}, ${own}.update(${form}, rows)${withFiles})
  route.delete(paths.apiOne, ${can('delete')}, ${own}.delete(rows))
}
`
}
