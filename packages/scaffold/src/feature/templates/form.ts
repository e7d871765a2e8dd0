import type { Existing } from '../existing.ts'
import type { Plan, PlannedField } from '../plan.ts'
import { code } from './code.ts'

export const form = ({ names, fields, references, existing }: Plan): string => code`
import { field } from '@hagg/lib/forms'
import { recordForm } from '@hagg/lib/records'
import { uploadField } from '@hagg/lib/uploads'
import { paths } from './paths.ts'
import { ${names.store} } from './store.ts'

export const ${names.form} = recordForm(
  ${names.store},
  { ${(existing?.written ?? fields).map((field) => `${field.key}: ${fieldOf(field)}`)} },
  { ${[references.length > 0 && 'choices: paths.choices', existing && fixedKeys(existing)]} },
)
`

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
