import { textOf } from '../../../base/scope.ts'
import type { Child } from '../../../view/html/index.ts'
import { format } from '../../../view/i18n/index.ts'
import { keyText } from '../table/keys.ts'
import { t } from '../table/messages.ts'
import type { AdminColumn, Model } from '../table/model.ts'
import type { Row } from '../table/options.ts'
import type { Titles } from '../table/relations.ts'
import { plain } from '../table/values.ts'

const shortened = (text: string, most: number): string =>
  text.length > most
    ? `${text
        .slice(0, most)
        .toWellFormed()
        .replace(/\ufffd$/, '')}…`
    : text

/** A value as people read it. Whole numbers stay ungrouped: many are years or codes. */
function cellText(column: AdminColumn, row: Row, titles: Titles): string {
  const value = row[column.key] ?? null
  if (value === null) return ''
  if (column.kind === 'boolean') return value ? t('Yes') : t('No')
  if (value instanceof Uint8Array) return format.fileSize(value.length)
  const text = String(plain(column, value))
  if (column.kind === 'instant') return format.dateTime(text)
  if (column.kind === 'date') return format.date(text)
  if (column.kind === 'float') return format.number(Number(value), { maximumSignificantDigits: 17 })
  const choice = column.choices?.find((one) => one.value === text)
  return titles.get(column.key)?.get(text) ?? textOf(choice?.label ?? text)
}

/** What a row is called: its first listed column, or else its key. */
export function titleOf(model: Model, row: Row, titles: Titles): string {
  return shortened(cellText(model.title, row, titles).trim(), 80) || `#${keyText(model, row)}`
}

/** A value on a page, cut off after `most` characters. */
export function cell(model: Model, column: AdminColumn, row: Row, titles: Titles, most = Infinity): Child {
  const value = row[column.key]
  if (value === null || value === undefined) return <span class="text-body-secondary">–</span>
  const own = model.options.format?.[column.key]
  if (own) return own(value, row)
  const text = shortened(cellText(column, row, titles), most)
  return column.kind === 'enum' ? <span class="tag">{text}</span> : text
}
