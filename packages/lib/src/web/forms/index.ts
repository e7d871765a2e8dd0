export type { Check, FormErrors } from './checks.ts'
export {
  defineForm,
  type FormDefinition,
  type FormOptions,
  type FormState,
  type FormValues,
} from './define.ts'
export { formFromSchema } from './deriving/schema.ts'
export { fieldsFromTable } from './deriving/table.ts'
export { Actions, CsrfInput, Errors, Field, Form, Help, Input, Label } from './drawing/components.tsx'
export { type Theme, themes } from './drawing/themes.ts'
export {
  defineField,
  type Field as FormField,
  type Fields,
  type Invalid,
  invalid,
  type Upload,
} from './field.ts'
export type { Choice, Choices } from './fields/choices.tsx'
export type { FileReceiver } from './fields/files.tsx'
export * as field from './fields/index.ts'
export type { FieldOptions, WidgetProps } from './options.ts'
export type { FormSource } from './reading/source.ts'

/** The browser script, to publish as an asset and load after htmx. */
export const formsScript: URL = new URL('./forms.js', import.meta.url)
