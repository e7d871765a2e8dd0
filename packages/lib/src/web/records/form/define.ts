import { type Inner, innerKey, type Rows, type StoreDefinition } from '../../../data/store/define.ts'
import type { AnyRow, Key, Writer } from '../../../data/store/types.ts'
import type { Context } from '../../context/index.ts'
import { type Adjustments, isField } from '../../forms/defining/override.ts'
import { type Check, type Fields, type FormField, field } from '../../forms/index.ts'
import type { ValuesOf } from '../../forms/model/field.ts'
import type { ItemCounts } from '../../forms/model/options.ts'
import type { Address } from '../show/links.tsx'
import { detachName } from './present-file.tsx'
import { type Plan, type RecordFormResult, type RecordFormState, save, type Write } from './saving.ts'

/** `true` or options for the field that suits the value, or a whole field. One for a file gives its key. */
type FieldFor<Value> =
  | true
  | (Adjustments<NonNullable<Value>> & ItemCounts)
  | FormField<Value>
  | (string extends Value ? FormField<{ key: string; size: number } | Extract<Value, null>> : never)

type Given<New, K extends keyof New> = { [Name in K]-?: Exclude<New[Name], undefined> }

export interface RecordFormOptions<Row, Values, Extra extends Fields> {
  /** Fields that are no values of the row, such as a password to hash. Only a `write` of your own sees them. */
  extra?: Extra
  /** Rules across fields. */
  check?: Check<NoInfer<Values & ValuesOf<Extra>>> | Check<NoInfer<Values & ValuesOf<Extra>>>[]
  /** These are shown and never read. The form for a new row leaves them out. */
  readOnly?: { [K in keyof Values]?: boolean | ((ctx: Context, row?: Row) => boolean) }
  /** Where `suggest` answers for references to long tables. */
  choices?: Address
}

/** A form for a store's rows. Each method draws it for a GET and saves it for a POST. */
export interface RecordFormDefinition<Row, Values, Data = Values> {
  create(
    ctx: Context,
    store: Rows<Row> & Pick<Writer<Row, Values>, 'add'>,
  ): Promise<RecordFormResult<Row, Data>>
  /** `write` takes the place of `store.add`. */
  create(
    ctx: Context,
    store: Rows<Row>,
    write: (values: Values, data: Data) => Promise<Row>,
  ): Promise<RecordFormResult<Row, Data>>
  /**
   * Writes only what the person has changed. `write` takes the place of `store.update`: it must call `changes`
   * with the row as it is inside its transaction.
   */
  edit(
    ctx: Context,
    store: Rows<Row>,
    key: Key<Row>,
    write?: (changes: (current: Row) => Partial<Values>, data: Data, row: Row) => Promise<Row>,
  ): Promise<RecordFormResult<Row, Data>>
  /** The empty form whatever the request, to draw on another page. */
  blank(ctx: Context, store: Rows<Row>): Promise<RecordFormState<Row, Data>>
  /** The whole fields that it was given, for `uploads.accept`. */
  readonly root: FormField
  /** @internal */
  readonly plan: Plan
}

/**
 * Declares which of a store's values people may write, and no others.
 *
 * @example
 * const ticketForm = recordForm(ticketStore, { subject: { maxLength: 200 }, body: field.textarea(), tags: true })
 * const form = await ticketForm.edit(ctx, tickets, ctx.params.id)
 * if (!form.saved) return ctx.render(<RecordForm form={form} />, { status: form.status })
 */
export function recordForm<Row, New, K extends keyof New, Extra extends Fields = Record<never, never>>(
  definition: StoreDefinition<Row, New>,
  fields: { [Name in K]: FieldFor<Exclude<NoInfer<New>[Name], undefined>> },
  options: RecordFormOptions<NoInfer<Row>, NoInfer<Given<New, K>>, Extra> = {},
): RecordFormDefinition<Row, Given<New, K>, Given<New, K> & ValuesOf<Extra>> {
  // The fields have been checked against the store; from here on its values go by name.
  return formOf(definition as never, { ...(options as object), given: fields }) as never
}

/** A store's write is a transaction, so the forms of many requests can be saved in one commit. */
const sharing = ({ db }: Inner, write: () => Promise<AnyRow>): Promise<AnyRow> =>
  db.shareCommit?.(write) ?? write()

/** `recordForm` for a table that is known only at run time. */
export function formOf(
  definition: StoreDefinition<AnyRow, AnyRow>,
  plan: Plan,
): RecordFormDefinition<AnyRow, AnyRow> {
  const model = definition[innerKey]
  const whole: Fields = { ...plan.extra }
  for (const [key, given] of Object.entries(plan.given)) {
    const { own, link, type } = model.one(key)
    if ((!own && !link) || type?.computed) model.refuse(`"${key}" is computed, so no form can write it.`)
    if (isField(given)) whole[key] = given
    else if (type?.kind === 'bytes')
      model.refuse(`no field fits the bytes of "${key}". Give it one of your own.`)
  }
  if (detachName in plan.given && Object.values(whole).some(({ shape }) => shape.receive))
    model.refuse(`a form with a file needs the name "${detachName}" for itself.`)

  return {
    plan,
    root: field.group(whole),
    // With nothing to write with, it is never saved.
    blank: (ctx, store) => save(plan, ctx, store[innerKey]) as Promise<RecordFormState<AnyRow>>,
    create(ctx: Context, store: Rows<AnyRow>, write?: (values: AnyRow, data: AnyRow) => Promise<AnyRow>) {
      const inner = store[innerKey]
      return save(plan, ctx, inner, (values, data) =>
        write ? write(values(), data) : sharing(inner, () => inner.add(values())),
      )
    },
    edit(ctx, store, key, write) {
      const inner = store[innerKey]
      const update: Write = (changes, data, row = {}) =>
        write ? write(changes, data, row) : sharing(inner, () => inner.update(row, changes))
      return save(plan, ctx, inner, update, { of: key as AnyRow })
    },
  }
}
