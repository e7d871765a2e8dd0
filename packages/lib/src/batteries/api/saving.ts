// A record's form as the API uses it: the same fields and rules, for a JSON body that may name only some of them.
import { HttpError } from '../../base/errors.ts'
import type { JsonSchema } from '../../base/json-schema.ts'
import { isExisting } from '../../data/db/index.ts'
import { valuesOf } from '../../data/store/conditions.ts'
import type { Model } from '../../data/store/model.ts'
import type { AnyRow } from '../../data/store/types.ts'
import { signature } from '../../data/store/values.ts'
import { type Fields, type FormField, field } from '../../web/forms/index.ts'
import { runChecks } from '../../web/forms/model/checks.ts'
import { bindJson, jsonBody, schemaOf } from '../../web/forms/reading/strict.ts'
import { fieldFor } from '../../web/records/fields/derive.ts'
import type { Surroundings } from '../../web/records/fields/reference.tsx'
import { formValue, storedFile } from '../../web/records/form/editing.tsx'
import { type Plan, readOnlyIn } from '../../web/records/form/saving.ts'

function fieldsOf(
  plan: Plan,
  around: Surroundings,
  isReadOnly: (key: string) => boolean,
  row?: AnyRow,
): Fields {
  const { model } = around.store
  const open = Object.entries(plan.given).filter(([key]) => !isReadOnly(key))
  const own = open.map(([key, given]) => [key, fieldFor(around, model.one(key), given, row?.[key])])
  return { ...Object.fromEntries(own), ...plan.extra }
}

/** The body of a POST, or with `partial` of a PATCH. */
export function inputSchema(plan: Plan, model: Model, partial: boolean): JsonSchema {
  const store: Pick<Surroundings['store'], 'model' | 'values'> = { model, values: (one) => valuesOf(one, {}) }
  // A field needs the request and the database only to be read or drawn.
  const around = { store, choices: undefined } as Surroundings
  return schemaOf(field.group(fieldsOf(plan, around, (key) => plan.readOnly?.[key] === true)), partial)
}

/** Reads the body, and has `write` store it. `changes` gives what to store; an edit calls it with the locked row. */
export async function saveJson(
  plan: Plan,
  { ctx, store }: Pick<Surroundings, 'ctx' | 'store'>,
  write: (changes: (current?: AnyRow) => AnyRow, data: AnyRow) => Promise<AnyRow>,
  edited?: { row: AnyRow; shown: AnyRow },
): Promise<AnyRow> {
  const { model } = store
  const { row, shown = {} } = edited ?? {}
  const fields = fieldsOf(
    plan,
    { ctx, store, choices: undefined, byKey: true },
    readOnlyIn(plan, ctx, row),
    row,
  )
  const body = await jsonBody(ctx.request)

  // A client may send back what it has read. What it could not change is refused only if it differs.
  const spell = (value: unknown) =>
    JSON.stringify(value, (_, part) => (part instanceof Map ? Object.fromEntries(part) : part))
  // In a table that is not ours, a field might not give that value back exactly.
  const isKept = (key: string) => !Object.hasOwn(fields, key) || isExisting(model.table)
  for (const [key, value] of body)
    if (isKept(key) && Object.hasOwn(shown, key) && spell(value) === spell(shown[key])) body.delete(key)

  const keys = Object.keys(plan.given)
  const written = keys.filter((key) => key in fields && (!row || body.has(key)))
  const kept = keys.filter((key) => !written.includes(key))
  const stored = Object.fromEntries(row ? kept.map((key) => [key, formValue(model.one(key), row)]) : [])
  const unsent = Object.fromEntries(Object.keys(plan.extra ?? {}).map((key) => [key, null]))

  // The rules across fields see what stays too, as on the page.
  const checks = [plan.check ?? []].flat()
  const group = field.group(
    Object.fromEntries(Object.entries(fields).filter(([key]) => !row || body.has(key))),
  )
  const read: FormField<AnyRow>['read'] = async (input, name, reading) => {
    const data = { ...unsent, ...stored, ...(await group.read(input, name, reading)) }
    if (reading.errors.count === 0) await runChecks(checks, data, name, reading.errors)
    return data
  }
  const state = await bindJson({ ...group, read }, body)
  const values = Object.fromEntries(
    written.map((key) => {
      const value = state.data[key]
      return [key, fields[key]?.shape.receive ? storedFile(model.one(key), value) : value]
    }),
  )

  function changes(current?: AnyRow): AnyRow {
    const moved = (key: string) =>
      signature(model.one(key), current?.[key]) !== signature(model.one(key), row?.[key])
    if (current && checks.length > 0 && kept.some(moved))
      throw new HttpError(409, 'Someone else has changed this entry while it was being checked. Try again.')
    return values
  }
  try {
    return await write(changes, state.data)
  } catch (error) {
    state.rejectFor(error)
    throw error
  }
}
