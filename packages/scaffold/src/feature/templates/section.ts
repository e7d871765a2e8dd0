import { capital } from '../../words.ts'
import type { Parent } from '../parent.ts'
import type { Plan } from '../plan.ts'
import { code, ofOwner } from './code.ts'

export const section = ({ names, owner, text }: Plan, parent: Parent): string => code`
import { section } from '@hagg/lib/features'
import { List, RecordForm } from '@hagg/lib/records'
import { ${parent.identifier} } from '${parent.from}'
import { ${names.form} } from './form.tsx'
import { ${names.list} } from './list.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'

/** What the parent's page shows of this feature. */
export const ${names.stem}Section = section(${parent.identifier}, (deps) => async (ctx, parent) => {
  if (!ctx.mayVisit(paths.list)) return undefined
  const rows = deps.${names.many}${ofOwner(owner)}.of({ ${parent.key}: parent.id })
  const form = ctx.mayVisit(paths.create) && (await ${names.form}.blank(ctx, rows))
  return (
    <section class="vstack gap-3 mt-4">
      <h2 class="mb-0">${text.child(capital(names.plural))}</h2>
      <List list={await ${names.list}.embed(ctx, rows, parent)} empty=${text.attribute(`No ${names.plural} yet.`, 'Es gibt noch keine Einträge.')} />
      {form && <RecordForm form={form} action={paths.list(parent)} submit=${text.attribute(`Add ${names.singular}`, 'Hinzufügen')} />}
    </section>
  )
})
`
