import { type Attribute, isText } from '../../../data/store/model.ts'
import { existingColumn, idsIn, isMisfit, plain } from '../../../data/store/values.ts'
import { blankAs, isField, make } from '../../forms/defining/override.ts'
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
  const { label, type, own } = attribute
  const column = own ? existingColumn(type) : undefined
  if (isField(given)) return { ...given, options: { label, ...given.options } }
  if (!column) return suitedField(around, attribute, given, value)

  const adjusted = (more: object) =>
    suitedField(around, attribute, { ...more, ...(given !== true && given) }, value)
  // Left out of a new row, it gets the database's default.
  if (value === undefined && column.marks.byDatabase) return blankAs(undefined, adjusted({ required: false }))
  // The rest of the row can be saved all the same.
  if (value === '' && isText(type) && column.notNull && !type?.primaryKey)
    return blankAs('', adjusted({ required: false }))
  const made = adjusted({})
  const isFar = value instanceof Date && (value.getUTCFullYear() <= 1000 || value.getUTCFullYear() >= 9999)
  if (!isFar && (attribute.target || !isMisfit(type, value))) return made
  // A picker or a tick box would drop what it cannot show, and the value would count as changed.
  const typed = field.text({ label: made.options.label ?? label })
  return { ...typed, read: made.read, write: (one) => plain(type, one)?.toString() }
}

function suitedField(
  around: Surroundings,
  attribute: Attribute,
  given: true | object,
  value: unknown,
): FormField {
  const { key, label, type, target, link } = attribute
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
    if (isText(type) && /[\r\n]/.test(`${value}`))
      return make(field.textarea, { ...(type?.maxLength && { maxLength: type.maxLength }), ...options })
  }
  return fieldsFromTable(around.store.model.table, { [key]: own })[key] as FormField
}
