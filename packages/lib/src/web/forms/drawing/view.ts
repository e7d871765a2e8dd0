import { currentScope, textOf } from '../../../base/scope.ts'
import { inWords } from '../../../base/text/words.ts'
import { classes } from '../../../view/html/index.ts'
import { childOf, type Drawing, type Field, type FieldView } from '../model/field.ts'
import { itemsOf, partOf, textIn } from '../model/input.ts'
import type { Submission } from '../model/state.ts'
import { themes } from '../model/themes.ts'
import { defaultId } from '../model/visit.ts'

/** The view of the whole form, which is a group without a name. */
export function rootView({ root, input, errors, loaded, focus, id, theme }: Submission): FieldView {
  const drawing: Drawing = {
    id: id ?? defaultId(root),
    theme: theme ?? currentScope().formTheme ?? themes.bootstrap,
    errors,
    loaded,
    focus,
  }
  return viewOf(drawing, root, '', input)
}

/** The view of the field with a name such as `items.0.price`, if there is one. */
export function findView(root: FieldView, name: string): FieldView | undefined {
  let { field, input } = root
  for (const key of name.split('.')) {
    const child = childOf(field, key)
    if (!child) return undefined
    input = field.shape.rows ? itemsOf(input)[Number(key)] : partOf(input, key)
    field = child
  }
  return viewOf(root.drawing, field, name, input)
}

/** Works out all that the markup of one field needs. */
export function viewOf(drawing: Drawing, field: Field, name: string, given: unknown): FieldView {
  const { options, shape } = field
  const input = shape.secret ? undefined : given
  const { theme } = drawing
  const id = name ? `${drawing.id}-${name.replaceAll('.', '-')}` : drawing.id
  const errors = drawing.errors[name] ?? []
  const described = (['before', 'after', 'help'] as const).filter((part) => options[part])
  const attributes = {
    id,
    name,
    required: options.required,
    placeholder: options.placeholder && textOf(options.placeholder),
    autofocus: drawing.focus === name,
    'aria-invalid': errors.length > 0 ? 'true' : undefined,
    'aria-describedby': [...described, 'errors'].map((part) => `${id}--${part}`).join(' '),
    'data-live': options.live || undefined,
    ...shape.attributes?.(),
    ...options.attributes,
    class:
      classes(theme[shape.look ?? 'input'], errors.length > 0 && theme.invalid, options.attributes?.class) ||
      undefined,
  }
  const label = textOf(options.label ?? inWords(name.slice(name.lastIndexOf('.') + 1)))
  const values = itemsOf(input).map((item) => textIn(item) ?? '')
  return {
    field,
    name,
    id,
    input,
    drawing,
    theme,
    errors,
    attributes,
    label,
    value: textIn(input) ?? '',
    values,
  }
}
