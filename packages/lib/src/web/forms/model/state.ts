import { type Text, textOf } from '../../../base/scope.ts'
import type { FormErrors } from './checks.ts'
import type { Field, Reading } from './field.ts'
import { invalidFields, refusalOf } from './refusal.ts'
import type { Theme } from './themes.ts'

/** A field's name. Those within groups and rows are `address.street` and `items.0.price`. */
export type FieldName<Data> = (keyof Data & string) | `${keyof Data & string}.${string}`

/** What the components draw from. */
export interface Submission extends Pick<Reading, 'loaded' | 'discards'> {
  root: Field
  id: string | undefined
  theme: Theme | undefined
  input: unknown
  errors: FormErrors
  /** @internal */
  limits?: Reading['limits']
  focus?: string | undefined
  /** @internal What its stamp calls it. */
  name?: string | undefined
  /** @internal Where the input is from, if it is not saved: this request, or an earlier one that could not finish. */
  unsaved?: 'sent' | 'kept'
  /** Whether the client gets errors as data instead of a redrawn form. */
  wantsData?: boolean
}

interface Common<Data> {
  /** Messages by field name; those of the whole form have the empty name. */
  readonly errors: Readonly<FormErrors>
  /** For the components. It holds the input as it came, passwords too, so keep it out of logs. */
  readonly submission: Submission
  /** The form with an error of the whole. For a JSON or XML client it throws the 422. Uploads are discarded. */
  reject(message: Text): Unaccepted<Data>
  /** The same, with the error at one field. */
  reject(name: FieldName<Data>, message: Text): Unaccepted<Data>
  /** The same for an `InvalidInput` or `ConstraintError` from saving. Any other is thrown again, after discarding. */
  rejectFor(error: unknown): Unaccepted<Data>
  /** Discards the uploads that receivers have stored, for when saving fails in another way. */
  discard(): Promise<void>
}

/** A form to draw: new, filled in from a row, with errors, or sent back by one of its own buttons. */
export interface Unaccepted<Data> extends Common<Data> {
  readonly valid: false
}

/** A form that was submitted and keeps every rule. */
export interface Accepted<Data> extends Common<Data> {
  readonly valid: true
  readonly data: Data
}

/** A form with its input. Test `valid` to reach `data`. */
export type State<Data> = Accepted<Data> | Unaccepted<Data>

/** Tells the receivers, once, to drop what they have stored. */
export async function discard({ discards }: Pick<Reading, 'discards'>): Promise<void> {
  await Promise.allSettled(discards.splice(0).map(async (undo) => undo()))
}

/** The state of a submission that gives no data. Throws the 422 if the client wants that instead. */
export function unaccepted<Data>(submission: Submission): Unaccepted<Data> {
  if (!submission.wantsData) return { ...common(submission), valid: false }
  throw invalidFields(submission.errors)
}

/** The state of a valid submission. */
export function accepted<Data>(submission: Submission, data: Data): Accepted<Data> {
  return { ...common(submission), valid: true, data }
}

function withError<Data>(submission: Submission, name: string, message: Text): Unaccepted<Data> {
  const errors: FormErrors = Object.assign(Object.create(null), submission.errors)
  errors[name] = [...(errors[name] ?? []), textOf(message)]
  void discard(submission)
  return unaccepted({ ...submission, errors, unsaved: 'sent' })
}

function common<Data>(submission: Submission): Common<Data> {
  return {
    submission,
    errors: submission.errors,
    discard: () => discard(submission),
    reject: (first: Text, second?: Text) =>
      withError(submission, second === undefined ? '' : textOf(first), second ?? first),
    rejectFor(error) {
      const refusal = refusalOf(error, Object.keys(submission.root.shape.fields ?? {}))
      if (refusal) return withError(submission, refusal.field, refusal.message)
      void discard(submission)
      throw error
    },
  }
}
