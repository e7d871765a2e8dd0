import { capital } from '../../words.ts'
import type { Existing } from '../existing.ts'
import type { Plan, PlannedField } from '../plan.ts'
import { code, homeOf, onlyIf } from './code.ts'

export function form(plan: Plan): string {
  const { names, fields, parent, text, existing } = plan
  const { type, singular } = names
  const written = existing?.written ?? fields.filter(({ creator }) => !creator)
  return code`
import type { Context } from '@hagg/lib/context'
import { field } from '@hagg/lib/forms'
import { RecordForm, type RecordFormResult, recordForm } from '@hagg/lib/records'
import { uploadField } from '@hagg/lib/uploads'
import { Page } from '../../layout/index.ts'
import { ${parent?.paths} } from '${parent?.from}'
import { t } from './messages.ts'
import { paths, ${names.stem}Key } from './paths.ts'
import { type ${type}, ${names.store} } from './store.ts'

export const ${names.form} = recordForm(
  ${names.store},
  { ${written.map((field) => `${field.key}: ${fieldOf(field)}`).join()} },
  { ${[written.some(({ ref }) => ref) && 'choices: paths.choices', existing && fixedKeys(existing)]} },
)

export function answer(ctx: Context, form: RecordFormResult<${type}>, ${parent ? 'urls: { action?: string; cancel?: string }' : 'action = ctx.url'}) {
  if (form.saved) {
    ctx.toast(${text.value(`${capital(singular)} saved.`, 'Gespeichert.')}).success()
    return ctx.redirect(${homeOf(plan)})
  }
  return ctx.render(
    <Page title={form.row ? ${text.value(`Edit ${singular}`, 'Eintrag bearbeiten')} : ${text.value(`New ${singular}`)}}>
      <RecordForm form={form} {...urls} /> ${onlyIf(parent)}
      <RecordForm form={form} action={action} cancel={form.row ? ${homeOf(plan)} : paths.list()} /> ${onlyIf(!parent)}
    </Page>,
    { status: form.status },
  )
}
`
}

/** A key is given once, since addresses and other rows hold it. */
function fixedKeys({ keys, written }: Existing): string | false {
  const rules = written.flatMap(({ key }) =>
    keys.includes(key) ? `${key}: (_, row) => row !== undefined` : [],
  )
  return rules.length > 0 && `readOnly: { ${rules} }`
}

/** `true` or options, where the field that suits the column will do. */
function fieldOf({ kind: { field, options = [] }, optional }: PlannedField): string {
  const given = [...(field && !optional ? ['required: true'] : []), ...options]
  const object = given.length > 0 ? `{ ${given} }` : ''
  return field ? `${field}(${object})` : object || 'true'
}
