import { capital } from '../../words.ts'
import { type Plan, when } from '../plan.ts'
import { sortKeys } from './data.ts'

export function paths(plan: Plan): string {
  const base = `/${plan.names.folder}`
  return `import { param, path } from '@hagg/lib/routing'

const byId = { params: { id: param.id } }

export const paths = {
  list: path('${base}', {
    query: {
      ${when(plan.searched.length, "q: param.text({ maxLength: 200 }).or(''),\n")}sort: param.choice(${JSON.stringify(sortKeys(plan))}).or('id'),
      dir: param.choice(['asc', 'desc']).or('desc'),
      page: param.page,
    },
  }),
  create: path('${base}/new'),
  edit: path('${base}/:id', byId),
  delete: path('${base}/:id/delete', byId),
}
`
}

export function index({ names, refs, text }: Plan): string {
  const { many, stem, Stem, Stems, slug, plural } = names
  const needs = new Set(refs.flatMap(({ ref }) => (ref.target ? `'${ref.target.feature}': '*'` : [])))
  return `import { defineFeature, type Feature } from '@hagg/lib/features'
import { can } from '@hagg/lib/routing'
import { create${Stem}, delete${Stem}, list${Stems}, showEdit, showNew, update${Stem} } from './handlers.tsx'
${text.imports}import { paths } from './paths.ts'
import { ${many} as ${many}Table } from './schema.ts'
import { type ${Stem}Store, ${stem}Store } from './store.ts'

export { ${many}Table }

declare module '@hagg/lib/features' {
  interface Services {
    ${many}: ${Stem}Store
  }
}

export const ${many}: Feature = defineFeature({
  name: '${many}',
  ${when(needs.size, `needs: { ${[...needs]} },\n`)}tables: [${many}Table],
  service: ({ db }) => ${stem}Store(db),
  nav: [{ label: ${text.lazy(capital(plural))}, to: paths.list, icon: 'collection' }],
  routes(route, deps) {
    route.get(paths.list, can('${slug}:list'), list${Stems}(deps))
    route.get(paths.create, can('${slug}:create'), showNew${when(refs.length, '(deps)')})
    route.post(paths.list, can('${slug}:create'), create${Stem}(deps))
    route.get(paths.edit, can('${slug}:update'), showEdit(deps))
    route.post(paths.edit, can('${slug}:update'), update${Stem}(deps))
    route.post(paths.delete, can('${slug}:delete'), delete${Stem}(deps))
  },
})
`
}

export function handlers({ names, refs, text }: Plan): string {
  const { many, one, stem, Stem, Stems, singular } = names
  const form = `${stem}Form${when(refs.length, `(${many})`)}`
  const saved = text.value(`${capital(singular)} saved.`, 'Gespeichert.')
  const find = `const ${one} = found(await ${many}.find(ctx.params.id))`
  const takes = `({ ${many} }: Deps)`
  return `import type { Context } from '@hagg/lib/context'
import { found } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import type { UserHandler } from '@hagg/lib/routing'
import { Edit${Stem} } from './edit-page.tsx'
import { ${stem}Form } from './form.ts'
import { ${Stem}List } from './list-page.tsx'
${text.imports}import { paths } from './paths.ts'

type One${Stem} = UserHandler<typeof paths.edit>

export const list${Stems} = ${takes}: UserHandler<typeof paths.list> => async (ctx) =>
  ctx.render(<${Stem}List ctx={ctx} page={await ${many}.page(ctx.query)} />)

export const showNew${refs.length ? ` = ${takes}: UserHandler =>` : ': UserHandler ='} (ctx) =>
  ctx.render(<Edit${Stem} ctx={ctx} form={${form}.fill()} />)

export const create${Stem} = ${takes}: UserHandler => async (ctx) => {
  const form = await ${form}.bind(ctx)
  if (!form.valid) return ctx.render(<Edit${Stem} ctx={ctx} form={form} />, { status: 422 })
  try {
    await ${many}.add(form.data)
  } catch (error) {
    return ctx.render(<Edit${Stem} ctx={ctx} form={form.rejectFor(error)} />, { status: 422 })
  }
  return done(ctx, ${saved})
}

export const showEdit = ${takes}: One${Stem} => async (ctx) => {
  ${find}
  return ctx.render(<Edit${Stem} ctx={ctx} form={${form}.fill(${one})} id={${one}.id} />)
}

export const update${Stem} = ${takes}: One${Stem} => async (ctx) => {
  ${find}
  const form = await ${form}.bind(ctx)
  if (!form.valid) return ctx.render(<Edit${Stem} ctx={ctx} form={form} id={${one}.id} />, { status: 422 })
  try {
    await ${many}.update(${one}.id, form.data)
  } catch (error) {
    return ctx.render(<Edit${Stem} ctx={ctx} form={form.rejectFor(error)} id={${one}.id} />, { status: 422 })
  }
  return done(ctx, ${saved})
}

export const delete${Stem} = ${takes}: One${Stem} => async (ctx) => {
  ${find}
  if (await ${many}.delete(${one}.id)) return done(ctx, ${text.value(`${capital(singular)} deleted.`, 'Gelöscht.')})
  ctx.toast(${text.value(`This ${singular} is still in use, so it was not deleted.`, 'Dieser Eintrag wird noch verwendet und wurde nicht gelöscht.')}).error()
  return ctx.redirect(paths.edit(${one}))
}

function done(ctx: Context, message: string): Promise<Response> {
  ctx.toast(message).success()
  return ctx.redirect(paths.list())
}
`
}
