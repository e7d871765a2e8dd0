import { found, HttpError } from '../../../base/errors.ts'
import type { Inner } from '../../../data/store/define.ts'
import type { Attribute } from '../../../data/store/model.ts'
import type { AnyRow } from '../../../data/store/types.ts'
import type { Context } from '../../context/index.ts'
import { type Check, defineForm, type Fields } from '../../forms/index.ts'
import { partOf } from '../../forms/model/input.ts'
import type { Unaccepted } from '../../forms/model/state.ts'
import type { Address } from '../show/links.tsx'
import { t } from '../show/messages.ts'
import { slugOf } from '../show/text.ts'
import { editingOf, hasText } from './editing.tsx'
import { versionName } from './version.ts'

/** A form to draw: opened just now, or sent back with the reason. */
export interface RecordFormState<Row, Data = Row> extends Unaccepted<Data> {
  readonly saved: false
  /** 200; 422 for invalid input or a broken constraint; 409 after someone else's edit; 404 after their deletion. */
  readonly status: number
  /** As it is stored now. Missing for a new one, and for one that is gone. */
  readonly row: Row | undefined
  /** The keys of the values that someone else has changed. */
  readonly conflicts: readonly string[]
  /** @internal */
  readonly origin: { ctx: Context; store: Inner }
}

/** What became of a request to a form. Test `saved`. */
export type RecordFormResult<Row, Data = Row> =
  { readonly saved: true; readonly row: Row } | RecordFormState<Row, Data>

export interface Plan {
  given: Readonly<Record<string, true | object>>
  extra?: Fields | undefined
  check?: Check<AnyRow> | Check<AnyRow>[] | undefined
  readOnly?:
    | Readonly<Record<string, boolean | ((ctx: Context, row?: AnyRow) => boolean) | undefined>>
    | undefined
  choices?: Address | undefined
  /** A post without the form's hidden state is a conflict. Otherwise it saves over whatever is there. */
  requireVersion?: boolean
}

/** Tells of each key whether this request may only look at it. */
export const readOnlyIn =
  ({ readOnly }: Plan, ctx: Context, row: AnyRow | undefined) =>
  (key: string): boolean => {
    const rule = readOnly?.[key]
    return typeof rule === 'function' ? rule(ctx, row) : rule === true
  }

/** Gives what to write. For an edit it takes the row as it is inside the transaction, and throws at a conflict. */
export type Write = (changes: (current?: AnyRow) => AnyRow, data: AnyRow, row?: AnyRow) => Promise<AnyRow>

class Conflict extends Error {
  readonly current: AnyRow
  readonly changed: Attribute[]

  constructor(current: AnyRow, changed: Attribute[]) {
    super('Someone else has changed the row.')
    this.current = current
    this.changed = changed
  }
}

/** Draws a form for a GET or without `write`, and otherwise reads, checks and writes it. Without `key` the row is new. */
export async function save(
  plan: Plan,
  ctx: Context,
  store: Inner,
  write?: Write,
  key?: { of: AnyRow },
): Promise<RecordFormResult<AnyRow>> {
  const { given, extra, check, choices } = plan
  const id = `${slugOf(store.model.table)}-form`

  function formFor(row: AnyRow | undefined, shown?: AnyRow) {
    const editing = editingOf({ ctx, store, choices }, given, readOnlyIn(plan, ctx, row), row, shown)
    return { ...editing, form: defineForm({ ...editing.fields, ...extra }, { check, id }) }
  }
  function unsaved(state: Unaccepted<AnyRow>, status: number, row?: AnyRow, changed: Attribute[] = []) {
    const conflicts = changed.map(({ key }) => key)
    return { ...state, saved: false, status, row, conflicts, origin: { ctx, store } } as const
  }

  const row = key && (await store.find(key.of))
  const { form, fields, typed, values, wasVersioned, changedIn } = formFor(row)
  if (!write || ctx.request.method === 'GET' || ctx.request.method === 'HEAD')
    return unsaved(form.fill(values()), 200, key && found(row))

  const state = await form.bind(ctx)
  const all = { ...fields, ...extra }
  /** No browser lets a page fill these in. Left blank unnoticed, an optional one would be saved as not given. */
  const lost = Object.entries(all).flatMap(([name, { shape, options }]) =>
    (shape.secret || shape.receive) && !options.required && hasText(partOf(state.submission.input, name))
      ? name
      : [],
  )
  function sentBack(form: Unaccepted<AnyRow>, status: number, row?: AnyRow, changed?: Attribute[]) {
    const told = lost.reduce(
      (one, name) => (one.errors[name] ? one : one.reject(name, t('This was not kept. Give it again.'))),
      form,
    )
    return unsaved(told, status, row, changed)
  }
  function gone(): RecordFormState<AnyRow> {
    const hadForm = partOf(state.submission.input, versionName) !== undefined
    if (!hadForm || state.submission.wantsData) throw new HttpError(404)
    return sentBack(state.reject(t('Someone has deleted this entry. Your input was not saved.')), 404)
  }
  if (key && !row) return gone()
  if (!state.valid)
    return Object.keys(state.errors).length > 0 ? sentBack(state, 422, row) : unsaved(state, 422, row)

  function changes(current?: AnyRow): AnyRow {
    const changed = current && (wasVersioned() || plan.requireVersion) ? changedIn(current) : []
    if (current && changed.length > 0) throw new Conflict(current, changed)
    return typed
  }
  const data = Object.fromEntries(Object.keys({ ...given, ...extra }).map((name) => [name, state.data[name]]))
  try {
    return { saved: true, row: await write(changes, data, row) }
  } catch (error) {
    const status = error instanceof HttpError && !state.submission.wantsData && error.status
    if (status === 404 && key) return gone()
    if (status === 409 && error instanceof Error) return sentBack(state.reject(error.message), status, row)
    if (!(error instanceof Conflict)) return sentBack(state.rejectFor(error), 422, row)

    // This person's changes go on top of the other's, so that saving again loses neither unseen.
    await state.discard()
    const { current, changed } = error
    const mine = Object.entries(typed).filter(([name]) => !lost.includes(name))
    const again = formFor(current, { ...current, ...Object.fromEntries(mine) })
    const message = t(
      'Someone else has changed this entry. Your changes are below, not yet saved: check them and save again.',
    )
    return sentBack(again.form.fill({ ...data, ...again.values() }).reject(message), 409, current, changed)
  }
}
