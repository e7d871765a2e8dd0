import { activityOf, tellingOf, tellingsOf } from '../../app/features/changes.ts'
import type { Tellings } from '../../app/features/index.ts'
import { textOf } from '../../base/scope.ts'
import type { AnyRow, Change } from '../../data/store/types.ts'
import { isField } from '../../web/forms/defining/override.ts'
import { t } from './messages.ts'
import type { Panel, partsOf } from './parts.ts'

/** Whether the column has a field that never shows its value, such as `field.password()`. */
export function isSecret({ options }: Pick<Panel, 'options'>, key: string): boolean {
  const given = options.form?.[key]
  return isField(given) && given.shape.secret === true
}

/** Records a change and tells the table's owner. Of columns that the panel does not show, it keeps only names. */
export async function recordChange(
  panel: Omit<Panel, 'store'>,
  change: Change<AnyRow>,
  verb?: string,
): Promise<void> {
  const { model, shown, options, deps } = panel
  const told = ({ key }: { key: string }) => shown.includes(key) && !isSecret(panel, key)
  const activity = activityOf(model, change, `admin.${options.name}`, told, verb)
  const { action, subject, details } = activity
  // The rest is for a history of rows. An app that has none may pass activities on whole.
  await deps.record(
    deps.features.list.some((one) => one.rowHistory) ? activity : { action, subject, details },
  )
  await options.afterChange?.(change.row, deps)
}

/** How all that the panel records for a table reads. */
export function activitiesOf({ definition, options, label }: ReturnType<typeof partsOf>): Tellings {
  const prefix = `admin.${options.name}`
  const own = Object.entries(options.actions ?? {}).map(([verb, action]) => [
    `${prefix}.${verb}`,
    tellingOf(definition, ({ actor, subject: title }) =>
      t('{actor} chose “{action}” for “{title}” in {table}.', {
        actor,
        title,
        action: textOf(action.label),
        table: label(),
      }),
    ),
  ])
  return {
    ...tellingsOf(definition, prefix, label),
    [`${prefix}.export`]: ({ actor }) => t('{actor} exported {table}.', { actor, table: label() }),
    ...Object.fromEntries(own),
  }
}
