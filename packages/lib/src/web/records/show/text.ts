import { getTableName } from 'drizzle-orm'
import { textOf } from '../../../base/scope.ts'
import { shortened } from '../../../base/text/line.ts'
import type { Table } from '../../../data/db/index.ts'
import { innerKey, type Rows } from '../../../data/store/define.ts'
import type { Attribute, Model } from '../../../data/store/model.ts'
import { nameOf } from '../../../data/store/reading.ts'
import type { AnyRow } from '../../../data/store/types.ts'
import { isAmount, isMisfit, isNamed, keyText, plain } from '../../../data/store/values.ts'
import { dateFormat, numberFormat } from '../../../view/i18n/format.ts'
import { format } from '../../../view/i18n/index.ts'
import { t } from './messages.ts'

/** A table's name as it can stand in an element's id, a selector and a header. */
export const slugOf = (table: Table): string => getTableName(table).replace(/^(?=\d)|\W+/g, '_')

/** `auto` for a text with letters that run from right to left. Others need no attribute. */
export const directionOf = (text: string): 'auto' | undefined =>
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]|[\ud802\ud803\ud83a]/.test(text) ? 'auto' : undefined

/** What each of a link's values is called. */
export function namesIn({ key, valueLabels }: Attribute, row: AnyRow): string[] {
  const items = row[key]
  const name = (item: unknown) =>
    isNamed(item) ? item.name : textOf(valueLabels?.get(`${item}`) ?? `${item}`)
  return Array.isArray(items) ? items.map(name) : []
}

/** A date and time without a zone reads the same in every zone. */
const onTheClock = { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' } as const

/** A value as people read it; empty where there is none. Whole numbers stay ungrouped: many are years or codes. */
export function valueText(attribute: Attribute, row: AnyRow): string {
  const { key, type, link, nameKey, valueLabels } = attribute
  const value = row[key] ?? null
  if (value === null) return ''
  if (link) return namesIn(attribute, row).join(', ')
  if (nameKey) return nameOf(plain(type, value), row[nameKey])
  if (type?.kind === 'json') return JSON.stringify(value)
  const label = valueLabels?.get(`${value}`)
  if (label !== undefined) return textOf(label)
  if (typeof value === 'boolean') return value ? t('Yes') : t('No')
  if (value instanceof Uint8Array) return format.fileSize(value.length)
  if (value instanceof Date) return format.dateTime(value)
  if (isMisfit(type, value)) return String(value)
  if (type?.format === 'timestamp')
    return dateFormat(onTheClock, 'timestamp').format(new Date(`${String(value).slice(0, 19)}Z`))
  if (type?.kind === 'date') return format.date(String(value))
  if (type?.kind === 'float') return format.number(Number(value), { maximumSignificantDigits: 17 })
  const text = String(value)
  if (!isAmount(type)) return text
  // Given as text, a decimal is formatted exactly.
  const places = Math.min(text.split('.')[1]?.length ?? 0, 100)
  return numberFormat({ minimumFractionDigits: Math.max(places, Math.min(type?.places ?? 0, 100)) }).format(
    text as Intl.StringNumericLiteral,
  )
}

export function rowTitle(model: Model, row: AnyRow): string {
  return (model.title && shortened(valueText(model.title, row).trim(), 80)) || `#${keyText(model, row)}`
}

/** What a row is called: its store's `title`, or else its key. */
export function titleOf<Row extends object>(store: Rows<Row>, row: Row): string {
  // A store's row is an object with its keys.
  return rowTitle(store[innerKey].model, row as AnyRow)
}
