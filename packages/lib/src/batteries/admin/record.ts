import type { Attribute } from '../../data/store/model.ts'
import type { AnyRow, Change } from '../../data/store/types.ts'
import { keyText, plain } from '../../data/store/values.ts'
import { isField } from '../../web/forms/defining/override.ts'
import type { Panel } from './parts.ts'

/** Whether the column has a field that never shows its value, such as `field.password()`. */
export function isSecret({ options }: Pick<Panel, 'options'>, key: string): boolean {
  const given = options.form?.[key]
  return isField(given) && given.shape.secret === true
}

/** Records a change and tells the table's owner. Of columns that the panel does not show, it keeps only names. */
export async function recordChange(
  panel: Omit<Panel, 'store'>,
  { before, after, row }: Change<AnyRow>,
  verb = before ? (after ? 'update' : 'delete') : 'create',
): Promise<void> {
  const { model, shown, options, deps } = panel
  const valueIn = (state: AnyRow | undefined, { key, type }: Attribute) => plain(type, state?.[key])
  const changed = model.read.filter((one) => one.own && valueIn(before, one) !== valueIn(after, one))
  const told = changed.filter(
    ({ key, type }) => shown.includes(key) && type?.kind !== 'bytes' && !isSecret(panel, key),
  )
  const others = changed.filter((one) => !told.includes(one) && !one.type?.primaryKey)
  const valuesIn = (state: AnyRow) => Object.fromEntries(told.map((one) => [one.key, valueIn(state, one)]))
  await deps.record({
    action: `admin.${options.name}.${verb}`,
    subject: keyText(model, row),
    details: {
      ...(model.owner && { [model.owner.key]: row[model.owner.key] }),
      ...(before && { before: valuesIn(before) }),
      ...(after && { after: valuesIn(after) }),
      ...(others.length > 0 && { alsoChanged: others.map(({ key }) => key) }),
    },
  })
  await options.afterChange?.(row, deps)
}
