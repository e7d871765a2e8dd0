import { currentScope } from '../../../base/scope.ts'
import { group } from '../fields/nested.tsx'
import type { Check } from '../model/checks.ts'
import { type Field, type Fields, newReading, type Reading, type ValuesOf } from '../model/field.ts'
import { defaultLimits, type Limits, partOf, textIn, treeOfObject } from '../model/input.ts'
import {
  accepted,
  discard,
  type State,
  type Submission,
  type Unaccepted,
  unaccepted,
} from '../model/state.ts'
import type { Theme } from '../model/themes.ts'
import { currentVisit, defaultId, keptKeys, kindOf } from '../model/visit.ts'
import { pressRowButton } from '../reading/row-buttons.ts'
import { type FormSource, readSource, requestIn, wantsData } from '../reading/source.ts'

/** What a whole form takes. */
export interface FormOptions<Data> {
  /** Rules across fields. They run when every field is valid by itself. */
  check?: Check<Data> | Check<Data>[]
  /** Starts the id of each control. Give one when forms with the same fields share a page. */
  id?: string
  theme?: Theme
  limits?: Partial<Limits>
}

/** Values to draw a form with. Any may be left out, and a stored file may be its key, as a row has it. */
type Filling<T> = T extends Date | Blob
  ? T
  : T extends readonly (infer Item)[]
    ? readonly Filling<Item>[]
    : T extends { key: string; size: number }
      ? T | string
      : T extends object
        ? { [K in keyof T]?: Filling<T[K]> | null | undefined }
        : T

/** A form as declared. It holds no input, so one serves every request. */
export interface FormDefinition<Data, Shown = Data> {
  /**
   * Reads and validates a submission: the query of a GET, and otherwise the body. With `redraw`, a JSON or XML client
   * too gets the form with its errors, and no 422 is thrown: for `describeForm`.
   */
  bind(source: FormSource, options?: { redraw?: boolean }): Promise<State<Data>>
  /** The form to draw, empty or with values. */
  fill(values?: Filling<Shown>): Unaccepted<Data>
}

/** The data of a valid form: `FormValues<typeof noteForm>`. */
export type FormValues<Definition> = Definition extends {
  bind(source: FormSource): Promise<State<infer Data>>
}
  ? Data
  : never

/** What `bind` and `fill` give, and pages take: `FormState<typeof noteForm>`. */
export type FormState<Definition> = State<FormValues<Definition>>

/**
 * Declares a form once, for its type, parsing, validation and markup.
 *
 * @example
 * const noteForm = defineForm({ title: field.text({ required: true }), body: field.textarea() })
 * const form = await noteForm.bind(ctx)
 * if (!form.valid) return ctx.render(<Form form={form} />, { status: 422 })
 * await notes.add(form.data)
 */
export function defineForm<F extends Fields>(
  fields: F,
  options: FormOptions<ValuesOf<F>> = {},
): FormDefinition<ValuesOf<F>> {
  return formOf(group(fields, { check: options.check }), options)
}

/** The form whose fields are those of a group. */
export function formOf<Data, Shown>(
  root: Field<Data>,
  options: Omit<FormOptions<Data>, 'check'>,
): FormDefinition<Data, Shown> {
  const { id, theme } = options
  const limits = { ...defaultLimits, ...options.limits }

  function submissionOf(input: unknown, { errors, loaded, discards }: Reading): Submission {
    return { root, id, theme, input, errors: errors.byName, limits, loaded, discards }
  }

  return {
    fill(values) {
      const submission = submissionOf(root.write(values), newReading(limits))
      const { name, draft } =
        currentVisit()?.open(kindOf(id ?? defaultId(root), root, submission.input)) ?? {}
      submission.name = name
      if (!draft || !(submission.input instanceof Map)) return unaccepted(submission)
      const [input, kept] = [new Map(submission.input), treeOfObject(draft.values, limits)]
      for (const key of keptKeys(root)) if (draft.keys.includes(key)) input.set(key, partOf(kept, key))
      return unaccepted({ ...submission, input, unsaved: 'kept' })
    },

    async bind(source, { redraw = false } = {}) {
      currentScope().onBind?.(root)
      const reading = newReading(limits)
      const request = requestIn(source)
      const visit = request?.method === 'GET' ? undefined : request && currentVisit()
      let state: State<Data> | undefined
      try {
        const input = await readSource(source, root, reading)
        const submission = submissionOf(input, reading)
        submission.name = visit?.heard(input)
        submission.wantsData = request && !redraw && wantsData(request)
        // Row buttons and live validation send `_intent`. Whatever it says, such a form is never valid.
        const intent = input.get('_intent')
        if (intent !== undefined && intent !== 'validate') {
          submission.focus = pressRowButton(root, input, textIn(intent) ?? '')
          return unaccepted({ ...submission, unsaved: 'sent' })
        }
        const data = await root.read(input, '', reading)
        if (intent || reading.errors.count > 0) return unaccepted({ ...submission, unsaved: 'sent' })
        await visit?.once()
        state = accepted(submission, data)
        return state
      } finally {
        if (!state?.valid) await discard(reading)
      }
    },
  }
}
