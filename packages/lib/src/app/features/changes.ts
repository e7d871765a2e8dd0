// The changes to a store's rows as activities, and those as sentences again.
import { getTableName } from 'drizzle-orm'
import { type Text, textOf } from '../../base/scope.ts'
import { isSecretName } from '../../base/secrets.ts'
import { inWords } from '../../base/text/words.ts'
import { innerKey, type StoreDefinition } from '../../data/store/define.ts'
import type { Attribute, Model } from '../../data/store/model.ts'
import type { AnyRow, Change } from '../../data/store/types.ts'
import { keyText, parsePlain, plain, signature } from '../../data/store/values.ts'
import { t } from '../../web/records/show/messages.ts'
import { namesIn, rowTitle, valueText } from '../../web/records/show/text.ts'
import { type Activity, type PastActivity, rowName, type Telling, type Tellings } from './activity.ts'

/** A store as declared. */
type Described = Pick<StoreDefinition<unknown, unknown>, typeof innerKey>

/** A change as an activity. Of values that are not `told`, it keeps only the names. */
export function activityOf(
  model: Model,
  { before, after, row }: Change<AnyRow>,
  prefix: string,
  told: (attribute: Attribute) => boolean,
  verb = before ? (after ? 'update' : 'delete') : 'create',
): Activity {
  const changed = model.read.filter(
    (one) => (one.own || one.link) && signature(one, before?.[one.key]) !== signature(one, after?.[one.key]),
  )
  const shown = changed.filter((one) => one.type?.kind !== 'bytes' && told(one))
  const others = changed.filter((one) => !shown.includes(one) && !one.type?.primaryKey)
  const valuesIn = (state: AnyRow) =>
    Object.fromEntries(
      shown.map((one) => [one.key, one.link ? namesIn(one, state) : plain(one.type, state[one.key])]),
    )
  const named = shown.filter(({ nameKey }) => nameKey)
  const namesOf = (state: AnyRow = {}) =>
    Object.fromEntries(named.map((one) => [one.key, valueText(one, state)]))
  return {
    action: `${prefix}.${verb}`,
    subject: keyText(model, row),
    details: {
      ...(model.owner && { [model.owner.key]: row[model.owner.key] }),
      ...(before && { before: valuesIn(before) }),
      ...(after && { after: valuesIn(after) }),
      ...(others.length > 0 && { alsoChanged: others.map(({ key }) => key) }),
    },
    row: rowName(model.table, row),
    title: rowTitle(
      model.title && told(model.title) && !isSecretName(model.title.key)
        ? model
        : { ...model, title: undefined },
      row,
    ),
    ...(named.length > 0 && { names: { before: namesOf(before), after: namesOf(after) } }),
  }
}

/** A sentence whose details are told with the labels and formats of a store. */
export function tellingOf({ [innerKey]: model }: Described, sentence: Telling['sentence']): Telling {
  return {
    sentence,
    label: (key) => model.attributes.get(key)?.label(),
    value(key, stored) {
      // A column may have gone or changed its type since.
      const attribute = model.attributes.get(key)
      if (!attribute?.type || attribute.link || attribute.type.kind === 'json' || typeof stored === 'object')
        return undefined
      const value = parsePlain(attribute.type, String(stored))
      return value === undefined ? undefined : valueText(attribute, { [key]: value })
    },
  }
}

export function tellingsOf(store: Described, prefix: string, label: Text): Tellings {
  const about = ({ actor, subject }: PastActivity) => ({ actor, title: subject, table: textOf(label) })
  return {
    [`${prefix}.create`]: tellingOf(store, (one) => t('{actor} created “{title}” in {table}.', about(one))),
    [`${prefix}.update`]: tellingOf(store, (one) => t('{actor} changed “{title}” in {table}.', about(one))),
    [`${prefix}.delete`]: tellingOf(store, (one) => t('{actor} deleted “{title}” from {table}.', about(one))),
  }
}

interface History<Row> {
  /** What to record for a change: every value that the store reads. */
  activity(change: Change<Row>): Activity
  /** For the feature's `activities`. */
  activities: Tellings
}

/**
 * Puts the changes to a store's rows into the audit log, and so on each row's page. `label` names the table.
 *
 * @example
 * const history = historyOf(ticketStore)
 * service: ({ db, record }) => ticketStore(db, { afterChange: (change) => record(history.activity(change)) }),
 * activities: history.activities,
 */
export function historyOf<Row, New>(definition: StoreDefinition<Row, New>, label?: Text): History<Row> {
  const model = definition[innerKey]
  const table = getTableName(model.table)
  return {
    // A store's row is an object with its keys.
    activity: (change) => activityOf(model, change as Change<AnyRow>, table, () => true),
    activities: tellingsOf(definition, table, label ?? inWords(table)),
  }
}
