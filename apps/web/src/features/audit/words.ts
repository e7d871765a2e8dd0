import type { FeatureSet, Telling } from '@hagg/lib/features'
import { inWords } from '@hagg/lib/text'
import { t } from './messages.ts'
import type { auditLog } from './schema.ts'

export type Entry = typeof auditLog.$inferSelect
type Values = Record<string, unknown>

/** An entry as people read it. */
export interface Told {
  sentence: string
  /** A side is missing where the row was new, or is gone. */
  changes: { label: string; before: string | undefined; after: string | undefined }[]
  facts: { label: string; text: string }[]
}

const isObject = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
const objectIn = (value: unknown): Values | undefined => (isObject(value) ? value : undefined)

function plainly(value: unknown): string {
  if (value === null || value === undefined) return ''
  if (typeof value === 'boolean') return value ? t('Yes') : t('No')
  if (Array.isArray(value)) return value.map(plainly).join(', ')
  return isObject(value)
    ? Object.entries(value)
        .map(([key, item]) => `${key}: ${plainly(item)}`)
        .join('; ')
    : String(value)
}

const commonLabels = (): Record<string, string> => ({
  alsoChanged: t('Changed without a record of the value'),
  count: t('Count'),
  email: t('Email'),
  name: t('Name'),
  reason: t('Reason'),
  role: t('Role'),
  roles: t('Roles'),
  sessions: t('Sessions'),
  users: t('Users'),
})

/** Tells entries with the `activities` of the features and of their admin pages. */
export function teller(features: FeatureSet) {
  const tellings = new Map(
    features.list
      .flatMap(({ activities, admin = [] }) => [activities, ...admin.map((entry) => entry.activities)])
      .flatMap((all = {}) => Object.entries(all))
      .map(([action, one]): [string, Telling] => [
        action,
        typeof one === 'function' ? { sentence: one } : one,
      ]),
  )

  function tell({
    action,
    actor,
    source,
    subject,
    details: json,
  }: Omit<Entry, 'id' | 'at' | 'rowName'>): Told {
    const details = objectIn(JSON.parse(json ?? '{}')) ?? {}
    const { _shown, teamName: _, before, after, ...rest } = details
    const { title, names } = objectIn(_shown) ?? {}
    const telling = tellings.get(action)
    const past = {
      actor: actor ?? (source === 'cli' ? t('The command line') : source ? t('A visitor') : t('The app')),
      subject: plainly(title ?? subject),
      details,
    }
    const labels = new Map(Object.entries(commonLabels()))
    const label = (key: string) => telling?.label?.(key) ?? labels.get(key) ?? inWords(key.replace(/Id$/, ''))
    const text = (key: string, value: unknown) =>
      value === null ? '' : (telling?.value?.(key, value) ?? plainly(value))

    const sides = { before: objectIn(before), after: objectIn(after) }
    const side = (name: 'before' | 'after', key: string) =>
      sides[name] &&
      (plainly(objectIn(objectIn(names)?.[name])?.[key]) || text(key, sides[name][key] ?? null))
    const changes = Object.keys({ ...sides.before, ...sides.after }).map((key) => ({
      label: label(key),
      before: side('before', key),
      after: side('after', key),
    }))
    const facts: Told['facts'] = []
    const loose = Object.entries({ before, after }).filter(
      ([, value]) => value !== undefined && !isObject(value),
    )
    for (const [key, value] of [...Object.entries(rest), ...loose]) {
      if (isObject(value) && 'from' in value && 'to' in value)
        changes.push({ label: label(key), before: text(key, value.from), after: text(key, value.to) })
      else
        facts.push({
          label: label(key),
          text:
            key === 'alsoChanged' && Array.isArray(value)
              ? value.map(String).map(label).join(', ')
              : text(key, value),
        })
    }
    return {
      sentence: telling?.sentence(past) ?? `${past.actor}: ${action} ${past.subject}`.trim(),
      changes,
      facts: facts.filter(({ text }) => text),
    }
  }

  /** Each known action as a sentence about nobody in particular, for the filter. */
  function kindOf(action: string): string {
    const details = new Proxy({}, { get: () => '…' })
    return tellings.get(action)?.sentence({ actor: t('Someone'), subject: '…', details }) ?? action
  }

  return { tell, kindOf, actions: [...tellings.keys()].sort() }
}
