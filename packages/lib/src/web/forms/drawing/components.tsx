import { currentScope, type Text, textOf } from '../../../base/scope.ts'
import type { Attributes, Child, Html } from '../../../view/html/index.ts'
import type { FieldView } from '../model/field.ts'
import { t } from '../model/messages.ts'
import type { FieldName, State, Submission } from '../model/state.ts'
import { currentVisit, holds, keptKeys, noScriptName, stampName } from '../model/visit.ts'
import { drawErrors, drawField, drawFields, drawHelp, drawInput, drawLabel, drawSummary } from './parts.tsx'
import { findView, rootView } from './view.ts'

interface ActionsProps {
  form: { submission: Submission }
  /** The button's text; "Save" by default. */
  submit?: Text | undefined
  /** Where a "Cancel" link leads. */
  cancel?: string | undefined
  children?: Child
}

type FormProps = ActionsProps &
  Attributes<'form'> & {
    /** Validates every field on the server as the user leaves it. */
    live?: boolean
  }

interface FieldProps<Data> {
  form: State<Data>
  name: NoInfer<FieldName<Data>>
}

/**
 * A whole form: error summary, fields and actions. Children take the place of the fields, and then the
 * actions are drawn only when `submit` or `cancel` is given. Other props become attributes.
 *
 * @example <Form form={form} action={paths.list()} submit="Add" cancel={paths.list()} />
 */
export function Form({
  form,
  submit,
  cancel,
  live,
  children,
  method = 'post',
  ...attributes
}: FormProps): Html {
  const root = rootView(form.submission)
  const enctype = holds(root.field, 'receive') ? 'multipart/form-data' : undefined
  const { unsaved } = form.submission
  return (
    <form
      method={method}
      enctype={enctype}
      data-form
      data-live={live || undefined}
      data-unsaved={(method === 'post' && unsaved !== undefined) || undefined}
      {...attributes}
    >
      {method === 'post' && [<CsrfInput />, drawStamp(root, form.submission.name)]}
      {unsaved === 'kept' && drawKept(root)}
      {/* Enter presses a form's first button, which must not be one that removes a row. */}
      {holds(root.field, 'rows') && <input type="submit" hidden />}
      {drawSummary(root)}
      {children ?? drawFields(root)}
      {(children === undefined || submit || cancel) && (
        <Actions form={form} submit={submit} cancel={cancel} />
      )}
    </form>
  )
}

/** The submit button, then any children, then the cancel link. */
export function Actions({ form, submit, cancel, children }: ActionsProps): Html {
  const { theme } = rootView(form.submission)
  return (
    <div class={theme.actions}>
      <button type="submit" class={theme.submit}>
        {textOf(submit ?? t('Save'))}
      </button>
      {children}
      {cancel && (
        <a class={theme.cancel} href={cancel}>
          {t('Cancel')}
        </a>
      )}
    </div>
  )
}

/** One field with its label, help and errors. */
export function Field<Data>(props: FieldProps<Data>): Child {
  return drawField(named(props))
}

/** A field's label alone. For radio buttons, tick boxes and groups it is a `<legend>`. */
export function Label<Data>(props: FieldProps<Data>): Child {
  return drawLabel(named(props))
}

/** A field's control alone. */
export function Input<Data>(props: FieldProps<Data>): Child {
  return drawInput(named(props))
}

/** A field's help text alone. */
export function Help<Data>(props: FieldProps<Data>): Child {
  return drawHelp(named(props))
}

/** A field's messages alone. Without a name it is the summary, for a hand-written `<form>`. */
export function Errors<Data>({
  form,
  name,
}: Pick<FieldProps<Data>, 'form'> & Partial<FieldProps<Data>>): Child {
  return name ? drawErrors(named({ form, name })) : drawSummary(rootView(form.submission))
}

/** The CSRF token for a hand-written form; nothing when tokens are off. Put it first. */
export function CsrfInput(): Child {
  const token = currentScope().csrfToken?.()
  return token && <input type="hidden" name="_csrf" value={token} />
}

function drawStamp({ id, field }: FieldView, name = id): Child {
  const stamp = currentVisit()?.stamp(name, keptKeys(field))
  if (!stamp) return undefined
  return (
    <>
      <input type="hidden" name={stampName} value={stamp} />
      <noscript>
        <input type="hidden" name={noScriptName} value="" />
      </noscript>
    </>
  )
}

function drawKept({ theme, field }: FieldView): Child {
  return (
    <p class={theme.notice} role="status">
      {t('This is what you had entered. It is not saved yet.')}{' '}
      {holds(field, 'secret') && t('Passwords are never kept.')}{' '}
      {holds(field, 'receive') && t('If you had chosen a file, choose it again.')}
    </p>
  )
}

function named<Data>({ form, name }: FieldProps<Data>): FieldView {
  const view = findView(rootView(form.submission), name)
  if (!view) throw new TypeError(`The form has no field named "${name}".`)
  return view
}
