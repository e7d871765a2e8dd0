import type { Context } from '../../../web/context/index.ts'
import {
  defineField,
  type FieldOptions,
  type Fields,
  type FormField,
  field,
  fieldsFromTable,
  invalid,
} from '../../../web/forms/index.ts'
import { t } from './messages.ts'
import type { AdminColumn, Model, Panel } from './model.ts'
import type { Row } from './options.ts'
import { relationField } from './relation-field.tsx'

export const yesOrNo = [
  { value: true, label: () => t('Yes') },
  { value: false, label: () => t('No') },
]

const isField = (given: unknown): given is FormField =>
  typeof given === 'object' && given !== null && 'read' in given

/** Whether the column has a field that never shows its value, such as `field.password()`. */
export function isSecret({ options }: Model, { key }: AdminColumn): boolean {
  const given = options.form?.[key]
  return isField(given) && given.shape.secret === true
}

function jsonField(options: FieldOptions<unknown>): FormField {
  const json = defineField<unknown, boolean>(options, {
    write: (value) => JSON.stringify(value, null, 2),
    parse(_, input) {
      try {
        return typeof input === 'string' ? JSON.parse(input) : input
      } catch {
        return invalid(t('This is not valid JSON.'))
      }
    },
  })
  return { ...json, shape: field.textarea().shape }
}

async function fieldOf(panel: Panel, ctx: Context, column: AdminColumn, value: unknown): Promise<FormField> {
  const { key, kind, label, nullable, relation, choices } = column
  const given = panel.options.form?.[key]
  if (isField(given)) return { ...given, options: { label, ...given.options } }
  const own = { label, ...(choices && !relation && { choices }), ...(typeof given === 'object' && given) }
  if (!('choices' in own)) {
    const options = { required: !nullable, ...own }
    if (relation) return relationField(panel, ctx, relation, options, value)
    if (kind === 'json') return jsonField({ initial: column.default, ...options })
    // A tick box has no way to say null, and a field of one line would drop the line breaks.
    if (kind === 'boolean' && nullable)
      return field.select({ ...options, initial: undefined, choices: yesOrNo })
    if (typeof value === 'string' && /[\r\n]/.test(value))
      return field.textarea({ ...options, initial: value })
  }
  return fieldsFromTable(panel.table, { [key]: own })[key] as FormField
}

/** The fields with which to create a row, or to edit this one. */
export async function fieldsOf(panel: Panel, ctx: Context, row?: Row): Promise<Fields> {
  const fields: Fields = {}
  for (const column of panel.writable)
    fields[column.key] = await fieldOf(panel, ctx, column, row?.[column.key])
  return fields
}
