import { textOf } from '../../../base/scope.ts'
import { type Child, classes } from '../../../view/html/index.ts'
import { nameIn } from '../model/checks.ts'
import type { FieldView } from '../model/field.ts'
import { partOf } from '../model/input.ts'
import { t } from '../model/messages.ts'
import { findView, viewOf } from './view.ts'

/** Every field of a group. */
export function drawFields({ field, drawing, name, input }: FieldView): Child {
  return Object.entries(field.shape.fields ?? {}).map(([key, child]) =>
    drawField(viewOf(drawing, child, nameIn(name, key), partOf(input, key))),
  )
}

/** A field with its label, help and errors. */
export function drawField(view: FieldView): Child {
  const { field, theme, id } = view
  const { layout, fields, rows } = field.shape
  if (layout === 'bare') return drawInput(view)
  const wrapper = classes(theme.field, field.options.class) || undefined
  const [label, input, help, errors] = [drawLabel(view), drawInput(view), drawHelp(view), drawErrors(view)]
  if (layout === 'fieldset') {
    // A group has no control of its own for messages and links to point at.
    const own = fields || rows ? { id, 'aria-describedby': String(view.attributes['aria-describedby']) } : {}
    return (
      <fieldset class={wrapper} {...own}>
        {[label, help, input, errors]}
      </fieldset>
    )
  }
  const control = layout === 'tick' ? <div class={theme.tickField}>{[input, label]}</div> : [label, input]
  return <div class={wrapper}>{[control, errors, help]}</div>
}

/** A label, or the legend of a field with several controls. */
export function drawLabel(view: FieldView): Child {
  const { field, theme, attributes, label } = view
  // A screen reader hears from the control whether it is required.
  const optional = theme.optional && mayStayEmpty(view) && (
    <span class={theme.optional} aria-hidden="true">
      {t('optional')}
    </span>
  )
  if (field.shape.layout === 'fieldset') return <legend class={theme.legend}>{[label, optional]}</legend>
  return [
    <label class={field.shape.layout === 'tick' ? theme.tickLabel : theme.label} for={String(attributes.id)}>
      {label}
    </label>,
    optional,
  ]
}

/** A tick box, a slider and a colour always have a value, and a group leaves it to its fields. */
function mayStayEmpty({ field: { shape, options }, attributes }: FieldView): boolean {
  if (options.required || attributes.required || attributes.disabled || attributes.readonly) return false
  if (Object(options).minItems > 0 || shape.layout === 'tick' || shape.fields || shape.rows) return false
  return shape.look !== 'range' && shape.look !== 'color'
}

/** The control, with the text before and after it. */
export function drawInput(view: FieldView): Child {
  const { field, theme, id, attributes, value } = view
  const draw = field.options.widget ?? field.shape.draw
  const control = draw ? draw(view) : <input value={value || undefined} {...attributes} />
  const [before, after] = (['before', 'after'] as const).map((side) => {
    const text = field.options[side]
    return (
      text && (
        <span class={theme.addon} id={`${id}--${side}`}>
          {textOf(text)}
        </span>
      )
    )
  })
  return before || after ? <div class={theme.addons}>{[before, control, after]}</div> : control
}

/** The help text, if there is one. */
export function drawHelp({ field: { options }, theme, id }: FieldView): Child {
  return (
    options.help && (
      <div class={theme.help} id={`${id}--help`}>
        {textOf(options.help)}
      </div>
    )
  )
}

/** A field's messages. The element is there even when empty, for live validation to fill. */
export function drawErrors({ errors, theme, id, name }: FieldView): Child {
  return (
    <div
      class={errors.length > 0 ? theme.errors : undefined}
      id={`${id}--errors`}
      data-errors={name}
      aria-live="polite"
    >
      {errors.join(' ')}
    </div>
  )
}

/** All of a form's messages, with links to their fields. It takes the focus, with or without JavaScript. */
export function drawSummary(root: FieldView): Child {
  const { theme, errors: general, drawing } = root
  const items = Object.entries(drawing.errors).flatMap(([name, messages]) => {
    if (name === '') return []
    const view = findView(root, name)
    const text = view ? `${view.label}: ${messages.join(' ')}` : messages.join(' ')
    const linked = view && view.field.shape.layout !== 'bare'
    return (
      <li>
        {linked ? (
          <a class={theme.summaryLink} href={`#${view.attributes.id}`}>
            {text}
          </a>
        ) : (
          text
        )}
      </li>
    )
  })
  if (items.length + general.length === 0) return undefined
  return (
    <div class={theme.summary} role="alert" tabindex={-1} autofocus data-summary>
      {general.map((message) => (
        <div>{message}</div>
      ))}
      {items.length > 0 && [
        <p class={theme.summaryTitle}>{t('Please correct the following.')}</p>,
        <ul class={theme.summaryList}>{items}</ul>,
      ]}
    </div>
  )
}
