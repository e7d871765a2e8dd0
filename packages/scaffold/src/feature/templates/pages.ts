import { ownerOf } from '@hagg/lib/db'
import { capital } from '../../words.ts'
import type { Plan } from '../plan.ts'
import { code, homeOf, ofCreator, ofOwner, onlyIf } from './code.ts'
import { shown } from './list.ts'

export function pages(plan: Plan): string {
  const { names, fields, title, owner, parent, api, references, files, text, existing } = plan
  const creates = !existing?.lacking
  // A section is promised the whole row.
  const hasSections = !existing?.omitted.length
  const { many, one, type, Stem, Stems, singular, plural } = names
  const heading = existing || title?.type === 'text' ? undefined : title
  const details = [
    ...fields.filter((field) => field !== heading || fields.length === 1).map(shown),
    !existing && `'createdAt'`,
  ]
  const own = many + ofOwner(owner)
  const shownFrom = owner ? 'store' : many
  const parents = parent && parent.service + ofOwner(ownerOf(parent.table))
  const [takes, rows, list] = parent
    ? ['deps', 'await within(deps, ctx)', 'paths.list(ctx.params)']
    : [`{ ${many} }`, own, 'paths.list()']
  const forNew = (parent && ofCreator(plan) ? `(${rows})` : rows) + ofCreator(plan)
  const editing = `${names.form}.edit(ctx, ${own}, ctx.params.id)`
  const up = (of = '') =>
    parent &&
    `<RouteLink ctx={ctx} to={${parent.paths}.show} ${of} look="secondary" label=${text.attribute(parent.label)} />`

  return code`
import type { Context, User } from '@hagg/lib/context'
import { found } from '@hagg/lib/errors'
import { type Deps, sectionsOf } from '@hagg/lib/features'
import { confirmDeletion, Details, List, RouteLink, suggest, titleOf } from '@hagg/lib/records'
import type { UserHandler } from '@hagg/lib/routing'
import type { Key } from '@hagg/lib/store'
import { Page } from '../../layout/index.ts'
import { ${parent?.paths} } from '${parent?.from}'
import { answer, ${names.form} } from './form.tsx'
import { ${[names.list, ...files.map(shown)]} } from './list.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
${existing?.imports ?? `import { ${many} as ${many}Table } from './schema.ts'`}
import type { ${type} } from './store.ts'

${api ? 'export ' : ''}const within = async (deps: Deps, ctx: Context<User, { id: number }>) => deps.${own}.of({ ${parent?.key}: found(await deps.${parents}.find(ctx.params.id)).id })

export const list${Stems} = (${takes}: Deps): UserHandler<typeof paths.list> => async (ctx) => {
  const list = await ${names.list}.read(ctx, ${rows})
  const up = ${up()}
  const add = <RouteLink ctx={ctx} to={paths.create} icon="plus-lg" label=${text.attribute(`New ${singular}`)} /> ${onlyIf(creates)}
  return ctx.render(
    <Page title=${text.attribute(capital(plural))} ${creates ? `actions={${parent ? '[up, add]' : 'add'}}` : ''}>
      <List list={list} empty=${text.attribute(`No ${plural} yet.`, 'Es gibt noch keine Einträge.')} />
    </Page>,
    { status: list.status },
  )
}

export const export${Stems} = (${takes}: Deps): UserHandler<typeof paths.export> => async (ctx) =>
  ${names.list}.export(ctx, ${rows})

export const show${Stem} = ({ ${[many, hasSections && 'features']} }: Deps): UserHandler<typeof paths.show> => async (ctx) => {
  const store = ${own} ${onlyIf(owner)}
  const ${one} = found(await ${shownFrom}.find(ctx.params.id))
  const parent = { id: ${one}.${parent?.key} }
  const toolbar = [
    ${up('of={parent}')},
    <RouteLink ctx={ctx} to={paths.edit} label=${text.attribute('Edit', 'Bearbeiten')} />,
    <RouteLink ctx={ctx} to={paths.delete} look="danger" label=${text.attribute('Delete…', 'Löschen …')} />,
  ]
  return ctx.render(
    <Page title={${heading ? `${one}.${heading.key}` : `titleOf(${shownFrom}, ${one})`}} actions={toolbar}>
      <Details ctx={ctx} store={${shownFrom}} row={${one}} columns={[${details}]} />
      {sectionsOf(features, ${existing?.identifier ?? `${many}Table`}, ctx, ${one})} ${onlyIf(hasSections)}
    </Page>,
  )
}

export const create${Stem} = (${takes}: Deps): UserHandler<typeof paths.create> => async (ctx) => ${onlyIf(creates)}
  answer(ctx, await ${names.form}.create(ctx, ${forNew}), ${parent ? `{ action: ${list}, cancel: ${parent.paths}.show(ctx.params) }` : list}) ${onlyIf(creates)}

export const edit${Stem} = ({ ${many} }: Deps): UserHandler<typeof paths.edit> => async (ctx) => ${
    parent
      ? `{
  const form = await ${editing}
  return answer(ctx, form, { cancel: form.row && ${homeOf(plan)} })
}`
      : `answer(ctx, await ${editing})`
  }

/** Without an id, it is about the rows that were ticked in the list. */ ${onlyIf(!parent)}
export const delete${Stem} = ({ ${many} }: Deps) => (ctx: Context<User, { id?: ${existing ? `Key<${type}>` : 'number'}${owner?.kind === 'team' ? '; team: string' : ''} }>) => ${onlyIf(!parent)}
  confirmDeletion(ctx, ${own}, { Page, id: ctx.params.id, back: paths.list() }) ${onlyIf(!parent)}

export const delete${Stem} = ({ ${many} }: Deps): UserHandler<typeof paths.delete> => async (ctx) => { ${onlyIf(parent)}
  const { id, ${parent?.key} } = found(await ${own}.find(ctx.params.id))
  return confirmDeletion(ctx, ${own}, { Page, id, back: ${parent?.paths}.show({ id: ${parent?.key} }) })
} ${onlyIf(parent)}

export const sendFile = ({ ${many}, uploads }: Deps): UserHandler<typeof paths.file> => async (ctx) => ${onlyIf(files.length)}
  uploads.send(ctx, found(await ${own}.find(ctx.params.id))[ctx.params.name], { inline: true }) ${onlyIf(files.length)}

export const suggestNames = ({ ${many} }: Deps): UserHandler => (ctx) => suggest(ctx, ${own}, [${references.map(shown)}])
`
}
