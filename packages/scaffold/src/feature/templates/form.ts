import type { Plan, PlannedField } from '../plan.ts'
import { code, onlyIf } from './code.ts'

export const form = ({ names, fields, references }: Plan): string => code`
import { field } from '@hagg/lib/forms'
import { recordForm } from '@hagg/lib/records'
import { uploadField } from '@hagg/lib/uploads'
import { paths } from './paths.ts'
import { ${names.store} } from './store.ts'

export const ${names.form} = recordForm(
  ${names.store},
  { ${fields.map((field) => `${field.key}: ${fieldOf(field)}`)} },
  { choices: paths.choices }, ${onlyIf(references.length)}
)
`

/** `true` or options, where the field that suits the column will do. */
function fieldOf({ kind: { field, options = [] }, optional }: PlannedField): string {
  const given = [...(field && !optional ? ['required: true'] : []), ...options]
  const object = given.length > 0 ? `{ ${given} }` : ''
  return field ? `${field}(${object})` : object || 'true'
}
