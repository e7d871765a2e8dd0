import type { FeatureSet, Telling } from '@hagg/lib/features'
import { inWords } from '@hagg/lib/text'
import { t } from './messages.ts'
import type { auditLog } from './schema.ts'

type Entry = typeof auditLog.$inferSelect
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

const commonLabels = new Map([
  ['alsoChanged', () => t('Changed without a record of the value')],
  ['count', () => t('Count')],
  ['email', () => t('Email')],
  ['name', () => t('Name')],
  ['reason', () => t('Reason')],
  ['role', () => t('Role')],
  ['roles', () => t('Roles')],
  ['sessions', () => t('Sessions')],
  ['users', () => t('Users')],
])

function detailsOf({ _shown, teamName: _, ...details }: Values, telling?: Telling): Omit<Told, 'sentence'> {
  const label = (key: string) =>
    telling?.label?.(key) ?? commonLabels.get(key)?.() ?? inWords(key.replace(/Id$/, ''))
  const text = (key: string, value: unknown = null) =>
    value === null ? '' : (telling?.value?.(key, value) ?? plainly(value))
  function side(name: 'before' | 'after', key: string): string | undefined {
    const [values, names] = [objectIn(details[name]), objectIn(objectIn(objectIn(_shown)?.names)?.[name])]
    return values && (plainly(names?.[key]) || text(key, values[key]))
  }

  const keys = Object.keys({ ...objectIn(details.before), ...objectIn(details.after) })
  const changes = keys.map((key) => ({
    label: label(key),
    before: side('before', key),
    after: side('after', key),
  }))
  const facts: Told['facts'] = []
  for (const [key, value] of Object.entries(details)) {
    if (isObject(value) && (key === 'before' || key === 'after')) continue
    if (isObject(value) && 'from' in value && 'to' in value)
      changes.push({ label: label(key), before: text(key, value.from), after: text(key, value.to) })
    else if (key === 'alsoChanged' && Array.isArray(value))
      facts.push({ label: label(key), text: value.map(plainly).map(label).join(', ') })
    else facts.push({ label: label(key), text: text(key, value) })
  }
  return { changes, facts: facts.filter(({ text }) => text) }
}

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

  function tell({ action, actor, source, subject, details: json }: Entry): Told {
    const details = objectIn(JSON.parse(json ?? '{}')) ?? {}
    const telling = tellings.get(action)
    const past = {
      actor: actor ?? (source === 'cli' ? t('The command line') : source ? t('A visitor') : t('The app')),
      subject: plainly(objectIn(details._shown)?.title ?? subject),
      detail: (key: string) => plainly(details[key]),
    }
    const sentence = telling?.sentence(past) ?? `${past.actor}: ${action} ${past.subject}`.trim()
    return { sentence, ...detailsOf(details, telling) }
  }

  /** Each known action as a sentence about nobody in particular, for the filter. */
  const kindOf = (action: string): string =>
    tellings.get(action)?.sentence({ actor: t('Someone'), subject: '…', detail: () => '…' }) ?? action

  return { tell, kindOf, actions: [...tellings.keys()].sort() }
}
