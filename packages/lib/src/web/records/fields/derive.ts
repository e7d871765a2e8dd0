import type { Attribute } from '../../../data/store/model.ts'
import { idsIn } from '../../../data/store/values.ts'
import { isField, make } from '../../forms/defining/override.ts'
import { type FormField, field, fieldsFromTable } from '../../forms/index.ts'
import { t } from '../show/messages.ts'
import { referenceField, referencesField, type Surroundings } from './reference.tsx'

export const yesOrNo = [
  { value: true, label: () => t('Yes') },
  { value: false, label: () => t('No') },
]

/** The field for an attribute: the one that is given, or one that suits it and the value that it will show. */
export function fieldFor(
  around: Surroundings,
  attribute: Attribute,
  given: true | object,
  value: unknown,
): FormField {
  const { key, label, type, target, link } = attribute
  if (isField(given)) return { ...given, options: { label, ...given.options } }
  const choices = target ? undefined : around.store.values(attribute)
  const own = { label, ...(choices && { choices }), ...(given !== true && given) }
  if (link) {
    if ('choices' in own) return make(field.checkboxes, own)
    return target ? referencesField(around, target, own, idsIn(value)) : make(field.list, own)
  }
  if (!('choices' in own)) {
    const options = { required: !type?.nullable, ...own }
    if (target)
      return referenceField(around, target, options, value === undefined || value === null ? [] : [value])
    // A tick box has no way to say null, and a field of one line would drop the line breaks.
    if (type?.kind === 'boolean' && type.nullable) return make(field.select, { ...options, choices: yesOrNo })
    if (type?.kind === 'text' && /[\r\n]/.test(`${value}`)) return make(field.textarea, options)
  }
  return fieldsFromTable(around.store.model.table, { [key]: own })[key] as FormField
}
